import type { Flat, OutputOf, Typed, TypeOf } from '../../core/codec.js'
import type { Label } from '../../core/node.js'

export type Members = { readonly [name: string]: unknown }

export type Layout = 'property' | 'wrapperObject' | 'wrapperArray' | { readonly content: string }

/** Other labels than the members' names. All are read and the first is written. */
export type Labels<M> = { readonly [N in keyof M]?: Label | ReadonlyArray<Label> | undefined }

export type KnownLabels<Options, M> = Options extends { labels: infer L }
  ? { readonly [N in Exclude<keyof L, keyof M>]: never }
  : unknown

export interface TagOptions {
  /** Where the tag is on the wire. The default is `'property'`. */
  readonly layout?: Layout | undefined
  /** The key of the tag on the wire, if it is not that of the value. */
  readonly wireKey?: string | undefined
  readonly name?: string | undefined
}

export interface TaggedOptions<M> extends TagOptions {
  readonly labels?: Labels<M> | undefined
  readonly ignoreCase?: boolean | undefined
}

/** Marks a codec whose values are instances of `I`, and so get no tag. */
export interface OfClass<I> {
  readonly _class: I
}

/** Marks a codec made by `boxed`, which writes `O`. */
export interface Boxed<O> {
  readonly _boxed: O
}

/** Marks a union, so that it can be extended. `Wire` are its tag options, or `'untagged'`. */
export interface UnionOf<K extends string | undefined, M, Wire> {
  readonly _union: { readonly tagKey: K; readonly members: M; readonly wire: Wire }
}

export type AnyUnion<Wire = unknown> = Typed & UnionOf<string | undefined, unknown, Wire>
export type AnyTagged = Typed & UnionOf<string, unknown, object>
export type TagKeyOf<U extends AnyUnion> = U['_union']['tagKey']
export type MembersOf<U extends AnyUnion> = U['_union']['members']
export type WireOf<U extends AnyUnion> = U['_union']['wire']

type ClassesOf<C> =
  C extends OfClass<infer I>
    ? I
    : C extends UnionOf<string | undefined, infer M, unknown>
      ? ClassesOf<M[keyof M]>
      : never

type Named<N> = N extends number ? `${N}` : N

type Tagged<K extends string, N, A, Classes> = A extends Classes ? A : Flat<{ [P in K]: Named<N> } & A>

/** The values of the members, each with its name under `K` if there is a `K`. `infer` makes a hover show them. */
export type UnionValue<K extends string | undefined, M> = {
  [N in keyof M]: M[N] extends Typed
    ? K extends string
      ? Tagged<K, N, TypeOf<M[N]>, ClassesOf<M[N]>>
      : TypeOf<M[N]>
    : never
}[keyof M] extends infer Each
  ? Each
  : never

type First<L> = L extends readonly [infer Head, ...unknown[]] ? Head : L extends ReadonlyArray<infer Item> ? Item : L
type LabelOf<Wire, N> = Wire extends { labels: infer L } ? (N extends keyof L ? First<L[N]> : Named<N>) : Named<N>
type WireKeyOf<K, Wire> = Wire extends { wireKey: infer W extends string } ? W : K & string

type Wrapped<K, Wire, L, O> = Wire extends 'untagged'
  ? O
  : Wire extends { layout: 'wrapperArray' }
    ? [L, O]
    : Wire extends { layout: 'wrapperObject' }
      ? { [P in `${L & Label}`]: O }
      : Wire extends { layout: { content: infer Content extends string } }
        ? Flat<{ [P in WireKeyOf<K, Wire>]: L } & { [P in Content]: O }>
        : O extends unknown
          ? Flat<{ [P in WireKeyOf<K, Wire>]: L } & { [P in keyof O as P extends K ? never : P]: O[P] }>
          : never

/** What the members write, each with its tag. */
export type UnionOutput<K, M, Wire> = {
  [N in keyof M]: M[N] extends Typed ? Wrapped<K, Wire, LabelOf<Wire, N>, OutputOf<M[N]>> : never
}[keyof M] extends infer Each
  ? Each
  : never

type NoList = object & { readonly [Symbol.iterator]?: never }

/** A member whose value has room for the tag: an object with no other use for `K`. */
type HasRoom<K extends string, N> =
  | { readonly fields: object & { readonly [P in K]?: { readonly _A: N } } }
  | { readonly _A: NoList & { readonly [P in K]?: N } & { readonly [Symbol.toPrimitive]?: never } }
  | { readonly _tag: 'AnyDictionaryType' | 'DictionaryType' }
  | OfClass<unknown>
  | { readonly 'a member must be an object with no other use for the tag; use boxed for scalars and arrays': never }

type WireHasRoom<Wire> = Wire extends 'untagged' | { layout: Exclude<Layout, 'property'> }
  ? unknown
  : { readonly fields: object } | { readonly _A: unknown; readonly _boxed?: NoList }

/** What the members of a union with the tag `K` must be. It is a constraint and no condition, so that generic members pass. */
export type Taggable<K extends string | undefined, M, Wire> = {
  readonly [N in keyof M]: Typed & (K extends string ? HasRoom<K, Named<N>> & WireHasRoom<Wire> : unknown)
}
