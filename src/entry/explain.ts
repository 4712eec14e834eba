import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { PER_CALL } from '../compile/warmth.js'
import type { DecodeErrors, Key } from '../core/errors.js'
import { Failure, fail } from '../core/failure.js'
import { once } from '../core/objects.js'
import type { Decoder, DecodeState } from '../core/state.js'
import { pathOf } from '../interop/context.js'
import { referenceDecoder } from '../run/decode/index.js'
import { DEEP, decodeInSegments } from '../run/decode/segments.js'
import { applySettings, caught, newState } from '../run/decode/step.js'
import { errorsOf } from '../run/errors-of.js'
import type { Root } from './root.js'

// The reference decoder from the outside: it never throws on input, and gives errors as users see them.

export type Decoded = Either<DecodeErrors, unknown>

/** What an entry point may add to a decode. */
export type Extras = Partial<Pick<DecodeState, 'source' | 'load'>>

export const stateFor = ({ settings }: Root, extras: Extras | undefined): DecodeState => {
  const state = applySettings(settings, newState())
  state.source = extras?.source
  state.load = extras?.load
  return state
}

const guarded = (decoder: Decoder, input: unknown, state: DecodeState): unknown => {
  try {
    // A revoked proxy throws even on `instanceof`, which is better met here than later.
    return input instanceof Failure ? input : decoder(input, state)
  } catch (error) {
    return caught(error, state, input)
  }
}

const toEither = (value: unknown, input: unknown, context: t.Context, path: Key[], limit: number): Decoded =>
  value instanceof Failure
    ? { _tag: 'Left', left: errorsOf(value, limit, input, context, path) }
    : { _tag: 'Right', right: value }

/** Decodes as the outermost codec of ours. `context` leads to the input. */
export const explain = (root: Root, input: unknown, context: t.Context, extras?: Extras): Decoded => {
  const state = stateFor(root, extras)
  let value: unknown
  try {
    value = guarded(referenceDecoder(root.node), input, state)
  } catch (error) {
    value =
      error === DEEP
        ? decodeInSegments({ decoder: referenceDecoder(root.node), input, state: stateFor(root, extras) }, guarded)
        : caught(error, state, input)
  }
  root.decoding.add(PER_CALL + state.steps)
  return toEither(value, input, context, context.length > 1 ? pathOf(context) : [], state.maxErrors)
}

/** io-ts keeps every error that it is given, so beyond the limit they are all this one. */
const tooMany = /* @__PURE__ */ once(() =>
  toEither(fail('too_many_errors', 'too many errors, the rest are left out', undefined), undefined, [], [], 1),
)

/** Decodes as part of the decode that called an io-ts codec around this one. */
export const explainWithin = (outer: DecodeState, root: Root, input: unknown, context: t.Context): Decoded => {
  const path = pathOf(context)
  for (const [index, key] of path.entries()) {
    outer.trail[outer.depth + index] = index === 0 && outer.prefix ? outer.prefix + key : key
  }
  if (outer.trials > 1) outer.memo ??= new Map()
  const state = applySettings(root.settings, {
    ...outer,
    depth: outer.depth + path.length,
    prefix: path.length > 0 ? '' : outer.prefix,
    fast: false,
    blind: outer.fast || outer.blind,
  })
  const value = guarded(referenceDecoder(root.node), input, state)
  outer.halted ||= state.halted
  const ordinary = value instanceof Failure && !value.unjudged && !state.halted
  if (ordinary && outer.handedOver++ > outer.maxErrors) return tooMany()
  return toEither(value, input, context, path, state.maxErrors)
}
