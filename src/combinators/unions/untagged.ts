import type { Any, CodecFor, EnvOf, OutputOf, TypeOf } from '../../core/codec.js'
import { firstOf } from '../../core/nodes.js'
import { make } from '../../entry/make.js'
import { nameOf, nodeOf } from '../../interop/node-of.js'
import { makeUnion, membersFrom } from './build.js'
import type { Taggable, UnionOf, UnionOutput, UnionValue } from './types.js'

/**
 * A union with no tag on the wire. The member is deduced from the input's kind and keys, whatever
 * their order or that of the members. `tag` adds the member's name to the value.
 *
 * @example
 * const Shape = C.deducedUnion({ circle: C.struct({ radius: t.number }), square: C.struct({ side: t.number }) }, { tag: 'kind' })
 */
export const deducedUnion = <M extends Taggable<K, M, 'untagged'>, K extends string | undefined = undefined>(
  members: M,
  options?: { readonly tag?: K },
): CodecFor<EnvOf<M[keyof M]>, UnionValue<K, M>, UnionOutput<K, M, 'untagged'>> & UnionOf<K, M, 'untagged'> =>
  makeUnion({ kind: 'union', tagKey: options?.tag, members: membersFrom(members), by: { how: 'deduction' } })

/**
 * A union whose member a function names, from the input as it was sent. `undefined` is `no_match`.
 *
 * @example
 * const Reply = C.selectUnion({ ok: Ok, failed: Failed }, (input) => (HasCode.is(input) && input.code < 10 ? 'ok' : 'failed'))
 */
export const selectUnion = <M extends Taggable<K, M, 'untagged'>, K extends string | undefined = undefined>(
  members: M,
  select: (input: unknown) => NoInfer<keyof M & string> | undefined,
  options?: { readonly tag?: K },
): CodecFor<EnvOf<M[keyof M]>, UnionValue<K, M>, UnionOutput<K, M, 'untagged'>> & UnionOf<K, M, 'untagged'> =>
  makeUnion({
    kind: 'union',
    tagKey: options?.tag,
    members: membersFrom(members),
    by: { how: 'function', select },
  })

/**
 * The first member that decodes. If none does, the errors are those of the closest.
 *
 * @example
 * const Id = C.union([t.string, t.number])
 */
export const union = <const Cs extends ReadonlyArray<Any>>(
  members: Cs,
): CodecFor<EnvOf<Cs[number]>, TypeOf<Cs[number]>, OutputOf<Cs[number]>> =>
  make(firstOf(members.map(nodeOf)), `(${members.map(nameOf).join(' | ')})`)
