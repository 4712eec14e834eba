import type * as t from 'io-ts'
import type { Marks } from '../combinators/values/transform.js'
import type { Codec } from '../core/codec.js'
import { make } from '../entry/make.js'
import { nodeOf } from '../interop/node-of.js'
import { documentOf, type JsonSchema } from './json-schema.js'
import { valueSide } from './value-side.js'

type Convert = (options: {
  readonly target: string
  readonly libraryOptions?: Record<string, unknown> | undefined
}) => JsonSchema

/**
 * A codec that is also a Standard JSON Schema.
 *
 * @example
 * const Body: CodecWithJsonSchema<{ name: string }> = withJsonSchema(C.struct({ name: t.string }))
 */
export interface CodecWithJsonSchema<A, O = A> extends Codec<A, O> {
  readonly '~standard': Codec<A, O>['~standard'] & {
    readonly jsonSchema: { readonly input: Convert; readonly output: Convert }
  }
}

/**
 * The same codec as a Standard JSON Schema, for libraries that both validate and publish a schema.
 *
 * @example
 * withJsonSchema(Pet)['~standard'].jsonSchema.input({ target: 'draft-07' })
 */
export const withJsonSchema = <C extends t.Any>(codec: C): CodecWithJsonSchema<C['_A'], C['_O']> & Marks<C> => {
  const node = nodeOf(codec)
  const extras = 'fields' in codec ? { fields: codec.fields } : undefined
  const copy = make<CodecWithJsonSchema<C['_A'], C['_O']> & Marks<C>>(node, codec.name, extras)
  const input: Convert = ({ target }) => documentOf(node, target, true)
  const output: Convert = ({ target }) => documentOf(valueSide(node), target, true)
  // Not enumerable, so that a clone made by io-ts-types does not answer with this codec's `validate`.
  return Object.defineProperty(copy, '~standard', { value: { ...copy['~standard'], jsonSchema: { input, output } } })
}
