import type { CodecFor, EnvOf, Exactly } from '../../core/codec.js'
import { byTag, makeUnion, membersFrom } from './build.js'
import type { KnownLabels, Taggable, TaggedOptions, UnionOf, UnionOutput, UnionValue } from './types.js'

/**
 * A union whose member is named by a tag. Whatever the layout on the wire, the value is the member's
 * with its name under `tagKey`.
 *
 * @example
 * const Pet = C.taggedUnion('type', { dog: Dog, cat: Cat }, { wireKey: '@type', labels: { dog: 'com.acme.Dog' } })
 */
export const taggedUnion = <
  K extends string,
  M extends Taggable<K, M, Options>,
  const Options extends TaggedOptions<M> = Record<never, never>,
>(
  tagKey: K,
  members: M,
  options?: Exactly<Options, TaggedOptions<M>> & { readonly labels?: KnownLabels<Options, M> },
): CodecFor<EnvOf<M[keyof M]>, UnionValue<K, M>, UnionOutput<K, M, Options>> & UnionOf<K, M, Options> => {
  const by = byTag(tagKey, options ?? {}, options?.ignoreCase)
  return makeUnion({ kind: 'union', tagKey, members: membersFrom(members, options?.labels), by }, options?.name)
}
