import type { FieldNode, FormOf, InlineField, KeyedField, Node, StructNode } from '../../core/node.js'
import { isTagged } from '../../core/nodes.js'
import { put } from '../../core/objects.js'
import { CONTEXTUAL, seesUndeclared } from '../../shape/key-table.js'
import { keysOf } from '../../shape/keys.js'
import { ABSENT, kindsOf, NULL } from '../../shape/kinds.js'
import { unwrap } from '../../shape/literals.js'
import { constantOf } from '../../shape/members.js'
import { checkStruct } from '../../shape/struct-check.js'
import { dispatch } from '../dispatch.js'
import { buildObject, isObject, literal, type Property } from '../source.js'
import type { Emitter } from './emitter.js'

const isShallow = (field: FieldNode): field is KeyedField =>
  field.place === 'keyed' && field.paths.every((path) => path.length === 1)

/** Its value is a plain object with nothing in it but what it declares. */
const isSealed = (wrapped: Node): boolean => {
  const node = unwrap(wrapped)
  if (node.kind === 'struct')
    return (
      node.unknownKeys === 'strip' && node.fields.every((field) => field.name !== undefined || isSealed(field.node))
    )
  return (
    node.kind === 'union' &&
    !(isTagged(node) && (node.by.open || node.by.keepAs !== undefined)) &&
    node.members.every((member) => isSealed(member.node))
  )
}

/** A node that reads an inline field straight from the parent's object, if the other keys there cannot disturb it. */
const inPlace = (field: InlineField): Node | undefined => {
  const node = unwrap(field.node)
  const { prefix } = field
  if (field.optional || field.fallback || field.provides || kindsOf(node) & NULL) return undefined
  if (seesUndeclared(keysOf(node)) || keysOf(node).traits & CONTEXTUAL || (field.name === undefined && !isSealed(node)))
    return undefined
  if (prefix === '') return node
  if (node.kind !== 'struct' || !node.fields.every(isShallow)) return undefined
  return {
    ...node,
    fields: node.fields.map((own) => ({ ...own, paths: own.paths.map(([key]) => [prefix + key] as const) })),
  }
}

const keyedCode = (field: KeyedField, name: string, { source, decode }: Emitter): string => {
  const reads = field.paths
    .map(([key], index) => `${index > 0 ? `if(${name}===undefined)` : ''}${name}=${source.get('u', key)};`)
    .join('')
  const present = decode(field.node, name)
  if (field.fallback)
    return `${reads}if(${name}===undefined)${name}=${source.constant(field.fallback.make)}();else{${present}}`
  return field.optional ? `${reads}if(${name}p=${name}!==undefined){${present}}` : reads + present
}

/** Runs `statement` for each own key `k` that is not among `keys`. */
const forOthers = (keys: Iterable<string>, statement: string, { source }: Emitter): string => {
  const known = [...keys]
  const other =
    known.length <= 12
      ? known.map((key) => `k!==${literal(key)}&&`).join('')
      : `!${source.constant(new Set(known))}.has(k)&&`
  return `for(const k in u)if(${other}Object.hasOwn(u,k))${statement}`
}

export const structCode = (node: StructNode, emitter: Emitter): string => {
  const { source, fail } = emitter
  const { fields, unknownKeys } = node
  checkStruct(node)
  const parts = fields.map((field) =>
    field.place === 'inline' && unknownKeys === 'strip' ? inPlace(field) : undefined,
  )
  if (!fields.every((field, index) => isShallow(field) || parts[index])) return emitter.delegate(node)

  const properties: Property[] = []
  const steps = fields.map((field, index) => {
    const value = source.variable()
    const constant = constantOf(field)
    properties.push({
      key: field.name,
      value: constant === undefined ? value : source.constant(constant),
      when: field.optional ? `${value}p` : undefined,
    })
    if (constant !== undefined) return ''
    if (field.place === 'keyed') return (field.optional ? `let ${value}p;` : '') + keyedCode(field, value, emitter)
    const present = field.presence
      ? `if(${field.presence.map((key) => `${source.get('u', key)}===undefined`).join('&&')})${fail}`
      : ''
    return `${present}${value}=u;d++;${emitter.decode(parts[index] as Node, value)}d--;`
  })
  const { known, names } = keysOf(node)
  const reject = unknownKeys === 'reject' ? forOthers(known, `if(u[k]!==undefined)${fail}`, emitter) : ''
  const keep =
    unknownKeys === 'keep'
      ? forOthers(new Set([...known, ...names]), `${source.constant(put)}(r,k,u[k]);`, emitter)
      : ''
  return `if(!${isObject('u')})${fail}${source.descend()}${steps.join('')}${reject}${buildObject(source, properties)}${keep}return r`
}

/** `t.type` and `t.partial`: the input itself, until a property changes. */
export const propsCode = ({ props, partial }: FormOf<'props'>, { source, fail, no, decode, call }: Emitter): string => {
  const [wire, value] = [source.variable(), source.variable()]
  const steps = props.map(([key, node]) => {
    const mayBeAbsent = (kindsOf(node) & ABSENT) !== 0
    let step = decode(node, value)
    if (partial)
      step = `if(${wire}!==undefined){${step}}${mayBeAbsent ? `else if((${value}=${call(node, wire)})===${no})${value}=${wire};` : ''}`
    const added = mayBeAbsent && !partial ? `||${value}===undefined&&!Object.hasOwn(u,${literal(key)})` : ''
    const change =
      node.kind === 'primitive' && !mayBeAbsent
        ? ''
        : `if(${value}!==${wire}${added}){if(r===u)r={...u};${source.put('r', key, value)}}`
    return `${value}=${wire}=u[${literal(key)}];${step}${change}`
  })
  return `if(!${isObject('u')})${fail}${source.descend()}r=u;${steps.join('')}return r`
}

/** `t.exact`: the value itself if it has no other keys, else a copy in its order. */
export const exactCode = ({ node, keys }: FormOf<'exact'>, { source, fail, decode }: Emitter): string => {
  const cases = [...keys].map((key) => [key, `${source.put('r', key, `u[${literal(key)}]`)}continue;`] as const)
  const copy = `r={};let stripped=false;for(const k of Object.getOwnPropertyNames(u)){${dispatch(source, 'k', cases, 16)}stripped=true}`
  return `if(!${isObject('u')})${fail}${decode(node, 'u')}${copy}return stripped?r:u`
}
