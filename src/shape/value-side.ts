import { through } from '../core/lazy.js'
import type { Node, UnionNode } from '../core/node.js'
import { CLASSED, joinKeys, type Keys, keysAround, makeKeys, seesUndeclared, UNNAMED } from './key-table.js'

/** The properties that a union puts on its values itself. */
export const ownNames = ({ by, tagKey }: UnionNode): string[] => [
  ...(tagKey === undefined ? [] : [tagKey]),
  ...(by.how === 'tag' && by.keepAs !== undefined ? ['label', 'raw'] : []),
]

/**
 * The properties of a node's value, found without a look at its wire side. For a wrapped member that
 * side does not count, and may well be the union again. `ofLeaf` gives the keys of a node with no parts to look into.
 */
export const valueSideOf = (node: Node, ofLeaf: (node: Node) => Keys): Keys => {
  const side = (inner: Node): Keys => valueSideOf(inner, ofLeaf)
  if (node.kind === 'lazy') return through(node, side)
  if (node.kind === 'transform' && !node.instanceOf) return keysAround(node, makeKeys({}))
  if ('inner' in node) return keysAround(node, side(node.inner))
  if (node.kind === 'union')
    return joinKeys([{ names: ownNames(node) }, ...node.members.map((member) => side(member.node))])
  if (node.kind === 'struct') {
    const parts = node.fields.map(({ name, node: part }) => (name === undefined ? side(part) : { names: [name] }))
    return joinKeys([...parts, { traits: node.unknownKeys === 'keep' ? UNNAMED : 0 }])
  }
  const keys = ofLeaf(node)
  return makeKeys({
    names: keys.names,
    traits: (keys.traits & (CLASSED | UNNAMED)) | (seesUndeclared(keys) ? UNNAMED : 0),
  })
}
