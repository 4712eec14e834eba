import type { KeyedField, LiteralNode, Member, Node, PrimitiveNode, TaggedNode, UnionNode } from './node.js'

export const stringNode: PrimitiveNode = { kind: 'primitive', type: 'string' }
export const numberNode: PrimitiveNode = { kind: 'primitive', type: 'number' }
export const booleanNode: PrimitiveNode = { kind: 'primitive', type: 'boolean' }
export const unknownNode: PrimitiveNode = { kind: 'primitive', type: 'unknown' }
export const nullNode: LiteralNode = { kind: 'literal', entries: [[null, null]] }

export const literalNode = (values: ReadonlyArray<unknown>): LiteralNode => ({
  kind: 'literal',
  entries: values.map((value) => [value, value]),
})

export const memberOf = (name: string, node: Node): Member => ({ name, node, labels: [name] })

/** The union of `nodes` in which the first that decodes wins. Members are named by index. */
export const firstOf = (nodes: ReadonlyArray<Node>): UnionNode => ({
  kind: 'union',
  members: nodes.map((node, index) => memberOf(String(index), node)),
  by: { how: 'order' },
})

export const keyedField = (name: string, node: Node, key: string = name): KeyedField => ({
  place: 'keyed',
  name,
  node,
  paths: [[key]],
})

export const isTagged = (node: Node): node is TaggedNode => node.kind === 'union' && node.by.how === 'tag'
