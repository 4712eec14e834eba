import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { DecodeErrors } from '../core/errors.js'
import { Failure } from '../core/failure.js'
import type { DecodeState } from '../core/state.js'
import { pathOf } from '../interop/context.js'
import { enclosing } from '../run/decode/foreign.js'
import { referenceDecoder } from '../run/decode/index.js'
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

const explain = (root: Root, input: unknown, context: t.Context, state: DecodeState): Decoded => {
  let failure: Failure
  try {
    const value = referenceDecoder(root.node)(input, state)
    if (!(value instanceof Failure)) return { _tag: 'Right', right: value }
    failure = value
  } catch (error) {
    failure = caught(error, state, input)
  }
  return { _tag: 'Left', left: errorsOf(failure, state.maxErrors, input, context, pathOf(context)) }
}

/** Decodes as part of the decode that called an io-ts codec around this one. */
const join = (root: Root, input: unknown, context: t.Context, outer: DecodeState): Decoded => {
  const path = pathOf(context).map((key, index) => (index === 0 && outer.prefix ? outer.prefix + key : key))
  const depth = outer.depth + path.length
  outer.trail.splice(outer.depth, path.length, ...path)
  if (outer.trials > 1) outer.memo ??= new Map()
  const state = settle(root, {
    ...outer,
    depth,
    prefix: path.length > 0 ? '' : outer.prefix,
    fast: false,
    blind: outer.fast || outer.blind,
  })
  const result = explain(root, input, context, state)
  outer.halted ||= state.halted
  return result
}

/** Decodes from the outermost codec. `codec` is for the errors' context. */
export const decodeRoot = (root: Root, codec: t.Any, input: unknown, extras?: Extras): Decoded => {
  const state = settle(root, newState())
  state.source = extras?.source
  state.load = extras?.load
  return explain(root, input, [{ key: '', type: codec, actual: input }], state)
}

/** Decodes for an io-ts codec that holds this one. */
export const validateRoot = (root: Root, input: unknown, context: t.Context): Decoded => {
  const outer = enclosing.state
  return outer ? join(root, input, context, outer) : explain(root, input, context, settle(root, newState()))
}
