import { Failure, fail } from '../../core/failure.js'
import { cached, type Dict, get } from '../../core/objects.js'
import type { DecodeState } from '../../core/state.js'
import { quote, quoteAll } from '../../core/text.js'
import { type Demand, demandsOf } from '../../shape/demands.js'
import { type Keys, knows, OPAQUE } from '../../shape/keys.js'
import { ABSENT, kindsOf } from '../../shape/kinds.js'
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

const isOpaque = ({ keys }: Keyed): boolean => (keys.traits & OPAQUE) !== 0
const demands = /* @__PURE__ */ cached(demandsOf)

/** The keys of the input that some member knows. */
const tellingKeys = (ofAll: Keys, input: Dict): string[] => {
  const keys: string[] = []
  for (const key in input) if (knows(ofAll, key) && get(input, key) !== undefined) keys.push(key)
  return keys
}

const mixed = (members: ReadonlyArray<Keyed>, keys: string[], input: Dict): Failure => {
  const owners = members.filter((member) => keys.some((key) => knows(member.keys, key)))
  const telling = keys.filter((key) => !owners.every((member) => knows(member.keys, key))).sort()
  const names = owners.filter((member) => telling.some((key) => knows(member.keys, key))).map(({ name }) => name)
  return fail('ambiguous', `the keys ${quoteAll(telling, 'and')} mix the members ${quoteAll(names, 'and')}`, input)
}

/** The members that meet their demands, or else the one that comes closest. */
const byDemands = (members: Keyed[], input: Dict, decoderOf: DecoderOf, state: DecodeState): Shortlist => {
  const isMissing = ({ keys, required, node }: Demand): boolean => {
    if (!required || keys.some((key) => get(input, key) !== undefined)) return false
    return !node || !(kindsOf(node) & ABSENT) || child(decoderOf(node), undefined, '', state) instanceof Failure
  }
  const rated = members.map((member) => ({
    member,
    wrong: demands(member.node).flatMap((demand) => contradicted(demand, input) ?? []),
    missing: demands(member.node).flatMap((demand) => (isMissing(demand) ? demand.keys.slice(0, 1) : [])),
  }))
  const best = lowest(rated, ({ wrong, missing }) => [wrong.length, missing.length])
  if (best.length === 1 || best.every(({ wrong, missing }) => wrong.length + missing.length === 0)) {
    return { members: best.map(({ member }) => member) }
  }
  const reasons = best.map(({ member, wrong, missing }) => {
    const faults = [...wrong.map((key) => `has another ${quote(key)}`), ...missing.map((key) => `lacks ${quote(key)}`)]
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
  const keys = tellingKeys(ofAll, input)
  const knowing = members.filter((member) => !isOpaque(member) && keys.every((key) => knows(member.keys, key)))
  if (knowing.length === 0) return { members: opaque, verdict: mixed(members, keys, input) }
  const left: Shortlist = knowing.length === 1 ? { members: knowing } : byDemands(knowing, input, decoderOf, state)
  return opaque.length === 0 ? left : { members: [...left.members, ...opaque], verdict: left.verdict }
}
