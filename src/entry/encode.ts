import { ENCODE_LEVELS } from '../compile/encode.js'
import { PER_CALL } from '../compile/warmth.js'
import type { Node } from '../core/node.js'
import type { EncodeState } from '../core/state.js'
import { enclosing } from '../run/encode/foreign.js'
import { referenceEncoder, runEncoder } from '../run/encode/index.js'
import { child } from '../run/encode/step.js'
import { newEncodeState } from '../run/values.js'
import type { Root } from './root.js'

const stateFor = ({ settings }: Root, stringify: EncodeState['stringify']): EncodeState => {
  const state = newEncodeState(settings.env)
  state.view = settings.view
  state.tags = settings.tags ?? true
  state.stringify = stringify
  return state
}

/** Encodes from the outermost codec: with compiled code if there is some, else or failing that with the reference encoder. */
export const encodeRoot = (root: Root, value: unknown, stringify?: EncodeState['stringify']): unknown => {
  const { compiled } = root.encoding
  if (compiled) {
    const outer = enclosing.state
    enclosing.state = stateFor(root, stringify)
    try {
      return compiled(value, enclosing.state, ENCODE_LEVELS)
    } catch {
      // The reference encoder meets the same and knows the path.
    } finally {
      enclosing.state = outer
    }
  }
  const state = stateFor(root, stringify)
  const wire = runEncoder(referenceEncoder(root.node), value, state)
  root.encoding.add(PER_CALL + state.steps)
  return wire
}

/** Encodes as part of the encode that is running, if there is one. */
export const encodeWithin = (node: Node, root: Root, value: unknown): unknown =>
  enclosing.state ? child(referenceEncoder(node), value, undefined, enclosing.state) : encodeRoot(root, value)
