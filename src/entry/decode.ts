import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { PER_CALL } from '../compile/warmth.js'
import type { DecodeErrors, Key } from '../core/errors.js'
import { Failure, fail } from '../core/failure.js'
import { once } from '../core/objects.js'
import type { DecodeState, Segment, Source } from '../core/state.js'
import { pathOf } from '../interop/context.js'
import { enclosing, NO } from '../run/decode/foreign.js'
import { referenceDecoder } from '../run/decode/index.js'
import { DEEP, decodeInSegments } from '../run/decode/segments.js'
import { caught, newState } from '../run/decode/step.js'
import { errorsOf } from '../run/errors-of.js'
import type { Root } from './root.js'

export type Decoded = Either<DecodeErrors, unknown>

/** What an entry point may add to a decode. */
export type Extras = Partial<Pick<DecodeState, 'source' | 'load'>>

const settle = ({ settings }: Root, state: DecodeState): DecodeState => {
  if ('env' in settings) state.env = settings.env
  if (settings.maxDepth !== undefined) state.maxDepth = state.depth + settings.maxDepth
  state.maxErrors = settings.maxErrors ?? state.maxErrors
  return state
}

const guarded = ({ decoder, input }: Pick<Segment, 'decoder' | 'input'>, state: DecodeState): unknown => {
  try {
    // A revoked proxy throws even on `instanceof`, which is better met here than later.
    return input instanceof Failure ? input : decoder(input, state)
  } catch (error) {
    return caught(error, state, input)
  }
}

const toEither = (
  value: unknown,
  input: unknown,
  context: t.Context,
  path: Key[],
  { maxErrors }: DecodeState,
): Decoded =>
  value instanceof Failure
    ? { _tag: 'Left', left: errorsOf(value, maxErrors, input, context, path) }
    : { _tag: 'Right', right: value }

/** io-ts keeps every error that it is given, so beyond the limit they are all this one. */
const tooMany = /* @__PURE__ */ once((): Decoded => {
  const failure = fail('too_many_errors', 'too many errors, the rest are left out', undefined)
  return { _tag: 'Left', left: errorsOf(failure, 1, undefined, [], []) }
})

/** Decodes as part of the decode that called an io-ts codec around this one. */
const join = (root: Root, input: unknown, context: t.Context, outer: DecodeState): Decoded => {
  const path = pathOf(context)
  const depth = outer.depth + path.length
  path.forEach((key, index) => {
    outer.trail[outer.depth + index] = index === 0 && outer.prefix ? outer.prefix + key : key
  })
  if (outer.trials > 1) outer.memo ??= new Map()
  const prefix = path.length > 0 ? '' : outer.prefix
  const state = settle(root, { ...outer, depth, prefix, fast: false, blind: outer.fast || outer.blind })
  const value = guarded({ decoder: referenceDecoder(root.node), input }, state)
  outer.halted ||= state.halted
  if (value instanceof Failure && !value.unjudged && !state.halted && outer.handedOver++ > outer.maxErrors)
    return tooMany()
  return toEither(value, input, context, path, state)
}

const fastState = (root: Root, source: Source | undefined): DecodeState => {
  const state = settle(root, newState())
  state.fast = true
  state.source = source
  return state
}

/** The value from compiled code, or `NO` where there is none or it cannot give one. */
const quickly = (root: Root, input: unknown, source: Source | undefined): unknown => {
  const { compiled } = root.decoding
  if (compiled === undefined) return NO
  try {
    // The settings hold the environment under the same name as a state does.
    return compiled(
      input,
      compiled.stateless && !source ? (root.settings as DecodeState) : fastState(root, source),
      root.maxDepth,
    )
  } catch {
    return NO
  }
}

const stateFor = (root: Root, extras: Extras | undefined): DecodeState => {
  const state = settle(root, newState())
  state.source = extras?.source
  state.load = extras?.load
  return state
}

const slowly = (root: Root, input: unknown, context: t.Context, extras?: Extras): Decoded => {
  const state = stateFor(root, extras)
  let value: unknown
  try {
    value = guarded({ decoder: referenceDecoder(root.node), input }, state)
  } catch (error) {
    if (error !== DEEP) value = caught(error, state, input)
    else
      value = decodeInSegments({ decoder: referenceDecoder(root.node), input, state: stateFor(root, extras) }, guarded)
  }
  root.decoding.add(PER_CALL + state.steps)
  return toEither(value, input, context, context.length > 1 ? pathOf(context) : [], state)
}

/** Decodes from the outermost codec. `codec` is for the errors' context. */
export const decodeRoot = (root: Root, codec: t.Any, input: unknown, extras?: Extras): Decoded => {
  const value = extras?.load ? NO : quickly(root, input, extras?.source)
  return value !== NO
    ? { _tag: 'Right', right: value }
    : slowly(root, input, [{ key: '', type: codec, actual: input }], extras)
}

/** The `decode` of a codec. The commonest case is spelt out, so that the engine can inline it whole into the caller. */
export const decodeOf = (root: Root, codec: t.Any): ((input: unknown) => Decoded) => {
  const { decoding, settings, maxDepth } = root
  return (input) => {
    const { compiled } = decoding
    if (compiled === undefined || !compiled.stateless) return decodeRoot(root, codec, input)
    try {
      const value = compiled(input, settings as DecodeState, maxDepth)
      if (value !== NO) return { _tag: 'Right', right: value }
    } catch {
      // The reference decoder meets the same and can explain it.
    }
    return slowly(root, input, [{ key: '', type: codec, actual: input }])
  }
}

/** Decodes for an io-ts codec that holds this one. */
export const validateRoot = (root: Root, input: unknown, context: t.Context): Decoded => {
  if (enclosing.state) return join(root, input, context, enclosing.state)
  const value = quickly(root, input, undefined)
  return value !== NO ? { _tag: 'Right', right: value } : slowly(root, input, context)
}
