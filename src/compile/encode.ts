import * as t from 'io-ts'
import { force } from '../core/lazy.js'
import type { FieldNode, KeyedField, LazyNode, Node, StructNode, TaggedNode, UnionNode } from '../core/node.js'
import { isTagged } from '../core/nodes.js'
import { cached, isPlain } from '../core/objects.js'
import type { Encoder, EncodeState } from '../core/state.js'
import { mayLeak } from '../run/encode/foreign.js'
import { buildEncoder, referenceEncoder } from '../run/encode/index.js'
import { literalsAndOne } from '../run/encode/union.js'
import { CLASSED } from '../shape/key-table.js'
import { keysOf } from '../shape/keys.js'
import { unwrap } from '../shape/literals.js'
import { plansOf } from '../shape/members.js'
import { checkStruct } from '../shape/struct-check.js'
import { dispatch } from './dispatch.js'
import { buildObject, type Compiled, type Property, Source } from './source.js'
import { PER_CALL, Warmth } from './warmth.js'

export type FastEncoder = Compiled<EncodeState>

/** Compiled encoders notice a cycle by the depth alone, and leave it to the reference encoder to find. */
export const ENCODE_LEVELS = 500

/** A part as the reference logic calls it. It is compiled once it is hot, as the environment may choose a new one each time. */
const compiledPart = /* @__PURE__ */ cached((node: Node): Encoder => {
  const warmth = new Warmth(node, compileEncoder)
  return (value, state) => {
    if (warmth.compiled) return warmth.compiled(value, state, ENCODE_LEVELS)
    warmth.add(PER_CALL)
    return referenceEncoder(node)(value, state)
  }
})

const delegate = (node: Node, source: Source): string =>
  `return ${source.constant(buildEncoder(node, compiledPart))}(u,s);`

const slotOf = /* @__PURE__ */ cached((node: LazyNode): { encode: FastEncoder } => {
  const slot = {
    encode: (value: unknown, state: EncodeState, levels: number): unknown => {
      slot.encode = compileEncoder(force(node))
      return slot.encode(value, state, levels)
    },
  }
  return slot
})

/** Its values are written as they are. */
const isVerbatim = (node: Node): boolean => {
  if (node.kind === 'literal') return node.entries.every(([wire, value]) => wire === value)
  if (node.kind === 'union')
    return node.tagKey === undefined && !node.writer && node.members.every((member) => isVerbatim(member.node))
  return (
    node.kind === 'primitive' ||
    (node.kind === 'refine' && isVerbatim(node.inner)) ||
    (node.kind === 'foreign' && node.codec.encode === t.identity)
  )
}

/** An expression for the encoded `value`. */
const encoded = (node: Node, value: string, source: Source): string => {
  if (isVerbatim(node)) return value
  if (node.kind === 'refine') return encoded(node.inner, value, source)
  if (node.kind === 'lazy') return `${source.constant(slotOf(node))}.encode(${value},s,d)`
  if (node.kind === 'transform' && !node.into)
    return encoded(node.inner, `${source.constant(node.encode)}(${value},s)`, source)
  if (node.kind === 'foreign' && !mayLeak(node)) return `${source.constant(node.codec)}.encode(${value})`
  return source.call(compileEncoder(node), value)
}

const isShallow = (field: FieldNode): field is KeyedField =>
  field.place === 'keyed' && (field.paths[0]?.length ?? 1) === 1 && !field.fallback?.omit

interface FlatStruct extends StructNode {
  readonly fields: ReadonlyArray<KeyedField>
}

const isFlat = (node: Node): node is FlatStruct =>
  node.kind === 'struct' && node.unknownKeys !== 'keep' && node.fields.every(isShallow) && checkStruct(node)

const structCode = (fields: ReadonlyArray<KeyedField>, tag: ReadonlyArray<Property>, source: Source): string => {
  const reads: string[] = []
  const properties = fields.flatMap(({ name, node, paths: [path], optional, views, writeOnly }): Property[] => {
    if (path === undefined || writeOnly) return []
    const value = source.variable()
    reads.push(`${value}=${source.get('u', name)};`)
    const conditions = [
      ...(views ? [`${source.constant(views)}.includes(s.view)`] : []),
      ...(optional ? [`${value}!==undefined`] : []),
    ]
    return [{ key: path[0], value: encoded(node, value, source), when: conditions.join('&&') || undefined }]
  })
  return `${source.descend()}${reads.join('')}${buildObject(source, [...tag, ...properties])}return r`
}

/** Members that are flat structs are written in one go with their tag. The rest are left to the reference logic. */
const taggedCode = (node: TaggedNode, source: Source): string => {
  const { layout, wireKey, fallback } = node.by
  const plans = plansOf(node)
  const cases = plans.flatMap(({ name, labels: [label], ownTag, node: wrapped }): Array<[string, string]> => {
    const member = unwrap(wrapped)
    if (!isFlat(member) || (fallback?.omitTag && fallback.name === name)) return []
    const own = new Source()
    const fields = member.fields.filter(({ paths }) => ownTag === undefined || paths[0]?.[0] !== ownTag)
    const tag = layout === 'property' ? [{ key: wireKey, value: own.constant(label) }] : []
    const value = source.call(own.link(structCode(fields, tag, own)), 'u')
    if (layout === 'property') return [[name, `return ${value};`]]
    if (layout === 'wrapperArray') return [[name, `return[${source.constant(label)},${value}];`]]
    const wrapper =
      layout === 'wrapperObject'
        ? [{ key: String(label), value }]
        : [
            { key: wireKey, value: source.constant(label) },
            { key: layout.content, value },
          ]
    return [[name, `${buildObject(source, wrapper)}return r;`]]
  })
  const classed = plans.some((plan) => keysOf(plan.node).traits & CLASSED) ? `&&${source.constant(isPlain)}(u)` : ''
  return `if(s.tags${classed}){const l=${source.get('u', node.tagKey as string)};${dispatch(source, 'l', cases)}}${delegate(node, source)}`
}

const untaggedCode = (node: UnionNode, source: Source): string => {
  const { literals, other } = literalsAndOne(node)
  const entries = literals.flatMap((member) => {
    const table = unwrap(member.node)
    return table.kind === 'literal' ? table.entries : []
  })
  if (!other || (node.by.how !== 'order' && literals.length > 1)) return delegate(node, source)
  const tests = entries.map(([wire, value]) => `if(u===${source.constant(value)})return ${source.constant(wire)};`)
  return `${tests.join('')}return ${encoded(other.node, 'u', source)}`
}

const functionCode = (node: Node, source: Source): string => {
  if (isFlat(node)) return structCode(node.fields, [], source)
  if (node.kind === 'array' && !node.partition) {
    return `${source.descend()}r=new Array(u.length);for(let i=0;i<r.length;i++)r[i]=${encoded(node.item, 'u[i]', source)};return r`
  }
  if (node.kind === 'tuple')
    return `${source.descend()}return[${node.items.map((item, index) => encoded(item, `u[${index}]`, source))}]`
  if (node.kind === 'lazy' || isVerbatim(node)) return `return ${encoded(node, 'u', source)}`
  if (node.kind === 'union') return isTagged(node) ? taggedCode(node, source) : untaggedCode(node, source)
  return delegate(node, source)
}

/** Straight-line code that encodes a well-typed value. Throws where code generation is forbidden. */
export const compileEncoder: (node: Node) => FastEncoder = /* @__PURE__ */ cached((node: Node): FastEncoder => {
  const source = new Source()
  return source.link(functionCode(node, source))
})
