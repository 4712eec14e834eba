import type { Node } from '../core/node.js'
import { enclosing } from '../run/encode/foreign.js'
import { referenceEncoder, runEncoder } from '../run/encode/index.js'
import { child } from '../run/encode/step.js'
import { newEncodeState } from '../run/fit.js'

/** Encodes, as part of the encode that is running if there is one. */
export const encodeRoot = (node: Node, value: unknown): unknown => {
  const outer = enclosing.state
  const encoder = referenceEncoder(node)
  return outer ? child(encoder, value, undefined, outer) : runEncoder(encoder, value, newEncodeState())
}
