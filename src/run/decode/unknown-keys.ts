import { type Failure, fail, gather, underPath } from '../../core/failure.js'
import { type Dict, get, isDict } from '../../core/objects.js'
import type { DecodeState } from '../../core/state.js'
import { didYouMean } from '../../core/suggest.js'
import { quote } from '../../core/text.js'
import type { Claim } from '../../shape/key-table.js'
import { isUnknown, type Sharing } from '../../shape/sharing.js'
import { enough } from './step.js'

/** Adds a fault for each key that nothing declares, also in the objects that fields with paths lead through. */
export const rejectUnknown = (
  sharing: Sharing,
  input: Dict,
  before: Failure | undefined,
  state: DecodeState,
): Failure | undefined => {
  let failure = before
  const judge = (object: Dict, at: string[], claims: ReadonlyArray<Claim>): void => {
    for (const key of Object.keys(object)) {
      if (failure && enough(failure, state)) return
      const wire = object[key]
      const own = claims.filter(({ path }) => path[at.length] === key)
      if (own.length > 0) {
        if (isDict(wire) && own.every(({ path }) => path.length > at.length + 1)) judge(wire, [...at, key], own)
      } else if (wire !== undefined && (at.length > 0 || isUnknown(sharing, key))) {
        const unused = claims
          .map(({ path }) => path[at.length] as string)
          .filter((other) => get(object, other) === undefined)
        const message = `unknown key ${quote(at.length > 0 ? key : state.prefix + key)}${didYouMean(key, unused)}`
        failure = gather(failure, underPath([...at, key], fail('unknown_key', message, wire)))
      }
    }
  }
  judge(
    input,
    [],
    [sharing.keyed, ...sharing.parts.values()].flatMap(({ claims }) => claims),
  )
  return failure
}
