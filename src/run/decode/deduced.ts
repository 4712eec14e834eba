import { Failure, fail } from '../../core/failure.js'
import type { ByDeduction, UnionNode } from '../../core/node.js'
import { memberOf } from '../../core/nodes.js'
import { isDict } from '../../core/objects.js'
import type { Decoder, DecodeState } from '../../core/state.js'
import { mismatch, quoteAll } from '../../core/text.js'
import { expectedBy } from '../../shape/expected.js'
import { CONTEXTUAL, collects, joinKeys, type Keys, knows, knowsPath, OPAQUE } from '../../shape/key-table.js'
import { keysOf } from '../../shape/keys.js'
import { keysFor, varies } from '../../shape/resolve.js'
import { checkDeducible } from '../../shape/twins.js'
import { closest } from './closest.js'
import { onWire } from './inline-field.js'
import { type Keyed, type Shortlist, shortlist } from './shortlist.js'
import { type DecoderOf, remembering } from './step.js'
import { byKind, candidatesOf, missesOf, tryMembers } from './untagged.js'

const knowsAll = ({ traits, rests }: Keys): boolean => (traits & OPAQUE) !== 0 || rests.includes('')

const covers = (wide: Keys, narrow: Keys): boolean =>
  knowsAll(wide) ||
  (!knowsAll(narrow) &&
    narrow.claims.every(({ path }) => knowsPath(wide, path) || (knows(wide, path[0]) && !wide.known.has(path[0]))) &&
    narrow.numbered.every((prefix) => knows(wide, `${prefix}1`)) &&
    narrow.rests.every((prefix) => collects(wide, prefix)))

/** The member whose keys are a strict subset of each other's. */
const narrowest = (members: ReadonlyArray<Keyed>): Keyed | undefined =>
  members.find((a) => members.every((b) => a === b || (covers(b.keys, a.keys) && !covers(a.keys, b.keys))))

/** Deduces the member from the input's kind, keys and literals, and only then by trying. */
export const deducedDecoder = (node: UnionNode, { fallback }: ByDeduction, decoderOf: DecoderOf): Decoder => {
  checkDeducible(node)
  // By name, so that not even the wording of an error depends on the order of the members.
  const all = candidatesOf(node, decoderOf)
    .map((candidate): Keyed => ({ ...candidate, keys: keysOf(candidate.node) }))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
  const sorted: UnionNode = { ...node, members: all.map((member) => memberOf(member.name, member.node)) }
  const takers = byKind(all)
  const ofAll = keysOf(node)
  const someVary = all.some(({ keys }) => varies(keys))

  /** Members that are unions or contextual compete with the keys of what they would choose for this input. */
  const listFor = (members: Keyed[], input: unknown, state: DecodeState): Shortlist => {
    if (members.length === 1 || !isDict(input)) return { members }
    if (!someVary) return shortlist(members, ofAll, input, decoderOf, state)
    const chosen = members.map((member) => ({
      ...member,
      keys: keysFor(member.node, onWire(input, decoderOf, state), state),
    }))
    // A kept subtype takes any key, but only where no member declares them all.
    const declared = chosen.map((member) => {
      const { rests, traits } = keysOf(member.node)
      return traits & CONTEXTUAL ? member : { ...member, keys: { ...member.keys, rests } }
    })
    const ofChosen = joinKeys(declared.map(({ keys }) => keys))
    const list = shortlist(declared, ofChosen, input, decoderOf, state)
    return list.members.length > 0 ? list : shortlist(chosen, ofChosen, input, decoderOf, state)
  }

  const winnerOf = (matches: Keyed[], input: unknown): Keyed | undefined =>
    matches.length === 1
      ? matches[0]
      : ((isDict(input) ? narrowest(matches) : undefined) ?? matches.find(({ name }) => name === fallback))

  const settle = ({ members, verdict }: Shortlist, results: unknown[], input: unknown, state: DecodeState): unknown => {
    const matches = members.filter((_, index) => !(results[index] instanceof Failure))
    if (matches.length === 0) return verdict ?? closest(sorted, missesOf(members, results), input, state)
    const winner = winnerOf(matches, input)
    if (winner) return results[members.indexOf(winner)]
    const names = matches.map(({ name }) => name)
    return fail('ambiguous', `matches each of the members ${quoteAll(names, 'and')}`, input)
  }

  const decode: Decoder = (input, state) => {
    const ofKind = takers(input)
    if (ofKind.length === 0) return fail('no_match', mismatch(expectedBy(sorted), input), input)
    const list = listFor(ofKind, input, state)
    const { members } = list
    if (members.length === 1 && !list.verdict) return (members[0] as Keyed).member.decode(input, state)
    const results = tryMembers(members, members.length, input, state)
    return results instanceof Failure ? results : settle(list, results, input, state)
  }
  return someVary ? remembering(decode) : decode
}
