import { Failure, fail, under } from '../../core/failure.js'
import type { Label, Member, TaggedNode } from '../../core/node.js'
import { isWrapper } from '../../core/nodes.js'
import { cached, type Dict, isDict, pick, put } from '../../core/objects.js'
import type { Decoder, DecodeState } from '../../core/state.js'
import { didYouMean } from '../../core/suggest.js'
import { mismatch, quote, quoteAll } from '../../core/text.js'
import { layoutOf } from '../../layouts/index.js'
import type { Opened } from '../../layouts/layout.js'
import { declares, OPAQUE } from '../../shape/key-table.js'
import { keysOf } from '../../shape/keys.js'
import { ANY, ARRAY, kindsOf } from '../../shape/kinds.js'
import { isLabel, labelKey, labelsOf, type MemberPlan, planMember, plansOf } from '../../shape/members.js'
import { strayKeyHint } from './keyed-field.js'
import { memberDecoder } from './members.js'
import { lookUp } from './registry.js'
import { child, type DecoderOf, missingKey } from './step.js'

/** The fault for a tag that is absent or names no member, at the tag's place. */
export const badTag = (
  { label, labelAt }: Pick<Opened, 'label' | 'labelAt'>,
  labels: ReadonlyArray<Label>,
  expected: string,
  hint = '',
  prefix = '',
): Failure => {
  if (label == null) {
    const key = typeof labelAt === 'string' ? ` ${quote(prefix + labelAt)}` : ''
    return under(labelAt, fail('missing_tag', `missing tag${key}, expected ${expected}${hint}`, label))
  }
  if (!isLabel(label)) return under(labelAt, fail('invalid_type', mismatch(`a tag, ${expected}`, label), label))
  return under(
    labelAt,
    fail('unknown_tag', `unknown tag ${quote(label)}, expected ${expected}${didYouMean(label, labels)}`, label),
  )
}

/** A body as its member is to see it: without the tag, or with its own literal where it reads the tag itself. */
export const bodyFor = ({ hidesTag, ownTag, ownLiteral }: MemberPlan, wireKey: string, body: unknown): unknown => {
  if (!isDict(body) || (!hidesTag && ownTag === undefined)) return body
  const seen = pick(body, (key) => !hidesTag || key !== wireKey)
  if (ownTag !== undefined && (hidesTag || seen[ownTag] === undefined)) put(seen, ownTag, ownLiteral)
  return seen
}

interface Case {
  readonly plan: MemberPlan
  readonly member: { decode: Decoder }
}

export const taggedDecoder = (node: TaggedNode, decoderOf: DecoderOf): Decoder => {
  const { by, members, tagKey } = node
  const { keepAs, open, wireKey } = by
  const layout = layoutOf(by)
  const table = labelsOf(node)
  const caseOf = (plan: MemberPlan): Case => ({ plan, member: memberDecoder(node, plan, decoderOf) })
  const cases = plansOf(node).map(caseOf)
  const pluginCase = cached((member: Member) => caseOf(planMember(node, member)))
  const fallback = cases.find(({ plan }) => plan.name === by.fallback?.name)
  const wrapped = isWrapper(by.layout)
  let words: string | undefined
  const expected = (): string => {
    words ??= open ? `one from ${quote(open.registry)}` : quoteAll(members.map(({ labels }) => labels[0]))
    return words
  }

  const find = (label: unknown, state: DecodeState): Case | Failure | undefined => {
    if (!open) return isLabel(label) ? cases[table.get(labelKey(node, label)) ?? -1] : undefined
    const codec = typeof label === 'string' ? lookUp(open.registry, label, label, state) : undefined
    return codec === undefined || codec instanceof Failure ? codec : pluginCase(open.member(label as string, codec))
  }

  /** Whether input that has no known tag is a body of the default member, and not a wrapper gone wrong. */
  const isBare = ({ plan }: Case, input: unknown, opened: Opened | undefined): boolean => {
    if (opened === undefined && !wrapped) return true
    if (!wrapped) {
      const noContent = opened?.label == null && opened?.body === undefined && !(isDict(by.layout) && by.layout.sibling)
      return noContent && Object.keys(input as Dict).some((key) => keysOf(plan.node).known.has(key))
    }
    if (by.layout === 'wrapperArray') {
      return (
        opened === undefined ||
        ((kindsOf(plan.node) & ARRAY) !== 0 && (kindsOf(plan.node) !== ANY || !isLabel(opened.label)))
      )
    }
    if (!isDict(input)) return true
    const keys = keysOf(plan.node)
    const anyKey = keys.rests.length > 0 || (keys.traits & OPAQUE) !== 0
    if (opened) return declares(keys, opened.label as string) || (anyKey && !isDict(opened.body))
    return Object.keys(input).every((key) => declares(keys, key) || !table.has(labelKey(node, key)))
  }

  /** The way on for input whose tag names no member: a case with where its body lies, or the result. */
  const otherwise = (
    input: unknown,
    opened: Opened | undefined,
    { prefix }: DecodeState,
  ): { result: unknown } | { chosen: Case; opened?: Opened } => {
    if (fallback && isBare(fallback, input, opened)) return { chosen: fallback }
    if (opened === undefined) return { result: layout.refuse(input, expected()) }
    const { label } = opened
    if (isLabel(label) && keepAs !== undefined) return { result: { [tagKey as string]: keepAs, label, raw: input } }
    if (fallback && (label == null || (isLabel(label) && by.fallback?.takesUnknown)))
      return { chosen: fallback, opened }
    const hint = label === undefined && !wrapped ? strayKeyHint(node, input as Dict, wireKey) : ''
    const labels = members.flatMap((member) => member.labels)
    return { result: badTag(opened, labels, expected(), hint, prefix) }
  }

  return (input, state) => {
    let opened = layout.open(input)
    let chosen = opened && find(opened.label, state)
    if (chosen instanceof Failure) return under((opened as Opened).labelAt, chosen)
    if (chosen === undefined) {
      const next = otherwise(input, opened, state)
      if ('result' in next) return next.result
      chosen = next.chosen
      opened = next.opened
    }
    if (chosen.plan.handsOn && opened?.label === chosen.plan.name) return decoderOf(chosen.plan.node)(input, state)
    const body = bodyFor(chosen.plan, wireKey, opened ? opened.body : input)
    const at = opened?.bodyAt
    if (at === undefined) return chosen.member.decode(body, state)
    const value = child(chosen.member.decode, body, at, state)
    if (!(value instanceof Failure)) return value
    return under(at, body === undefined ? missingKey(at, chosen.plan.node) : value)
  }
}
