import { Failure, fail } from '../../core/failure.js'
import type { ByDeduction, UnionNode } from '../../core/node.js'
import { cached, type Dict, get, isDict } from '../../core/objects.js'
import type { Decoder, DecodeState } from '../../core/state.js'
import { mismatch, quote, quoteAll } from '../../core/text.js'
import { type Demand, demandsOf } from '../../shape/demands.js'
import { expectedBy } from '../../shape/expected.js'
import { CONTEXTUAL, collects, declares, joinKeys, type Keys, keysOf, OPAQUE } from '../../shape/keys.js'
import { ABSENT, kindsOf } from '../../shape/kinds.js'
import { keysFor } from '../../shape/resolve.js'
import { checkDeducible } from '../../shape/twins.js'
import { closest, contradicted, lowest, noMatch } from './closest.js'
import { onWire } from './inline-field.js'
import { child, type DecoderOf } from './step.js'
import { byKind, type Candidate, candidatesOf, missesOf, tryMembers } from './untagged.js'

interface Keyed extends Candidate {
  readonly keys: Keys
}

const isOpaque = ({ keys }: Keyed): boolean => (keys.traits & OPAQUE) !== 0
const knows = ({ keys }: Pick<Keyed, 'keys'>, key: string): boolean => declares(keys, key) || collects(keys, key)
const demands = /* @__PURE__ */ cached(demandsOf)

/** The keys of the input that some member knows. */
const tellingKeys = (anyMember: Keys, input: Dict): string[] => {
  const keys: string[] = []
  for (const key in input) if (knows({ keys: anyMember }, key) && get(input, key) !== undefined) keys.push(key)
  return keys
}

const mixed = (members: ReadonlyArray<Keyed>, keys: string[], input: Dict): Failure => {
  const owners = members.filter((member) => keys.some((key) => knows(member, key)))
  const telling = keys.filter((key) => !owners.every((member) => knows(member, key))).sort()
  const names = owners.filter((member) => telling.some((key) => knows(member, key))).map(({ name }) => name)
  return fail('ambiguous', `the keys ${quoteAll(telling, 'and')} mix the members ${quoteAll(names, 'and')}`, input)
}

const isStrictSubset = (a: Keyed, b: Keyed): boolean => {
  const knowsAll = (member: Keyed): boolean => isOpaque(member) || member.keys.rests.includes('')
  const covers = (wide: Keyed, narrow: Keyed): boolean =>
    knowsAll(wide) ||
    (!knowsAll(narrow) &&
      [...narrow.keys.known].every((key) => knows(wide, key)) &&
      narrow.keys.numbered.every((prefix) => knows(wide, `${prefix}1`)) &&
      narrow.keys.rests.every((prefix) => collects(wide.keys, prefix)))
  return covers(b, a) && !covers(a, b)
}

/** Deduces the member from the input's kind, keys and literals, and only then by trying. */
export const deducedDecoder = (node: UnionNode, { fallback }: ByDeduction, decoderOf: DecoderOf): Decoder => {
  checkDeducible(node)
  // By name, so that not even the wording of an error depends on the order of the members.
  const all = candidatesOf(node, decoderOf)
    .map((candidate): Keyed => ({ ...candidate, keys: keysOf(candidate.node) }))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
  const takers = byKind(all)
  const contextual = all.some(({ keys }) => keys.traits & CONTEXTUAL)
  const sorted: UnionNode = { ...node, members: all.map(({ name, node }) => ({ name, node, labels: [] })) }

  const inContext = (member: Keyed, input: Dict, state: DecodeState): Keyed =>
    member.keys.traits & CONTEXTUAL
      ? { ...member, keys: keysFor(member.node, onWire(input, decoderOf, state), state) }
      : member

  const isMissing = ({ keys, required, node: part }: Demand, input: Dict, state: DecodeState): boolean =>
    required &&
    keys.every((key) => get(input, key) === undefined) &&
    (!part ||
      !(kindsOf(part) & ABSENT) ||
      child(decoderOf(part), undefined, keys[0] as string, state) instanceof Failure)

  /** In words, what keeps a member from being worth a try. */
  const lacks = (member: Keyed, input: Dict, state: DecodeState): string[] =>
    demands(member.node).flatMap((demand) => {
      const wrong = contradicted(demand, input)
      if (wrong !== undefined) return [`has another ${quote(wrong)}`]
      return isMissing(demand, input, state) ? [`lacks ${quote(demand.keys[0])}`] : []
    })

  /** The members worth a try, and what to say in place of their own faults if they all fail. */
  const shortlist = (
    takersOfObjects: Keyed[],
    input: Dict,
    state: DecodeState,
  ): { members: Keyed[]; verdict?: Failure } => {
    const members = contextual ? takersOfObjects.map((member) => inContext(member, input, state)) : takersOfObjects
    const keys = tellingKeys(contextual ? joinKeys(members.map((member) => member.keys)) : keysOf(node), input)
    const opaque = members.filter(isOpaque)
    const knowing = members.filter((member) => !isOpaque(member) && keys.every((key) => knows(member, key)))
    if (knowing.length === 0)
      return opaque.length < members.length ? { members: opaque, verdict: mixed(members, keys, input) } : { members }
    if (knowing.length === 1) return { members: [...knowing, ...opaque] }
    const rated = knowing.map((member) => ({ member, lacks: lacks(member, input, state) }))
    const best = lowest(rated, (entry) => [
      entry.lacks.length > 0 ? 1 : 0,
      entry.lacks.filter((lack) => lack.startsWith('has')).length,
      entry.lacks.length,
    ])
    if (best.length === 1 || best[0]?.lacks.length === 0)
      return { members: [...best.map(({ member }) => member), ...opaque] }
    return {
      members: opaque,
      verdict: noMatch(
        best.map((entry) => `${quote(entry.member.name)} (${entry.lacks.slice(0, 4).join(', ')})`),
        input,
      ),
    }
  }

  const winnerOf = (matches: Array<Keyed & { value: unknown }>, input: unknown, state: DecodeState): unknown => {
    if (matches.length === 1) return matches[0]?.value
    // A member that is a tagged union competes with the keys of the member that its tag names.
    const rivals = isDict(input)
      ? matches.map((match) => ({ ...match, keys: keysFor(match.node, onWire(input, decoderOf, state), state) }))
      : []
    const winner =
      rivals.find((a) => rivals.every((b) => a === b || isStrictSubset(a, b))) ??
      matches.find(({ name }) => name === fallback)
    if (winner) return winner.value
    return fail(
      'ambiguous',
      `matches each of the members ${quoteAll(
        matches.map(({ name }) => name),
        'and',
      )}`,
      input,
    )
  }

  const settle = (
    members: Keyed[],
    results: unknown[],
    verdict: Failure | undefined,
    input: unknown,
    state: DecodeState,
  ): unknown => {
    const matches = members
      .map((member, index) => ({ ...member, value: results[index] }))
      .filter(({ value }) => !(value instanceof Failure))
    return matches.length > 0
      ? winnerOf(matches, input, state)
      : (verdict ?? closest(sorted, missesOf(members, results), input, state))
  }

  return (input, state) => {
    const ofKind = takers(input)
    if (ofKind.length === 0) return fail('no_match', mismatch(expectedBy(sorted), input), input)
    const { members, verdict } =
      ofKind.length > 1 && isDict(input) ? shortlist(ofKind, input, state) : { members: ofKind, verdict: undefined }
    if (members.length === 1 && !verdict) return (members[0] as Keyed).member.decode(input, state)
    const results = tryMembers(members, members.length, input, state)
    return results instanceof Failure ? results : settle(members, results, verdict, input, state)
  }
}
