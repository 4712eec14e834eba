import type { Any, CodecFor, EnvOf, Flat, OutputOf, TypeOf } from '../../core/codec.js'
import { DefinitionError } from '../../core/errors.js'
import { type Failure, fail, gather, rekey, under } from '../../core/failure.js'
import { checkEarly } from '../../core/lazy.js'
import type { Node, RecordNode, TransformNode } from '../../core/node.js'
import { firstOf, keyedField, stringNode } from '../../core/nodes.js'
import { type Dict, isRecord, once, put } from '../../core/objects.js'
import { quote } from '../../core/text.js'
import { make } from '../../entry/make.js'
import { nameOf, nodeOf } from '../../interop/node-of.js'
import { OPAQUE } from '../../shape/key-table.js'
import { keysOf } from '../../shape/keys.js'
import { ANY, ARRAY, kindsOf } from '../../shape/kinds.js'

/** More than any report holds by default, and few enough for a small heap. */
const MOST_REPEATS = 10_000

/** The same values in another container. */
const rearranged = (inner: Node, ways: Pick<TransformNode, 'decode' | 'encode' | 'is'>): TransformNode => ({
  kind: 'transform',
  inner,
  ...ways,
  rearranges: true,
  stateless: true,
})

/** A fault for each item whose key an earlier item has. */
const repeats = (
  keys: ReadonlyArray<unknown>,
  fault: (key: unknown, first: number) => Failure,
): Failure | undefined => {
  const firsts = new Map<unknown, number>()
  let failure: Failure | undefined
  for (const [index, key] of keys.entries()) {
    const first = firsts.get(key)
    if (first === undefined) firsts.set(key, index)
    else if ((failure?.count ?? 0) <= MOST_REPEATS) failure = gather(failure, fault(key, first), index)
  }
  return failure
}

/** Items that are written the same are then the same value, which two equal objects are not. */
const isScalar = (node: Node): boolean => {
  if (node.kind === 'refine') return isScalar(node.inner)
  if (node.kind === 'foreign') return node.form?.of === 'same' && isScalar(node.form.node)
  return node.kind === 'literal' || (node.kind === 'primitive' && node.type !== 'unknown')
}

/**
 * An array on the wire and a `Set` in the value. As in io-ts-types, an item that repeats is an error.
 *
 * @example
 * C.set(t.string) // ["a", "b"] ↔ Set { 'a', 'b' }
 */
export const set = <C extends Any>(item: C): CodecFor<EnvOf<C>, Set<TypeOf<C>>, Array<OutputOf<C>>> => {
  const notes = isScalar(nodeOf(item)) ? { jsonSchema: { uniqueItems: true } } : undefined
  const node = rearranged(
    { kind: 'array', item: nodeOf(item), notes },
    {
      decode: (decoded) => {
        const items = decoded as unknown[]
        const unique = new Set(items)
        return unique.size === items.length
          ? unique
          : repeats(items, (value, first) => fail('invalid_value', `repeats item ${first}`, value))
      },
      encode: (items) => [...(items as Set<unknown>)],
      is: (items) => items instanceof Set,
    },
  )
  return make(node, `Set<${nameOf(item)}>`)
}

/**
 * An item or an array of items on the wire, and always an array in the value. `collapse` writes a lone item bare.
 *
 * @example
 * C.oneOrMany(t.string) // "a" and ["a"] → ['a']
 */
export const oneOrMany = <
  C extends Any,
  const Options extends { readonly collapse?: boolean | undefined } = { collapse: false },
>(
  codec: C,
  options?: Options,
): CodecFor<
  EnvOf<C>,
  Array<TypeOf<C>>,
  Array<OutputOf<C>> | (true extends Options['collapse'] ? OutputOf<C> : never)
> => {
  const item = nodeOf(codec)
  const one = rearranged(item, {
    decode: (value, _, input) =>
      input === undefined ? fail('invalid_type', 'expected a value, got undefined', input) : [value],
    encode: (items) => (items as unknown[])[0],
    is: Array.isArray,
  })
  // A lone item that is written as an array would be read back as many.
  const mayBeArray = (value: unknown): boolean =>
    kindsOf(item) === ANY ? Array.isArray(value) || value instanceof Set : (kindsOf(item) & ARRAY) !== 0
  const collapses = (items: unknown): boolean => Array.isArray(items) && items.length === 1 && !mayBeArray(items[0])
  const node: Node = {
    ...firstOf([{ kind: 'array', item }, one]),
    writer: (items) => (options?.collapse && collapses(items) ? '1' : '0'),
  }
  return make(node, `OneOrMany<${nameOf(codec)}>`)
}

/**
 * An object on the wire and an array in the value: each entry's key becomes the field `key` of its item.
 *
 * @example
 * C.indexedBy(Pet, 'name') // {"Rex": {"legs": 4}} ↔ [{ name: 'Rex', legs: 4 }]
 */
export const indexedBy = <C extends Any>(
  codec: C,
  key: keyof TypeOf<C> & string,
): CodecFor<EnvOf<C>, Array<TypeOf<C>>, Record<string, unknown>> => {
  const item = nodeOf(codec)
  const keyField = once((): string => {
    const { claims, known, traits } = keysOf(item)
    const path =
      claims.find((claim) => claim.name === key)?.path ?? (known.has(key) || traits & OPAQUE ? [key] : undefined)
    if (path?.length !== 1)
      throw new DefinitionError(`indexedBy needs items with a field ${quote(key)} under a key of its own`)
    return path[0] as string
  })
  checkEarly(keyField)
  const inner: RecordNode = { kind: 'record', key: stringNode, value: item, into: 'map', keyField }
  const node = rearranged(inner, {
    decode: (decoded) => {
      const items = [...(decoded as Map<string, Dict>)]
      const ids = items.map(([, value]) => (value[key] instanceof Date ? +value[key] : (value[key] ?? value)))
      const twice = repeats(ids, (_, first) =>
        fail('invalid_value', `means the same key as ${quote(items[first]?.[0])}`, undefined),
      )
      return twice ? rekey(twice, (index) => items[index as number]?.[0]) : items.map(([, value]) => value)
    },
    // The encoder takes each entry's key from what the item writes, so these only keep the items apart.
    encode: (items) => new Map(Array.from(items as unknown[], (value, index) => [String(index), value])),
    is: Array.isArray,
  })
  return make(node, `IndexedBy<${nameOf(codec)}>`)
}

/**
 * An array of key and value pairs on the wire, and a record in the value. A key that repeats is an error.
 *
 * @example
 * C.entries(t.number, { key: 'name' }) // [{"name": "a", "value": 1}] ↔ { a: 1 }
 */
export const entries = <C extends Any, K extends string = 'key', V extends string = 'value'>(
  codec: C,
  names?: { readonly key?: K | undefined; readonly value?: V | undefined },
): CodecFor<EnvOf<C>, Record<string, TypeOf<C>>, Array<Flat<{ [P in K]: string } & { [P in V]: OutputOf<C> }>>> => {
  const keyName = names?.key ?? 'key'
  const valueName = names?.value ?? 'value'
  if (keyName === valueName)
    throw new DefinitionError(`the key and the value of an entry both use the key ${quote(keyName)}`)
  const fields = [keyedField('key', stringNode, keyName), keyedField('value', nodeOf(codec), valueName)]
  const node = rearranged(
    { kind: 'array', item: { kind: 'struct', fields, unknownKeys: 'strip' } },
    {
      decode: (decoded) => {
        const pairs = decoded as Array<{ key: string; value: unknown }>
        const result: Dict = {}
        for (const { key, value } of pairs) put(result, key, value)
        if (Object.keys(result).length === pairs.length) return result
        const keys = pairs.map(({ key }) => key)
        return repeats(keys, (key, first) =>
          under(keyName, fail('invalid_value', `repeats the key ${quote(key)} of item ${first}`, key)),
        )
      },
      encode: (record) => Object.entries(record as Dict).map(([key, value]) => ({ key, value })),
      is: isRecord,
    },
  )
  return make(node, `Entries<${nameOf(codec)}>`)
}
