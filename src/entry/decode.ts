import type * as t from 'io-ts'
import type { DecodeState } from '../core/state.js'
import { enclosing, NO } from '../run/decode/foreign.js'
import { type Decoded, type Extras, explain, explainWithin, stateFor } from './explain.js'
import type { Root } from './root.js'

// Compiled code answers if it can. Otherwise the reference decoder does, and says why.

const contextOf = (codec: t.Any, input: unknown): t.Context => [{ key: '', type: codec, actual: input }]

/** The value from compiled code, or `NO` where there is none or it cannot give one. */
const quickly = (root: Root, input: unknown, extras?: Extras): unknown => {
  const { compiled } = root.decoding
  if (compiled === undefined || extras?.load) return NO
  const state = stateFor(root, extras)
  state.fast = true
  try {
    return compiled(input, state, root.maxDepth)
  } catch {
    return NO
  }
}

/** Decodes from the outermost codec. `codec` is for the errors' context. */
export const decodeRoot = (root: Root, codec: t.Any, input: unknown, extras?: Extras): Decoded => {
  const value = quickly(root, input, extras)
  return value === NO ? explain(root, input, contextOf(codec, input), extras) : { _tag: 'Right', right: value }
}

/** The `decode` of a codec. The commonest case is spelt out, so that the engine can inline it whole into the caller. */
export const decodeOf = (root: Root, codec: t.Any): ((input: unknown) => Decoded) => {
  const { decoding, settings, maxDepth } = root
  return (input) => {
    const { compiled } = decoding
    if (compiled === undefined || !compiled.stateless) return decodeRoot(root, codec, input)
    try {
      // The settings hold the environment under the same name as a state does.
      const value = compiled(input, settings as DecodeState, maxDepth)
      if (value !== NO) return { _tag: 'Right', right: value }
    } catch {
      // The reference decoder meets the same and can explain it.
    }
    return explain(root, input, contextOf(codec, input))
  }
}

/** Decodes for an io-ts codec that holds this one. */
export const validateRoot = (root: Root, input: unknown, context: t.Context): Decoded => {
  if (enclosing.state) return explainWithin(enclosing.state, root, input, context)
  const value = quickly(root, input)
  return value === NO ? explain(root, input, context) : { _tag: 'Right', right: value }
}
