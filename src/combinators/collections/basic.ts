import type { Any, CodecFor, EnvOf, OutputOf, Typed, TypeOf } from '../../core/codec.js'
import { type DecodeError, DefinitionError } from '../../core/errors.js'
import { checkEarly } from '../../core/lazy.js'
import type { RecordNode } from '../../core/node.js'
import { make } from '../../entry/make.js'
import { nameOf, nodeOf } from '../../interop/node-of.js'
import { expectedBy } from '../../shape/expected.js'
import { kindsOf, STRING } from '../../shape/kinds.js'

/**
 * An array of one kind of item.
 *
 * @example
 * C.array(Pet)
 */
export const array = <C extends Any>(item: C): CodecFor<EnvOf<C>, Array<TypeOf<C>>, Array<OutputOf<C>>> =>
  make({ kind: 'array', item: nodeOf(item) }, `Array<${nameOf(item)}>`)

/**
 * An array that keeps its good items and says what it dropped. It writes `values`.
 *
 * @example
 * C.partition(t.number).decode([1, 'x']) // right({ values: [1], errors: [{ path: [1], … }] })
 */
export const partition = <C extends Any>(
  item: C,
): CodecFor<EnvOf<C>, { values: Array<TypeOf<C>>; errors: DecodeError[] }, Array<OutputOf<C>>> =>
  make({ kind: 'array', item: nodeOf(item), partition: true }, `Partition<${nameOf(item)}>`)

/**
 * An array of fixed length, with a codec for each place.
 *
 * @example
 * C.tuple([t.number, t.number])
 */
export const tuple = <const Cs extends ReadonlyArray<Any>>(
  items: Cs,
): CodecFor<
  EnvOf<Cs[number]>,
  { -readonly [I in keyof Cs]: TypeOf<Cs[I]> },
  { -readonly [I in keyof Cs]: OutputOf<Cs[I]> }
> => make({ kind: 'tuple', items: items.map(nodeOf) }, `[${items.map(nameOf).join(', ')}]`)

const recordNode = (keyCodec: Typed, value: Any, into: RecordNode['into']): RecordNode => {
  const key = nodeOf(keyCodec)
  checkEarly(() => {
    if (kindsOf(key) & STRING) return
    throw new DefinitionError(
      `keys are strings on the wire, but the key codec takes ${expectedBy(key)}; for numbers use coerce.int`,
    )
  })
  return { kind: 'record', key, value: nodeOf(value), into }
}

/** A record with keys from a closed list need not have them all. */
export type RecordOf<K, V> = [K] extends [string | number]
  ? Record<never, never> extends Record<K, V>
    ? Record<K, V>
    : { [P in K]?: V }
  : never

/**
 * An object with any number of keys. A bad key is an error, and so are two that decode to the same.
 *
 * @example
 * C.record(t.string, t.number)
 */
export const record = <K extends Typed & { readonly _A: string | number }, V extends Any>(
  key: K,
  value: V,
): CodecFor<
  EnvOf<K | V>,
  RecordOf<TypeOf<K>, TypeOf<V>>,
  RecordOf<OutputOf<K> extends string ? OutputOf<K> : string, OutputOf<V>>
> => make(recordNode(key, value, 'object'), `Record<${nameOf(key)}, ${nameOf(value)}>`)

/**
 * An object on the wire and a `Map` with decoded keys in the value. Two keys that decode to the same are an error.
 *
 * @example
 * C.map(C.coerce.int, t.string) // {"1": "a"} ↔ Map { 1 => 'a' }
 */
export const map = <K extends Any, V extends Any>(
  key: K,
  value: V,
): CodecFor<EnvOf<K | V>, Map<TypeOf<K>, TypeOf<V>>, Record<string, OutputOf<V>>> =>
  make(recordNode(key, value, 'map'), `Map<${nameOf(key)}, ${nameOf(value)}>`)
