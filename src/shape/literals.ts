import { through } from '../core/lazy.js'
import type { LiteralNode, Node } from '../core/node.js'
import { plainForm } from '../core/nodes.js'

/** The node that does the work, behind `lazy` and io-ts codecs that decode as one of ours. */
export const unwrap = (node: Node): Node => {
  if (node.kind === 'lazy') return through(node, unwrap)
  const form = plainForm(node)
  return form?.of === 'same' ? unwrap(form.node) : node
}

/** The tables of a node that takes nothing but literals. */
export const literalsOf = (wrapped: Node): ReadonlyArray<LiteralNode> | undefined => {
  const node = unwrap(wrapped)
  if (node.kind === 'literal') return [node]
  if (node.kind === 'refine' || node.kind === 'scope') return literalsOf(node.inner)
  if (node.kind !== 'union' || node.by.how === 'tag') return undefined
  const tables = node.members.map((member) => literalsOf(member.node))
  return tables.every((table): table is LiteralNode[] => table !== undefined) ? tables.flat() : undefined
}

export const wireValues = (tables: ReadonlyArray<LiteralNode>): unknown[] =>
  tables.flatMap(({ entries }) => entries.map(([wire]) => wire))

/** A wire value as tables hold it. */
export const folded = (wire: unknown, ignoreCase: boolean | undefined): unknown =>
  ignoreCase && typeof wire === 'string' ? wire.toLowerCase() : wire
