import type { Either } from 'fp-ts/lib/Either.js'
import type { Any, CodecFor, EnvOf, OutputOf, TypeOf } from '../../core/codec.js'
import { fail } from '../../core/failure.js'
import type { Annotations, Node } from '../../core/node.js'
import { oneLine } from '../../core/text.js'
import { make } from '../../entry/make.js'
import { nameOf, nodeOf } from '../../interop/node-of.js'

/**
 * Converts a codec's values to and from another type. `decode` gives a message on the left for
 * `invalid_value`. All three functions must be pure.
 *
 * @example
 * C.transform(t.string, { decode: (text) => E.right(text.trim()), encode: (text) => text, is: t.string.is })
 */
export const transform = <C extends Any, B>(
  codec: C,
  ways: {
    readonly decode: (value: TypeOf<C>) => Either<string, B>
    // The second half lets the function give literals without `as const`.
    readonly encode: ((value: B) => unknown) & NoInfer<(value: never) => TypeOf<C>>
    readonly is: ((value: unknown) => value is B) | ((value: unknown) => boolean)
  },
): CodecFor<EnvOf<C>, B, OutputOf<C>> => {
  const node: Node = {
    kind: 'transform',
    inner: nodeOf(codec),
    decode: (value, _, input) => {
      const result = ways.decode(value)
      return result._tag === 'Right' ? result.right : fail('invalid_value', oneLine(result.left), input)
    },
    encode: (value) => ways.encode(value as B),
    is: (value) => Boolean(ways.is(value)),
    stateless: true,
  }
  return make(node, nameOf(codec))
}

/**
 * Adds a check, which must be pure. A type guard narrows the type.
 *
 * @example
 * C.refine(t.number, (n) => n > 0, 'expected a positive number')
 */
export function refine<C extends Any, B extends TypeOf<C>>(
  codec: C,
  predicate: (value: TypeOf<C>) => value is B,
  message: string,
): CodecFor<EnvOf<C>, B, OutputOf<C>>
export function refine<C extends Any>(
  codec: C,
  predicate: (value: TypeOf<C>) => boolean,
  message: string,
): CodecFor<EnvOf<C>, TypeOf<C>, OutputOf<C>>
export function refine(codec: Any, test: (value: unknown) => boolean, message: string): unknown {
  return make({ kind: 'refine', inner: nodeOf(codec), test, message: oneLine(message) }, nameOf(codec))
}

/** The marks that a codec keeps when it is annotated: its fields, its members, its class. */
export type Marks<C> = [keyof C & Mark] extends [never] ? unknown : Pick<C, keyof C & Mark>
type Mark = 'fields' | '_union' | '_class' | '_boxed'

/**
 * Adds notes for JSON Schema and OpenAPI. They change neither decoding nor encoding.
 *
 * @example
 * C.annotate(t.string, { name: 'Email', description: 'Where receipts go', jsonSchema: { format: 'email' } })
 */
export const annotate = <C extends Any>(
  codec: C,
  notes: Annotations,
): CodecFor<EnvOf<C>, TypeOf<C>, OutputOf<C>> & Marks<C> => {
  const node = nodeOf(codec)
  const extras = 'fields' in codec ? { fields: codec.fields } : undefined
  return make({ ...node, notes: { ...node.notes, ...notes } }, notes.name ?? nameOf(codec), extras)
}
