import type { Outcome } from '../../../core/failure.js'
import { isExact } from '../../../core/fit.js'
import { type Dict, get, isDict, pick, put } from '../../../core/objects.js'
import { isTagged, isWritten, unwrap } from '../../../plan/inspect.js'
import { mayUseKey } from '../../../plan/key-table.js'
import { keysOf, keysOfSlot } from '../../../plan/keys.js'
import type { Plan, Slot } from '../../../plan/plan.js'
import { propertiesOf } from '../../../plan/properties.js'
import type { DecodeState } from '../../../run/decode/decode-state.js'
import { fit } from '../../../run/guard/index.js'
import { asWhole, isMerged, mergePatch, type Patcher, type Target, valueStateOf, wireOf } from './patcher.js'

// A value that goes from one member of a union to another.

const namedSlots = (wrapped: Plan): Slot[] => {
  const plan = unwrap(wrapped)
  if (plan.form === 'check' || plan.form === 'scope') return namedSlots(plan.inner)
  if (plan.form === 'convert' && plan.conversion.how === 'construct') return namedSlots(plan.inner)
  if (isTagged(plan)) return plan.members.flatMap((member) => namedSlots(member.plan))
  if (plan.form !== 'object') return []
  return plan.slots.flatMap((slot) => (slot.name === undefined ? namedSlots(slot.plan) : [slot]))
}

/** Who may see and set a field. A value moves only between fields that agree on it, so that none gets past a guard. */
const accessTo = (slot: Slot): string => {
  const isInjected = slot.holds === 'field' && slot.paths.length === 0
  return JSON.stringify([isInjected, Boolean(slot.writeOnly), slot.views?.toSorted()])
}

const isHidden = (slot: Slot, view: string | undefined): boolean =>
  !isWritten(slot, view) || (slot.holds === 'field' && slot.paths.length === 0)

export interface Move {
  readonly from: Plan
  readonly to: Plan
  /** The old body and the new lie at the same place on the wire, so its keys carry over. */
  readonly staysInPlace: boolean
}

/** The old member's slots whose values the new one takes as they are. */
const sharedSlots = ({ from, to, staysInPlace }: Move, target: Target, state: DecodeState): Slot[] => {
  const takers = namedSlots(to).filter((slot) => !(slot.holds === 'field' && slot.tag))
  return namedSlots(from).filter((slot) => {
    const value = get(target.current as Dict, slot.name as string)
    const takes = (taker: Slot): boolean =>
      isHidden(slot, target.view)
        ? isExact(fit(taker.plan, value, valueStateOf(target, state)))
        : staysInPlace && taker.plan === slot.plan
    const twins = takers.filter((taker) => taker.name === slot.name)
    const agree = twins.every((taker) => accessTo(taker) === accessTo(slot) && takes(taker))
    return value !== undefined && twins.length > 0 && agree
  })
}

/** Patches a value as one of another member. Fields that both have carry over, and the old member's own are dropped. */
export const patchAsOther = (
  patcher: Patcher,
  move: Move,
  target: Target,
  patch: unknown,
  state: DecodeState,
): Outcome => {
  const { from, to, staysInPlace } = move
  if (!isMerged(patch) || !isDict(target.current)) return patcher(to, { ...target, current: undefined }, patch, state)
  const shared = sharedSlots(move, target, state)
  const oldNames = propertiesOf(from).names
  const isKeptUnknown = (name: string): boolean =>
    staysInPlace && !oldNames.includes(name) && !propertiesOf(to).names.includes(name)
  const current = pick(target.current, isKeptUnknown)
  for (const { name } of shared) put(current, name as string, get(target.current, name as string))

  // The other keys that the new member reads are decoded anew, by its codecs.
  const wire = staysInPlace ? wireOf(from, target, state) : undefined
  const isCarried = (key: string): boolean => shared.some((slot) => keysOfSlot(slot).listed.has(key))
  const changes = pick(patch, () => true)
  for (const [key, old] of Object.entries(isDict(wire) ? wire : {})) {
    const change = get(patch, key)
    if (!mayUseKey(keysOf(to), key) || isCarried(key) || change === null) continue
    put(changes, key, asWhole(change === undefined ? old : mergePatch(old, change)))
  }
  return patcher(to, { ...target, current, movedAt: state.depth }, changes, state)
}
