import { DefinitionError } from '../core/errors.js'
import type { Node } from '../core/node.js'
import { enclosing, fit } from '../run/fit.js'
import { newEncodeState } from '../run/values.js'

/** Whether `value` is a value of the node. One that makes a getter or a callback throw is not. */
export const isRoot = (node: Node, value: unknown): boolean => {
  const outer = enclosing.state
  if (outer) {
    const score = fit(node, value, outer)
    outer.nested += Math.max(0, score)
    return score >= 0
  }
  try {
    return fit(node, value, { ...newEncodeState(), ranking: false }) >= 0
  } catch (error) {
    if (error instanceof DefinitionError) throw error
    return false
  }
}
