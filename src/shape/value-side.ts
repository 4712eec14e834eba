import { through } from '../core/lazy.js'
import type { Node, UnionNode } from '../core/node.js'
import { joinKeys, type Keys, keysAround, makeKeys } from './key-table.js'

/** The properties that a union puts on its values itself. */
export const ownNames = ({ by, tagKey }: UnionNode): string[] => [
  ...(tagKey === undefined ? [] : [tagKey]),
  ...(by.how === 'tag' && by.keepAs !== undefined ? ['label', 'raw'] : []),
]

/**
 * The properties of a node's value, found without a look at its wire side. For a wrapped member that
 * side does not count, and may well be the union again. `ofForeign` reads an io-ts codec.
 */
export const valueSideOf = (node: Node, ofForeign: (node: Node) => Keys): Keys => {
  const side = (inner: Node): Keys => valueSideOf(inner, ofForeign)
  if (node.kind === 'lazy') return through(node, side)
  if (node.kind === 'transform' && !node.instanceOf) return keysAround(node, makeKeys({}))
  if ('inner' in node) return keysAround(node, side(node.inner))
  if (node.kind === 'union')
    return joinKeys([{ names: ownNames(node) }, ...node.members.map((member) => side(member.node))])
  if (node.kind !== 'struct') return node.kind === 'foreign' ? ofForeign(node) : makeKeys({})
  return joinKeys(node.fields.map(({ name, node: part }) => (name === undefined ? side(part) : { names: [name] })))
}
