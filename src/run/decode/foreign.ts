import type * as t from 'io-ts'
import type { Key } from '../../core/errors.js'
import { Failure, fail, gather, underPath } from '../../core/failure.js'
import { type Dict, isPlain } from '../../core/objects.js'
import type { Decoder, DecodeState } from '../../core/state.js'
import { readError } from '../../interop/context.js'
import { WAITING } from './segments.js'
import { BAIL, tooDeep } from './step.js'

/**
 * The decode during which an io-ts codec is running. Codecs of ours inside that one join it, so
 * that limits hold across the gap. It is set only for the length of a synchronous call.
 */
export const enclosing: { state: DecodeState | undefined } = { state: undefined }

/** The way to the first array or object that lies `levels` below `input`. */
const pathBelow = (input: unknown, levels: number): Key[] | undefined => {
  const isArray = Array.isArray(input)
  if (!isArray && !isPlain(input)) return undefined
  if (levels <= 0) return []
  for (const key of Object.keys(input as object)) {
    const below = pathBelow(Object.getOwnPropertyDescriptor(input as Dict, key)?.value, levels - 1)
    if (below) return [isArray ? Number(key) : key, ...below]
  }
  return undefined
}

export const NO: Failure = /* @__PURE__ */ fail('invalid_value', 'refused by compiled code', undefined)

const failureOf = (errors: t.Errors, input: unknown, state: DecodeState): Failure => {
  const failure = new Failure([], 0)
  const seen = new Set<string>()
  for (const error of errors.slice(0, 10 * state.maxErrors)) {
    const { path, ...fault } = readError(error)
    const id = JSON.stringify([path, fault.message])
    if (!seen.has(id)) gather(failure, underPath(path, new Failure([fault], 1, fault.code === 'lookup_failed')))
    seen.add(id)
    if (failure.count > state.maxErrors) break
  }
  // Our codecs give no error while they wait.
  if (errors.length === 0 && (state.below || state.load)) return WAITING
  return failure.count > 0 ? failure : fail('invalid_value', 'refused without a reason', input)
}

/** Calls an io-ts codec whose workings are its own. */
export const foreignDecoder = (codec: t.Any): Decoder => {
  return (input, state) => {
    const { measured } = state
    // We cannot count levels inside it, and io-ts needs memory for the square of the depth.
    const deep = typeof input === 'object' && !measured ? pathBelow(input, state.maxDepth - state.depth) : undefined
    if (deep && state.fast) throw BAIL
    if (deep) return underPath(deep, tooDeep(state, input))
    const outer = enclosing.state
    enclosing.state = state
    state.measured = true
    state.handedOver = 0
    let result: t.Validation<unknown>
    try {
      result = codec.validate(input, [{ key: '', type: codec, actual: input }])
    } finally {
      enclosing.state = outer
      state.measured = measured
    }
    if (result._tag === 'Right') return result.right
    return state.fast ? NO : failureOf(result.left, input, state)
  }
}
