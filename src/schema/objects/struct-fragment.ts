import { isPlain } from '../../core/objects.js'
import type { WirePath } from '../../declare/node.js'
import { isLabel } from '../../declare/selector.js'
import { isNullable } from '../../plan/accepts.js'
import { isWritten, mayBeAbsent } from '../../plan/inspect.js'
import type { FieldSlot, ObjectPlan, PartSlot, Slot } from '../../plan/plan.js'
import { encodeWith } from '../../run/encode/index.js'
import { ANYTHING, either, type Schema } from '../keywords.js'
import { below, type Location, NO_ENV, takesAbsent } from '../location.js'
import { mayBeTagAlone } from '../unions/arms.js'
import { type Fragment, join, keyed, mapLayers, split } from './fragment.js'
import { forbidding, forbiddingAll, ignoring, keysOwned } from './owned-keys.js'

/** Whether the field may be missing from what is read, or from what is written. */
const isDispensable = (field: Slot, { job, view }: Location): boolean =>
  Boolean(field.optional || field.fallback || (!isWritten(field, view) && !job.decodesOnly))

const isJson = (value: unknown): boolean =>
  value === null || isLabel(value) || ((Array.isArray(value) || isPlain(value)) && Object.values(value).every(isJson))

/** A default that is made anew, such as the time or an id, has no place in a schema. */
const defaultOf = ({ fallback, plan }: FieldSlot, here: Location): Schema => {
  if (fallback === undefined) return ANYTHING
  try {
    const value = fallback.make()
    if (!isJson(value) || JSON.stringify(value) !== JSON.stringify(fallback.make())) return ANYTHING
    const wire = encodeWith(plan, value, here.env)
    return isJson(wire) ? { default: wire } : ANYTHING
  } catch {
    return ANYTHING
  }
}

const fieldFragment = (field: FieldSlot, here: Location): Fragment => {
  const paths = field.paths.map(([key, ...deeper]): WirePath => [here.prefix + key, ...deeper])
  if (paths[0] === undefined) return join()
  const own = here.job.describe(field.plan, below(here, paths[0]))
  const skipsNull = field.nullIsAbsent && mayBeAbsent(field) && !field.compute
  const schema = {
    ...(skipsNull ? either([own, { type: 'null' }]) : own),
    ...(field.compute && { readOnly: true }),
    ...defaultOf(field, here),
    ...(field.writeOnly && { writeOnly: true }),
  }
  return keyed(paths, schema, !isDispensable(field, here) && !takesAbsent(field.plan, here))
}

const onlyListsKeys = ({ patterns, closed, conditions, splits }: Fragment): boolean =>
  patterns.length + closed.length + conditions.length + splits.length === 0

const partFragment = (slot: PartSlot, outer: Location): Fragment => {
  // What a scoped head adds to the environment depends on the input.
  const here = { ...outer, prefix: outer.prefix + slot.prefix, env: slot.addsToEnv ? NO_ENV : outer.env }
  const part = here.job.fragmentOf(slot.plan, here)
  const valueKeys = slot.valueKeys?.map((key) => here.prefix + key)
  if (!isDispensable(slot, here) && (valueKeys || !isNullable(slot.plan)))
    return valueKeys && !mayBeTagAlone(slot.plan)
      ? join(part, { needs: [{ paths: valueKeys.map((key) => [key]) }] })
      : part

  // A part occurs as soon as one of its keys does, but a sibling tag does not count.
  const keys = keysOwned(slot.plan, part, here)
  if (here.job.selfContained && !valueKeys && onlyListsKeys(part))
    return { ...part, needs: part.needs.map(({ paths, when }) => ({ paths, when: when ?? [...keys.listed] })) }
  const absent = valueKeys ? join(ignoring(keys.listed), forbidding(valueKeys)) : forbiddingAll(keys)
  return split([{ fragment: part }, { fragment: absent }])
}

export const structFragment = ({ slots, unknownKeys }: ObjectPlan, here: Location): Fragment => {
  const all = join(
    ...slots.map((slot) => (slot.holds === 'field' ? fieldFragment(slot, here) : partFragment(slot, here))),
  )
  if (unknownKeys !== 'reject') return all
  const sealed = mapLayers(all, ({ entries }) => ({ entries: entries.map((entry) => ({ ...entry, sealed: true })) }))
  return join(sealed, { closed: [here.prefix] })
}
