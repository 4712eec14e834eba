import type { Any, CodecFor, EnvOf, OutputOf, TypeOf } from '../core/codec.js'
import { make } from '../entry/make.js'
import { nodeOf } from '../interop/node-of.js'

/**
 * A codec that is defined on first use, so that it can refer to itself. It needs a type annotation.
 *
 * @example
 * const Tree: C.Codec<Tree> = C.lazy('Tree', () => C.struct({ children: C.array(Tree) }))
 */
export const lazy = <C extends Any>(name: string, define: () => C): CodecFor<EnvOf<C>, TypeOf<C>, OutputOf<C>> =>
  make({ kind: 'lazy', name, define: () => nodeOf(define()) }, name)
