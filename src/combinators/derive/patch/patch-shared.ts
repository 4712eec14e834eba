import type * as t from 'io-ts'
import { DefinitionError } from '../../../core/errors.js'
import { Failure } from '../../../core/failure.js'
import { mergePatch } from '../../../core/merge-patch.js'
import { rootPlace } from '../../../core/place.js'
import { newRun } from '../../../core/state.js'
import type { Decoded } from '../../../entry/explain.js'
import type { Plan } from '../../../plan/plan.js'
import { somewhere } from '../../../plan/reach.js'
import { isSharingPlan } from '../../../plan/shared-plans.js'
import { newState } from '../../../run/decode/decode-state.js'
import { guarded } from '../../../run/decode/whole.js'
import { errorsOf } from '../../../run/errors-of.js'
import { fromIoTs } from '../../runners.js'
import { hidesFields } from './access.js'
import { readerFor } from './patcher.js'

// A reference in one part of a document may mean an object in any other, so such a document is patched as a whole.

export const hasSharedObjects = /* @__PURE__ */ somewhere(isSharingPlan)

export const patchWholeDocument = (codec: t.Any, plan: Plan, current: unknown, patch: unknown): Decoded => {
  if (hidesFields(plan))
    throw new DefinitionError('applyPatch would lose the hidden or injected fields of a codec that has an identity')
  const wire: unknown = codec.encode(current)
  const merging = readerFor(plan, (changes) => mergePatch(wire, changes))
  // The patch may be too deep to merge, or have a getter that throws.
  const merged = guarded(merging, patch, newState(newRun({}), rootPlace(codec, patch), 0, true))
  if (!(merged instanceof Failure)) return fromIoTs(codec).decode(merged)
  return { _tag: 'Left', left: errorsOf(merged, 1, rootPlace(codec, patch), []) }
}
