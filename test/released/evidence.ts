// What allowances ask about a difference, so that each covers no more than it must.
import { at, changed, pathsIn } from '../laws/inputs.js'
import type { Observation } from './comparison.js'
import { attempt, type Fault, isFault, type Outcome, show, showOutcome } from './outcome.js'

/** A definition that throws has no samples. */
const madeOf = ({ subject }: Pick<Observation, 'subject'>) => attempt(() => subject.madeOf()).value

export const uses = (observation: Pick<Observation, 'subject'>, ...names: string[]): boolean =>
  madeOf(observation)?.used.some((name) => names.includes(name)) ?? false

/** Whether the key, less any prefix, has this role in the codec. */
export const hasRole = (observation: Observation, role: 'content' | 'siblingTag', key): boolean =>
  madeOf(observation)?.roles[role].some((own) => key === own || String(key).endsWith(`_${own}`)) ?? false

export const isUnder = (path: Fault['path'], prefix: Fault['path']): boolean =>
  prefix.every((key, index) => key === path[index])

/** The errors of a decode, or those that `partition` kept in its value. */
const faultsIn = ({ errors, value }: Outcome): Fault[] => {
  const within = (part): Fault[] => {
    if (isFault(part)) return [part]
    if (part instanceof Map || part instanceof Set) return within([...part])
    return typeof part === 'object' && part !== null ? Object.values(part).flatMap(within) : []
  }
  return errors ?? within(value)
}

const without = (faults: Fault[], others: Fault[]) =>
  faults.filter((fault) => !others.some((other) => show(other) === show(fault)))

/** The errors that only the release gives, and those that only today's source does. */
export const changedFaults = ({ released, today }: Observation) => {
  const [before, now] = [faultsIn(released), faultsIn(today)]
  return { gone: without(before, now), added: without(now, before) }
}

/** The paths of the parts of the input that pass the test. */
export const placesWhere = ({ input }: Observation, test: (part) => boolean) =>
  pathsIn(input).filter((path) => test(at(input, path)))

export const withProperty = (input, path, key, value) =>
  changed(input, path, (parent) => (Array.isArray(parent) ? parent.with(key, value) : { ...parent, [key]: value }))

export const withoutProperty = (input, path) => changed(input, path, () => undefined)

/** Whether today's result is what the release gives for `repaired`. */
export const isAsReleasedFor = ({ aspect, subject, today, again }: Observation, repaired: unknown): boolean => {
  if (again) return today.value === true && again(repaired)
  return aspect === 'decode' && showOutcome(subject.decodeAsReleased(repaired), false) === showOutcome(today, false)
}
