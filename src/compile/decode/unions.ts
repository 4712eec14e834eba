import { Failure } from '../../core/failure.js'
import type { FormOf, Member, TaggedNode, UnionNode } from '../../core/node.js'
import { withTag } from '../../run/decode/members.js'
import { bodyFor } from '../../run/decode/tagged.js'
import { ABSENT, ARRAY, BOOLEAN, kindsOf, NULL, NUMBER, OBJECT, STRING } from '../../shape/kinds.js'
import { labelsOf, plansOf, withTagField } from '../../shape/members.js'
import { dispatch } from '../dispatch.js'
import { heightOf } from '../height.js'
import { isObject, literal } from '../source.js'
import type { Emitter } from './emitter.js'

/** Returns the value of a member for `input`, with its tag. */
export const returnMember = (
  { tagKey }: UnionNode,
  { name, node }: Member,
  input: string,
  { source, no, call }: Emitter,
): string => {
  const selfTagging = tagKey === undefined ? node : withTagField(node, tagKey, name)
  if (selfTagging) return `return ${call(selfTagging, input)};`
  const tagged = `${source.constant(withTag)}(${literal(tagKey as string)},${literal(name)},r)`
  return `r=${call(node, input)};return r===${no}||(r=${tagged})instanceof ${source.constant(Failure)}?${no}:r;`
}

/** A condition under which the input has a tag, and the statements that then find its label `l` and body `b`. */
const openCode = ({ by: { layout, wireKey } }: TaggedNode, { source }: Emitter): [string, string] => {
  if (layout === 'wrapperArray') return ['Array.isArray(u)&&u.length===2', 'const l=u[0],b=u[1];']
  if (layout === 'wrapperObject') return [`${isObject('u')}&&(r=Object.keys(u)).length===1`, 'const l=r[0],b=u[l];']
  if (layout === 'property') return [isObject('u'), `const l=${source.get('u', wireKey)},b=u;`]
  const body = [layout.content, ...(layout.aliases ?? [])].map((key) => `if(b===undefined)b=${source.get('u', key)};`)
  return [isObject('u'), `const l=${source.get('u', wireKey)};let b;${body.join('')}`]
}

/** Known labels go straight to their member. Defaults, kept unknowns and the like are left to the reference logic. */
export const taggedCode = (node: TaggedNode, emitter: Emitter): string => {
  const { source } = emitter
  const { by } = node
  const plans = plansOf(node)
  const cases = [...labelsOf(node)].map(([label, index]) => {
    const plan = plans[index] as (typeof plans)[number]
    if (plan.handsOn && label === plan.name) return [label, `return ${emitter.call(plan.node, 'u')};`] as const
    const adjusted = plan.hidesTag || plan.ownTag !== undefined
    const body = adjusted ? `${source.constant(bodyFor)}(${source.constant(plan)},${literal(by.wireKey)},b)` : 'b'
    return [label, returnMember(node, plan, body, emitter)] as const
  })
  const [condition, open] = openCode(node, emitter)
  const inside = by.layout === 'property'
  const known = `if(${condition}){${open}${inside ? '' : source.descend()}${dispatch(source, 'l', cases)}${inside ? '' : 'd++'}}`
  return (
    known + (by.fallback || by.keepAs !== undefined || by.open || by.ignoreCase ? emitter.delegate(node) : emitter.fail)
  )
}

export const indexedCode = ({ key, members }: FormOf<'indexed'>, { source, fail, call }: Emitter): string => {
  const cases = new Map(
    members.flatMap(({ labels, node }) => labels.map((label) => [label, `return ${call(node, 'u')};`])),
  )
  return `if(${isObject('u')}){const l=u[${literal(key)}];${dispatch(source, 'l', [...cases])}}${fail}`
}

const KINDS: ReadonlyArray<readonly [number, string]> = [
  [NULL, 'u===null'],
  [STRING, 'typeof u==="string"'],
  [NUMBER, 'typeof u==="number"'],
  [BOOLEAN, 'typeof u==="boolean"'],
  [ARRAY, 'Array.isArray(u)'],
  [OBJECT, 'typeof u==="object"'],
  [ABSENT, 'u===undefined'],
]

/** Statements for each kind of input, given the members that take it. Each must return. */
export const byKindCode = (
  node: UnionNode,
  { fail }: Emitter,
  code: (takers: Member[], kind: number) => string,
): string => {
  const branches = KINDS.map(([kind, test]) => {
    const takers = plansOf(node).filter((member) => kindsOf(member.node) & kind)
    return `if(${test}){${takers.length === 0 ? fail : code(takers, kind)}}`
  })
  return `${branches.join('')}throw c0`
}

export const orderedCode = (node: UnionNode, emitter: Emitter): string =>
  byKindCode(node, emitter, (takers, kind) => {
    const height =
      takers.length > 1 && kind & (ARRAY | OBJECT) ? Math.max(...takers.map((member) => heightOf(member.node))) : 0
    if (node.tagKey !== undefined || height === Number.POSITIVE_INFINITY) return emitter.delegate(node)
    const tries = takers.map((member) => `if((r=${emitter.call(member.node, 'u')})!==${emitter.no})return r;`)
    return `${height > 0 ? `if(d<=${height})throw c0;` : ''}${tries.join('')}${emitter.fail}`
  })
