import type * as t from 'io-ts'
import type { Any, Codec, CodecFor, EnvOf, OutputOf, TypeOf } from '../core/codec.js'
import { type DecodeErrors, DefinitionError } from '../core/errors.js'
import { make } from '../entry/make.js'
import { nameOf, nodeOf } from '../interop/node-of.js'
import { formatErrors } from '../report/format.js'

/**
 * An io-ts codec as a `Codec`: the same values, with this library's errors, limits and speed.
 *
 * @example
 * const User = C.fromIoTs(t.type({ name: t.string }))
 */
export const fromIoTs = <C extends t.Any>(codec: C): Codec<t.TypeOf<C>, t.OutputOf<C>> =>
  make(nodeOf(codec), codec.name)

/** What `decodeOrThrow` throws. Its message is `formatErrors(errors)`. */
export class DecodeFailure extends Error {
  override readonly name = 'DecodeFailure'
  readonly errors: DecodeErrors

  constructor(errors: DecodeErrors) {
    super(formatErrors(errors))
    this.errors = errors
  }
}

/**
 * Decodes to the value, or throws a `DecodeFailure`.
 *
 * @example
 * const config = C.decodeOrThrow(Config)(process.env)
 */
export const decodeOrThrow = <C extends t.Any>(codec: C): ((input: unknown) => t.TypeOf<C>) => {
  const { decode } = fromIoTs(codec)
  return (input) => {
    const result = decode(input)
    if (result._tag === 'Left') throw new DecodeFailure(result.left)
    return result.right
  }
}

/**
 * Other limits than the default of 1,000 levels of nesting and 1,000 errors.
 *
 * @example
 * const Body = C.withLimits(Order, { maxDepth: 20, maxErrors: 10 })
 */
export const withLimits = <C extends Any>(
  codec: C,
  limits: { readonly maxDepth?: number | undefined; readonly maxErrors?: number | undefined },
): CodecFor<EnvOf<C>, TypeOf<C>, OutputOf<C>> => {
  const given = (['maxDepth', 'maxErrors'] as const).flatMap((name) => {
    const limit = limits[name]
    if (limit === undefined) return []
    if (limit >= 1 && Math.floor(limit) === limit) return [[name, limit]]
    throw new DefinitionError(`${name} must be a whole number from 1 up, got ${limit}`)
  })
  const node = nodeOf(codec)
  const [inner, before] = node.kind === 'scope' ? [node.inner, node.settings] : [node, {}]
  return make({ kind: 'scope', inner, settings: { ...before, ...Object.fromEntries(given) } }, nameOf(codec))
}
