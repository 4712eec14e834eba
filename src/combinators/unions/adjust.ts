import type { CodecFor, EnvOf, Exactly, Flat, OutputOf, TypeOf } from '../../core/codec.js'
import { DefinitionError } from '../../core/errors.js'
import type { UnionNode } from '../../core/node.js'
import { isTagged } from '../../core/nodes.js'
import { quote } from '../../core/text.js'
import { makeUnion, membersFrom, requireMember, requireTagged, unionIn } from './build.js'
import type {
  AnyTagged,
  AnyUnion,
  Labels,
  MembersOf,
  Taggable,
  TagKeyOf,
  UnionOf,
  UnionOutput,
  UnionValue,
  WireOf,
} from './types.js'

type Like<U extends AnyUnion> = UnionOf<TagKeyOf<U>, MembersOf<U>, WireOf<U>>

/** What one member writes when its tag is left out. */
type Bare<U extends AnyUnion, N extends keyof MembersOf<U>> =
  WireOf<U> extends { layout: { content: infer Content extends string } }
    ? { [P in Content]: UnionOutput<undefined, Pick<MembersOf<U>, N>, 'untagged'> }
    : UnionOutput<undefined, Pick<MembersOf<U>, N>, 'untagged'>

const namesOf = ({ members }: UnionNode): string[] => members.map((member) => member.name)

export interface DefaultOptions {
  /** `'missingOrUnknown'` also takes unknown tags, as Jackson's `defaultImpl` does. */
  readonly when?: 'missing' | 'missingOrUnknown' | undefined
  /** The default member is written without its tag. */
  readonly omitTag?: boolean | undefined
}

/**
 * Names the member for input that has no tag. In a deduced union it settles the ties that it is part of.
 *
 * @example
 * const Pet = C.defaultSubtype(C.taggedUnion('type', { dog: Dog, cat: Cat }), 'cat') // {"name": "Tom"} is a cat
 */
export const defaultSubtype = <
  U extends AnyUnion,
  N extends keyof MembersOf<U> & string,
  const Options extends DefaultOptions = { omitTag: false },
>(
  union: U,
  name: N,
  options?: Exactly<Options, DefaultOptions>,
): CodecFor<EnvOf<U>, TypeOf<U>, Options extends { omitTag: true } ? OutputOf<U> | Bare<U, N> : OutputOf<U>> &
  Like<U> => {
  const node = unionIn(union, 'defaultSubtype')
  const { by } = node
  requireMember(name, namesOf(node))
  if (by.how === 'deduction') return makeUnion({ ...node, by: { ...by, fallback: name } })
  if (by.how === 'function') return makeUnion({ ...node, by: { ...by, select: (input) => by.select(input) ?? name } })
  const fallback = { name, takesUnknown: options?.when === 'missingOrUnknown', omitTag: options?.omitTag ?? false }
  return makeUnion({ ...node, by: { ...requireTagged(node, 'defaultSubtype').by, fallback } })
}

/**
 * Keeps input with an unknown tag as `{ [tagKey]: 'unknown', label, raw }`, and writes `raw` back unchanged.
 * A known tag with a bad body still fails.
 *
 * @example
 * const Event = C.keepUnknown(C.taggedUnion('action', { opened: Opened }), { as: 'other' })
 */
export const keepUnknown = <U extends AnyTagged, As extends string = 'unknown'>(
  union: U,
  options?: { readonly as?: As | undefined },
): CodecFor<
  EnvOf<U>,
  TypeOf<U> | Flat<{ [P in TagKeyOf<U>]: As } & { label: string | number | boolean; raw: unknown }>,
  unknown
> &
  Like<U> => {
  const node = requireTagged(unionIn(union, 'keepUnknown'), 'keepUnknown')
  const keepAs = options?.as ?? 'unknown'
  if (namesOf(node).includes(keepAs))
    throw new DefinitionError(`there is a member ${quote(keepAs)} already; choose another name with "as"`)
  if (node.tagKey === 'label' || node.tagKey === 'raw') {
    throw new DefinitionError(
      `the tag ${quote(node.tagKey)} clashes with a property of kept values; give it as wireKey`,
    )
  }
  return makeUnion({ ...node, by: { ...node.by, keepAs } })
}

type Relabelled<Wire, Options> = Wire extends object ? Wire & Options : Wire

/**
 * A new union with more members, and all else as it was.
 *
 * @example
 * const ExoticPet = C.extendUnion(Pet, { snake: Snake }, { labels: { snake: 'com.acme.Snake' } })
 */
export const extendUnion = <
  U extends AnyUnion,
  M extends Taggable<TagKeyOf<U>, M, WireOf<U>> & { readonly [N in keyof MembersOf<U>]?: never },
  const Options extends { readonly labels?: Labels<M> | undefined } = Record<never, never>,
>(
  union: U,
  members: M,
  options?: Options,
): CodecFor<
  EnvOf<U | M[keyof M]>,
  TypeOf<U> | UnionValue<TagKeyOf<U>, M>,
  OutputOf<U> | UnionOutput<TagKeyOf<U>, M, Relabelled<WireOf<U>, Options>>
> &
  UnionOf<TagKeyOf<U>, MembersOf<U> & M, Relabelled<WireOf<U>, Options>> => {
  const node = unionIn(union, 'extendUnion')
  if (isTagged(node) && node.by.open) throw new DefinitionError('an open union gets its members from its registry')
  const added = membersFrom(members, options?.labels)
  const taken = [...namesOf(node), isTagged(node) ? node.by.keepAs : undefined]
  const twin = added.find(({ name }) => taken.includes(name))
  if (twin) throw new DefinitionError(`there is a member ${quote(twin.name)} already`)
  return makeUnion({ ...node, members: [...node.members, ...added], notes: undefined })
}

/**
 * One member, for places where the type is known: its tag is checked if it is there, and not written.
 *
 * @example
 * C.struct({ guardDog: C.member(Pet, 'dog') })
 */
export const member = <U extends AnyUnion, N extends keyof MembersOf<U> & string>(
  union: U,
  name: N,
): CodecFor<EnvOf<MembersOf<U>[N]>, UnionValue<TagKeyOf<U>, Pick<MembersOf<U>, N>>, Bare<U, N>> => {
  const node = unionIn(union, 'member')
  requireMember(name, namesOf(node))
  const only = { ...node, members: node.members.filter((candidate) => candidate.name === name), notes: undefined }
  if (!isTagged(node)) return makeUnion({ ...only, by: { how: 'order' } })
  const fallback = { name, takesUnknown: false, omitTag: true }
  return makeUnion({ ...only, by: { ...node.by, fallback, keepAs: undefined } })
}
