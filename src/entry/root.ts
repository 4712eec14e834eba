import type { Node, Settings } from '../core/node.js'

/** A node as the outermost of a decode: its settings, and what is left without them. */
export interface Root {
  readonly node: Node
  readonly settings: Settings
}

const NONE: Settings = {}

/** `provide` makes a new scope for each environment, but what is inside it stays the same, and stays compiled. */
export const rootOf = (node: Node): Root => {
  if (node.kind !== 'scope') return { node, settings: NONE }
  if (node.inner.kind !== 'scope') return { node: node.inner, settings: node.settings }
  const inner = rootOf(node.inner)
  return { node: inner.node, settings: { ...node.settings, ...inner.settings } }
}
