import type { Any, CodecFor, EnvOf, OutputOf, TypeOf } from '../../core/codec.js'
import type { Node } from '../../core/node.js'
import { unknownNode } from '../../core/nodes.js'
import { make } from '../../entry/make.js'
import { nodeOf } from '../../interop/node-of.js'
import { type Field, makeField } from '../objects/field.js'

/** `any` would swallow the needs of every other part. */
type Needs<R> = unknown extends R ? unknown : R

/**
 * A codec that is chosen or built from the environment, once per decode.
 *
 * @example
 * const Price = C.contextual((env: { legacy: boolean }) => (env.legacy ? C.coerce.number : t.number))
 */
export const contextual = <R, C extends Any>(
  choose: (env: R) => C,
): CodecFor<Needs<R> & EnvOf<C>, TypeOf<C>, OutputOf<C>> =>
  make({ kind: 'context', choose: (env) => nodeOf(choose(env as R)) }, 'contextual')

/**
 * A field that comes from the environment. It is never read from the wire, nor written to it.
 *
 * @example
 * C.struct({ text: t.string, tenant: C.injected((env: { tenant: string }) => env.tenant) })
 */
export const injected = <R, A>(from: (env: R) => A): Field<Needs<R>, A, never, false, 'never'> => {
  const node: Node = {
    kind: 'transform',
    inner: unknownNode,
    decode: (_, { env }) => from(env as R),
    encode: () => undefined,
    is: () => true,
  }
  return makeField({ node, injected: true })
}
