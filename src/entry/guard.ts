import { DefinitionError } from '../core/errors.js'
import type { Node } from '../core/node.js'
import type { GuardState } from '../core/state.js'
import { fit } from '../run/fit.js'
import { newEncodeState } from '../run/values.js'

/** The guard that is running, which one reached through an io-ts codec joins: that is how it notices a cycle. */
let enclosing: GuardState | undefined

/** Whether `value` is a value of the node. One that makes a getter or a callback throw is not. */
export const isRoot = (node: Node, value: unknown): boolean => {
  if (enclosing) return fit(node, value, enclosing) >= 0
  enclosing = newEncodeState()
  try {
    return fit(node, value, enclosing) >= 0
  } catch (error) {
    if (error instanceof DefinitionError) throw error
    return false
  } finally {
    enclosing = undefined
  }
}
