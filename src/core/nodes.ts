import type {
  FieldNode,
  Form,
  InlineField,
  KeyedField,
  LayoutSpec,
  LiteralNode,
  Member,
  Node,
  PrimitiveNode,
  TaggedNode,
  UnionNode,
} from './node.js'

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

export const spreadField = (node: Node): InlineField => ({ place: 'inline', name: undefined, prefix: '', node })

/** The key of a field that has just one. */
export const soleKey = (field: FieldNode): string | undefined =>
  field.place === 'keyed' && field.paths.length === 1 && field.paths[0]?.length === 1 ? field.paths[0][0] : undefined

export const isWritten = ({ writeOnly, views }: FieldNode, view: string | undefined): boolean =>
  !writeOnly && (views === undefined || (view !== undefined && views.includes(view)))

export const isTagged = (node: Node): node is TaggedNode => node.kind === 'union' && node.by.how === 'tag'

export const isWrapper = (layout: LayoutSpec): layout is 'wrapperObject' | 'wrapperArray' =>
  layout === 'wrapperObject' || layout === 'wrapperArray'

/** The form of an io-ts codec, where that may stand in for the codec itself. */
export const plainForm = (node: Node): Form | undefined =>
  node.kind === 'foreign' && node.plain ? node.form : undefined
