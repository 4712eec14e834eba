import type { EnvOf } from '../../core/codec.js'
import { DefinitionError } from '../../core/errors.js'
import { force } from '../../core/lazy.js'
import type { Node, WirePath } from '../../core/node.js'
import { isTagged, memberOf, nullNode, unknownNode } from '../../core/nodes.js'
import { type Dict, get } from '../../core/objects.js'
import { quote } from '../../core/text.js'
import { type Field, type FieldOf, makeField, type Part, specOf } from '../objects/field.js'

/** `{ [key]: null }` ↔ `null`, with any tag or none beside it. */
const nullUnder = (keys: ReadonlyArray<string>, wireKey: string): Node => ({
  kind: 'transform',
  inner: {
    kind: 'struct',
    fields: [
      { place: 'keyed', name: 'value', node: nullNode, paths: keys.map((key): WirePath => [key]) },
      { place: 'keyed', name: 'tag', node: unknownNode, paths: [[wireKey]], optional: true, shared: true },
    ],
    unknownKeys: 'strip',
  },
  decode: () => null,
  encode: () => ({ value: null }),
  is: (value) => value === null,
  stateless: true,
})

/** The union with the layout `{ [wireKey]: tag, [key]: value }`, ready to be flattened into the parent. */
const beside = (node: Node, wireKey: string, keys: ReadonlyArray<string>): Node => {
  const again = (inner: Node): Node => beside(inner, wireKey, keys)
  if (isTagged(node)) {
    const [content = '', ...aliases] = keys
    return { ...node, notes: undefined, by: { ...node.by, wireKey, layout: { content, aliases, sibling: true } } }
  }
  if (node.kind === 'lazy') return { kind: 'lazy', name: node.name, define: () => again(force(node)) }
  if (node.kind === 'context') return { kind: 'context', choose: (env) => again(node.choose(env)) }
  if ('inner' in node) return { ...node, notes: undefined, inner: again(node.inner) }
  const [first, second, third] = node.kind === 'union' && node.by.how === 'order' ? node.members : []
  if (first?.node !== nullNode || second === undefined || third !== undefined) {
    throw new DefinitionError('siblingTag takes a tagged union, which may be nullable or optional')
  }
  const isNull = (input: unknown): boolean =>
    keys.map((key) => get(input as Dict, key)).find((wire) => wire !== undefined) === null
  return {
    kind: 'union',
    members: [memberOf('null', nullUnder(keys, wireKey)), memberOf('tagged', again(second.node))],
    by: { how: 'function', select: (input) => (isNull(input) ? 'null' : 'tagged') },
    writer: (value) => (value === null ? 'null' : 'tagged'),
  }
}

/**
 * A field whose tag is a key of the parent. Two fields may share one tag. A null or absent value needs none.
 *
 * @example
 * C.struct({ animal: C.siblingTag(Animal, 'animalType') }) // {"animalType": "dog", "animal": {"name": "Rex"}}
 */
export const siblingTag = <P extends Part>(
  union: P,
  wireKey: string,
): Field<EnvOf<P>, FieldOf<P>['value'], unknown, FieldOf<P>['optional'], 'elsewhere'> =>
  makeField({
    ...specOf(union),
    sibling: (node, keys) => {
      if (keys.includes(wireKey)) throw new DefinitionError(`a field and its tag both use the key ${quote(wireKey)}`)
      return beside(node, wireKey, keys)
    },
  })
