import { DefinitionError, isStackOverflow, type Key } from '../../core/errors.js'
import { Failure, fail } from '../../core/failure.js'
import type { Node, Settings } from '../../core/node.js'
import { type Dict, get } from '../../core/objects.js'
import type { Decoder, DecodeState, Remembered } from '../../core/state.js'
import { mismatch, quote } from '../../core/text.js'
import { expectedBy } from '../../shape/expected.js'
import { DEEP, putOff, SEGMENT_LEVELS } from './segments.js'

/** How a decoder comes by those of its parts: the reference ones, or compiled ones. */
export type DecoderOf = (node: Node) => Decoder

export const DEFAULT_LIMIT = 1000

export const newState = (env?: unknown): DecodeState => ({
  env,
  chosen: undefined,
  maxDepth: DEFAULT_LIMIT,
  maxErrors: DEFAULT_LIMIT,
  depth: 0,
  steps: 0,
  trail: [],
  prefix: '',
  halted: false,
  fast: false,
  blind: false,
  whole: undefined,
  trials: 0,
  memo: undefined,
  envReads: 0,
  floor: 0,
  below: undefined,
  handedOver: 0,
  measured: false,
  source: undefined,
  load: undefined,
})

export const applySettings = (settings: Settings, state: DecodeState): DecodeState => {
  if ('env' in settings) state.env = settings.env
  if (settings.maxDepth !== undefined) state.maxDepth = state.depth + settings.maxDepth
  state.maxErrors = settings.maxErrors ?? state.maxErrors
  return state
}

export const wrongType = (node: Node, input: unknown): Failure =>
  fail('invalid_type', mismatch(expectedBy(node), input), input)

export const missingKey = (key: Key, node: Node, hint = ''): Failure =>
  fail('missing_key', `missing key ${quote(key)}, expected ${expectedBy(node)}${hint}`, undefined)

export const tooDeep = (state: DecodeState, input: unknown, limit = `${state.maxDepth} levels`): Failure => {
  state.halted = true
  return fail('too_deep', `nested deeper than ${limit}`, input)
}

/** Thrown where compiled code cannot go on. */
export const BAIL = {}

/** The fault for an exception. Its message stays out, as it may quote the input. */
export const caught = (error: unknown, state: DecodeState, input: unknown): Failure => {
  if (state.fast || error === BAIL || error === DEEP || error instanceof DefinitionError) throw error
  if (isStackOverflow(error)) return tooDeep(state, input, 'the call stack allows')
  return fail('threw', 'an exception was thrown while decoding this value', input, error)
}

/** Whether a container should stop looking for more faults. */
export const enough = (failure: Failure, state: DecodeState): boolean =>
  failure.count > state.maxErrors || state.halted || state.fast

/** The object as it was sent, if `input` is a part's view of it. */
export const asSent = (input: unknown, { whole }: DecodeState): unknown =>
  whole !== undefined && whole.view === input ? whole.input : input

/** The path of the input at hand. Compiled code does not keep it, so there the reference decoder must take over. */
export const pathHere = (state: DecodeState): Key[] => {
  if (state.fast || state.blind) throw BAIL
  return state.trail.slice(0, state.depth)
}

/** Reads a key whose getter may throw, in which case it gives a `Failure` for `child` to pass on. */
export const read = (input: object, key: Key, state: DecodeState): unknown => {
  try {
    return typeof key === 'number' ? (input as unknown[])[key] : get(input as Dict, key)
  } catch (error) {
    return caught(error, state, undefined)
  }
}

/** Unions that try members inside one another would decode the same input exponentially often. */
const remembered = (decoder: Decoder, input: object, state: DecodeState): unknown => {
  state.memo ??= new Map()
  const results = state.memo.get(decoder) ?? new Map()
  state.memo.set(decoder, results)
  const known: Remembered | undefined = results.get(input)
  if (known && (!known.usedEnv || known.env === state.env)) {
    if (known.usedEnv) state.envReads++
    return known.result
  }
  const { env, envReads } = state
  const times = (known?.times ?? 0) + 1
  if (times > DEFAULT_LIMIT) {
    state.halted = true
    return fail('too_large', `would have to be tried in more than ${DEFAULT_LIMIT} environments`, input)
  }
  const result = decoder(input, state)
  results.set(input, { result, env, usedEnv: state.envReads > envReads, times })
  return result
}

/** Decodes what lies under `key`, one level down. The caller puts a failure under that key. */
export const child = (decoder: Decoder, input: unknown, key: Key, state: DecodeState): unknown => {
  const { depth, prefix } = state
  const nested = typeof input === 'object' && input !== null
  state.trail[depth] = prefix === '' ? key : prefix + key
  state.steps++
  state.depth = depth + 1
  state.prefix = ''
  let result: unknown
  try {
    if (!nested) result = decoder(input, state)
    else if (input instanceof Failure) result = input
    else if (depth + 1 >= state.maxDepth) result = tooDeep(state, input)
    else if (depth - state.floor >= SEGMENT_LEVELS) result = putOff(decoder, input, state)
    else result = state.trials > 1 ? remembered(decoder, input, state) : decoder(input, state)
  } catch (error) {
    result = caught(error, state, input)
  }
  state.depth = depth
  state.prefix = prefix
  return result
}

/** A decoder that goes over the same input more than once, and still decodes each object in it just once. */
export const remembering =
  (decoder: Decoder): Decoder =>
  (input, state) => {
    state.trials += 2
    try {
      return decoder(input, state)
    } finally {
      state.trials -= 2
      if (state.trials === 0) state.memo = undefined
    }
  }

/** Builds a decoder on first use, so that recursion ends and unused members cost nothing. */
export const deferred = (build: () => Decoder): { decode: Decoder } => {
  const slot = {
    decode: (input: unknown, state: DecodeState): unknown => {
      slot.decode = build()
      return slot.decode(input, state)
    },
  }
  return slot
}
