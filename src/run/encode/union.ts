import type { Label, Member, TaggedNode, UnionNode } from '../../core/node.js'
import { isTagged, isWrapper } from '../../core/nodes.js'
import { cached, type Dict, isDict, isPlain, pick } from '../../core/objects.js'
import type { Encoder, EncodeState } from '../../core/state.js'
import { kindName, quote, quoteAll } from '../../core/text.js'
import { layoutOf } from '../../layouts/index.js'
import { unwrap } from '../../shape/literals.js'
import { labelKey, labelsOf, type MemberPlan, planMember } from '../../shape/members.js'
import { memberFor } from '../fit.js'
import { isKept, withoutTag } from '../values.js'
import { type EncoderOf, refuse } from './step.js'

const unregistered = ({ tagKey, members }: UnionNode, value: unknown, state: EncodeState): never => {
  if (!isPlain(value) && isDict(value))
    return refuse(state, `the class ${quote(value.constructor?.name)} is no member of the union`)
  if (tagKey === undefined || !isDict(value))
    return refuse(state, `this ${kindName(value)} fits no member of the union`)
  const expected = members.length > 0 ? `, expected ${quoteAll(members.map(({ name }) => name))}` : ''
  return refuse(state, `the subtype ${quote(value[tagKey])} is not registered${expected}`)
}

const taggedEncoder = (node: TaggedNode, encoderOf: EncoderOf): Encoder => {
  const { fallback, layout: spec } = node.by
  const layout = layoutOf(node.by)
  const labels = labelsOf(node)
  const planOf = cached((member: Member): MemberPlan => planMember(node, member))

  /** A bare body that looks like a wrapper would be read back as one. */
  const looksWrapped = (body: unknown): boolean =>
    isWrapper(spec) && labels.has(labelKey(node, layout.open(body)?.label))

  return (value, state) => {
    if (isKept(node, value)) return state.tags ? value.raw : layout.wrap(undefined, layout.open(value.raw)?.body)
    const member = memberFor(node, value, state) ?? unregistered(node, value, state)
    const { ownTag } = planOf(member)
    let body = encoderOf(member.node)(withoutTag(node, member, value), state)
    if (ownTag !== undefined) body = pick(body as Dict, (key) => key !== ownTag)
    const omitted = fallback?.omitTag && fallback.name === member.name && !looksWrapped(body)
    if (omitted || !state.tags) return layout.wrap(undefined, body)
    if (spec === 'property' && !isDict(body))
      refuse(state, `member ${quote(member.name)} gave ${kindName(body)}, which has no room for the tag`)
    return layout.wrap(member.labels[0] as Label, body)
  }
}

/** The literal members, and the other one if there is just one: as in `nullable`, the value then need not be searched. */
export const literalsAndOne = ({
  members,
  tagKey,
  writer,
}: UnionNode): { literals: Member[]; other: Member | undefined } => {
  const literals = members.filter(({ node }) => unwrap(node).kind === 'literal')
  const others = members.filter((member) => !literals.includes(member))
  return { literals, other: others.length === 1 && tagKey === undefined && !writer ? others[0] : undefined }
}

const untaggedEncoder = (node: UnionNode, encoderOf: EncoderOf): Encoder => {
  let quick: { literals: UnionNode; other: Member | undefined } | undefined
  return (value, state) => {
    if (quick === undefined) {
      const { literals, other } = literalsAndOne(node)
      quick = { literals: { ...node, members: literals }, other }
    }
    const member = quick.other
      ? (memberFor(quick.literals, value, state) ?? quick.other)
      : memberFor(node, value, state)
    return member ? encoderOf(member.node)(withoutTag(node, member, value), state) : unregistered(node, value, state)
  }
}

export const unionEncoder = (node: UnionNode, encoderOf: EncoderOf): Encoder =>
  isTagged(node) ? taggedEncoder(node, encoderOf) : untaggedEncoder(node, encoderOf)
