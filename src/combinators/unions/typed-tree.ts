import type { Any, CodecFor, EnvOf, TypeOf } from '../../core/codec.js'
import { checkEarly } from '../../core/lazy.js'
import type { LazyNode, Node, TaggedNode } from '../../core/node.js'
import { booleanNode, firstOf, memberOf, nullNode, numberNode, stringNode } from '../../core/nodes.js'
import { get, isDict, isPlain } from '../../core/objects.js'
import { make } from '../../entry/make.js'
import { nameOf, nodeOf } from '../../interop/node-of.js'
import { layoutOf } from '../../layouts/index.js'
import { labelKey, labelsOf } from '../../shape/members.js'
import { requireTagged } from './build.js'

/** A JSON value with values of `A` anywhere in it. */
export type TypedTree<A> = A | string | number | boolean | null | TypedTree<A>[] | { [key: string]: TypedTree<A> }

const branchOf = (value: unknown): string => (Array.isArray(value) ? 'array' : isDict(value) ? 'object' : 'scalar')

const treeOf = (union: Node, tagged: TaggedNode, self: LazyNode): Node => {
  const { by, members, tagKey } = tagged
  const layout = layoutOf(by)
  const wrapped = by.layout === 'wrapperObject' || by.layout === 'wrapperArray'
  const names = new Set<unknown>([...members.map(({ name }) => name), by.keepAs])

  // A wrapper looks like any other object or array, so only a known label marks one.
  const carriesTag = (input: unknown): boolean => {
    const label = layout.open(input)?.label
    return label !== undefined && (!wrapped || labelsOf(tagged).has(labelKey(tagged, label)))
  }
  const isTyped = (value: unknown): boolean => {
    if (!isPlain(value)) return isDict(value)
    const name = get(value, tagKey as string)
    return name !== undefined && (names.has(name) || (!wrapped && by.wireKey === tagKey))
  }
  return {
    kind: 'union',
    members: [
      memberOf('typed', union),
      memberOf('array', { kind: 'array', item: self }),
      memberOf('object', { kind: 'record', key: stringNode, value: self, into: 'object' }),
      memberOf('scalar', firstOf([stringNode, numberNode, booleanNode, nullNode])),
    ],
    by: { how: 'function', select: (input) => (carriesTag(input) ? 'typed' : branchOf(input)) },
    writer: (value) => (isTyped(value) ? 'typed' : branchOf(value)),
  }
}

/**
 * Any JSON value in which each object that carries the union's tag, at any depth, is decoded by the union.
 *
 * @example
 * const Meta = C.typedTree(C.taggedUnion('$type', { Money })) // {"meta": [{"$type": "Money", "cents": 5}, 1]}
 */
export const typedTree = <U extends Any>(union: U): CodecFor<EnvOf<U>, TypedTree<TypeOf<U>>, unknown> => {
  const node = nodeOf(union)
  checkEarly(() => requireTagged(node, 'typedTree'))
  const self: LazyNode = {
    kind: 'lazy',
    name: 'TypedTree',
    define: () => treeOf(node, requireTagged(node, 'typedTree'), self),
  }
  return make(self, `TypedTree<${nameOf(union)}>`)
}
