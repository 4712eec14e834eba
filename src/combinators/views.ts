import type { Any, CodecFor, EnvOf, TypeOf } from '../core/codec.js'
import { make } from '../entry/make.js'
import { nameOf, nodeOf } from '../interop/node-of.js'

/**
 * An encoder that also writes the fields of one view, at any depth. It decodes as `codec` does.
 *
 * @example
 * const User = C.struct({ name: t.string, email: C.field(t.string, { views: ['admin'] }) })
 * C.view(User, 'admin').encode(user)
 */
export const view = <C extends Any>(codec: C, name: string): CodecFor<EnvOf<C>, TypeOf<C>, unknown> =>
  make({ kind: 'scope', inner: nodeOf(codec), settings: { view: name } }, nameOf(codec))

/**
 * An encoder that writes no tags, at any depth. It decodes as `codec` does.
 *
 * @example
 * C.withoutTags(Pet).encode({ type: 'dog', name: 'Rex' }) // { name: 'Rex' }
 */
export const withoutTags = <C extends Any>(codec: C): CodecFor<EnvOf<C>, TypeOf<C>, unknown> =>
  make({ kind: 'scope', inner: nodeOf(codec), settings: { tags: false } }, nameOf(codec))
