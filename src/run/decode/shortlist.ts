import { Failure, fail } from '../../core/failure.js'
import type { WirePath } from '../../core/node.js'
import { cached, type Dict, get, isDict } from '../../core/objects.js'
import type { DecodeState } from '../../core/state.js'
import { didYouMean } from '../../core/suggest.js'
import { quote, quoteAll } from '../../core/text.js'
import { type Demand, demandsOf } from '../../shape/demands.js'
import { type Keys, knows, knowsPath, longPaths, OPAQUE } from '../../shape/key-table.js'
import { ABSENT, kindsOf } from '../../shape/kinds.js'
import { wireValues } from '../../shape/literals.js'
import { contradicted, lowest, noMatch } from './closest.js'
import { child, type DecoderOf } from './step.js'
import type { Candidate } from './untagged.js'

// The steps of deduction that look at an object's keys and literals, and decode nothing.

export interface Keyed extends Candidate {
  readonly keys: Keys
}

export interface Shortlist {
  /** The members worth a try. */
  readonly members: Keyed[]
  /** What to say in place of their own faults if they all fail. */
  readonly verdict?: Failure | undefined
}

type Place = string | WirePath

const isOpaque = ({ keys }: Keyed): boolean => (keys.traits & OPAQUE) !== 0

const isAt = (input: unknown, [key, ...below]: ReadonlyArray<string>): boolean =>
  key === undefined ? input !== undefined : isDict(input) && isAt(get(input, key), below)

const paths = /* @__PURE__ */ cached(longPaths)

/** The keys of the input that some member knows, and the paths that some member reads. */
const tellingPlaces = (ofAll: Keys, input: Dict): Place[] => {
  const places: Place[] = []
  for (const key in input) if (knows(ofAll, key) && get(input, key) !== undefined) places.push(key)
  for (const path of paths(ofAll)) if (isAt(input, path)) places.push(path)
  return places
}

const knowsPlace = ({ keys }: Keyed, place: Place): boolean =>
  typeof place === 'string' ? knows(keys, place) : knowsPath(keys, place)

const mixed = (members: ReadonlyArray<Keyed>, places: Place[], input: Dict): Failure => {
  const owners = members.filter((member) => places.some((place) => knowsPlace(member, place)))
  const telling = places.filter((place) => !owners.every((member) => knowsPlace(member, place)))
  const names = owners.filter((member) => telling.some((place) => knowsPlace(member, place))).map(({ name }) => name)
  const keys = new Set(telling.map((place) => [place].flat().join('.')).sort())
  return fail('ambiguous', `the keys ${quoteAll(keys, 'and')} mix the members ${quoteAll(names, 'and')}`, input)
}

/** What a demand wants under a key that holds something else. */
const wanted = ({ literals = [] }: Demand, key: string, input: Dict): string =>
  `needs ${quote(key)} to be ${quoteAll(wireValues(literals))}${didYouMean(input[key], wireValues(literals))}`

/** The members that meet their demands, or else the one that comes closest. */
const byDemands = (members: Keyed[], input: Dict, decoderOf: DecoderOf, state: DecodeState): Shortlist => {
  const isMissing = ({ keys, required, node }: Demand): boolean => {
    if (!required || keys.some((key) => get(input, key) !== undefined)) return false
    return !node || !(kindsOf(node) & ABSENT) || child(decoderOf(node), undefined, '', state) instanceof Failure
  }
  const rated = members.map((member) => ({
    member,
    wrong: demandsOf(member.node).filter((demand) => contradicted(demand, input) !== undefined),
    missing: demandsOf(member.node).flatMap((demand) => (isMissing(demand) ? demand.keys.slice(0, 1) : [])),
  }))
  const best = lowest(rated, ({ wrong, missing }) => [wrong.length, missing.length])
  if (best.length === 1 || best.every(({ wrong, missing }) => wrong.length + missing.length === 0)) {
    return { members: best.map(({ member }) => member) }
  }
  const reasons = best.map(({ member, wrong, missing }) => {
    const faults = [
      ...wrong.map((demand) => wanted(demand, contradicted(demand, input) as string, input)),
      ...missing.map((key) => `lacks ${quote(key)}`),
    ]
    return `${quote(member.name)} (${faults.slice(0, 4).join(', ')})`
  })
  return { members: [], verdict: noMatch(reasons, input) }
}

/** Members whose keys cannot be seen stay on the list, and rule out no other. `ofAll` are the keys of all members. */
export const shortlist = (
  members: Keyed[],
  ofAll: Keys,
  input: Dict,
  decoderOf: DecoderOf,
  state: DecodeState,
): Shortlist => {
  const opaque = members.filter(isOpaque)
  if (opaque.length === members.length) return { members }
  const places = tellingPlaces(ofAll, input)
  const knowing = members.filter((member) => !isOpaque(member) && places.every((place) => knowsPlace(member, place)))
  if (knowing.length === 0) return { members: opaque, verdict: mixed(members, places, input) }
  const left: Shortlist = knowing.length === 1 ? { members: knowing } : byDemands(knowing, input, decoderOf, state)
  return opaque.length === 0 ? left : { members: [...left.members, ...opaque], verdict: left.verdict }
}
