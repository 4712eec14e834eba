import { Failure } from '../../core/failure.js'
import type { Node } from '../../core/node.js'
import type { Decoder, DecodeState } from '../../core/state.js'
import { NO } from '../../run/decode/foreign.js'
import { BAIL, newState } from '../../run/decode/step.js'
import type { Compiled, Source } from '../source.js'

/** Gives the value, or `NO` where the input is certain to fail. */
export type FastDecoder = Compiled<DecodeState>

/** What the code for one kind of node is written with. */
export interface Emitter {
  readonly source: Source
  /** The expression for `NO`, and the statement that returns it. */
  readonly no: string
  readonly fail: string
  /** Statements that decode the variable `name` in place, or fail. */
  decode(node: Node, name: string): string
  /** An expression that gives the value or `NO`. */
  call(node: Node, input: string): string
  /** An expression that calls a function of its own, with this body, on `u`. */
  apart(write: (emitter: Emitter) => string): string
  /** A statement that leaves `u` to the reference logic for this node alone. */
  delegate(node: Node): string
  /** The same for a rare case, which makes a state when it needs one. So the common case needs none. */
  delegateRare(node: Node): string
}

/** A reference decoder as compiled code calls it. */
export const fromReference =
  (decoder: Decoder): FastDecoder =>
  (input, given, levels) => {
    const state = given.fast ? given : { ...newState(given.env), fast: true, maxDepth: levels }
    const { depth } = state
    state.depth = state.maxDepth - levels
    const value = decoder(input, state)
    state.depth = depth
    if (state.halted) throw BAIL
    if (!(value instanceof Failure)) return value
    if (value.unjudged) throw BAIL
    return NO
  }
