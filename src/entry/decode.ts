import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { PER_CALL } from '../compile/warmth.js'
import type { DecodeErrors } from '../core/errors.js'
import { Failure } from '../core/failure.js'
import type { DecodeState, Source } from '../core/state.js'
import { pathOf } from '../interop/context.js'
import { enclosing, NO } from '../run/decode/foreign.js'
import { referenceDecoder } from '../run/decode/index.js'
import { caught, DEFAULT_LIMIT, newState } from '../run/decode/step.js'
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

/** The value from compiled code, or `NO` where there is none or it cannot give one. */
const quickly = (root: Root, input: unknown, source: Source | undefined): unknown => {
  const { compiled } = root.decoding
  if (compiled === undefined) return NO
  let state: DecodeState | undefined
  if (!compiled.stateless) {
    state = settle(root, newState())
    state.fast = true
    state.source = source
  }
  try {
    return compiled(input, state as DecodeState, root.settings.maxDepth ?? DEFAULT_LIMIT)
  } catch {
    return NO
  }
}

const slowly = (root: Root, input: unknown, context: t.Context, extras?: Extras): Decoded => {
  const state = settle(root, newState())
  state.source = extras?.source
  state.load = extras?.load
  const result = explain(root, input, context, state)
  root.decoding.add(PER_CALL + state.steps)
  return result
}

/** Decodes from the outermost codec. `codec` is for the errors' context. */
export const decodeRoot = (root: Root, codec: t.Any, input: unknown, extras?: Extras): Decoded => {
  const value = extras?.load ? NO : quickly(root, input, extras?.source)
  return value !== NO
    ? { _tag: 'Right', right: value }
    : slowly(root, input, [{ key: '', type: codec, actual: input }], extras)
}

/** Decodes for an io-ts codec that holds this one. */
export const validateRoot = (root: Root, input: unknown, context: t.Context): Decoded => {
  if (enclosing.state) return join(root, input, context, enclosing.state)
  const value = quickly(root, input, undefined)
  return value !== NO ? { _tag: 'Right', right: value } : slowly(root, input, context)
}
