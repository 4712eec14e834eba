// Each of these compiles against release 0.1, and so must keep compiling. They use only what that release has.
import * as t from 'io-ts'
import * as C from 'polycodec'
import { typeOf } from './same.js'

type List<I extends C.Any> = C.CodecFor<C.EnvOf<I>, C.TypeOf<I>[], C.OutputOf<I>[]>
type Like<I extends C.Any> = C.CodecFor<C.EnvOf<I>, C.TypeOf<I>, C.OutputOf<I>>

// A `CodecFor` goes where the result of a combinator is expected

export const assigned = <I extends C.Any>(item: I, other?: List<I>) => {
  let list = C.array(item)
  if (other) list = other
  return list
}
export const assignedPlain = <I extends t.Mixed>(item: I, other?: List<I>) => {
  let list = C.array(item)
  if (other) list = other
  return list
}
export const assignedLazy = <I extends C.Any>(item: I, other?: Like<I>) => {
  let codec = C.lazy('Item', () => item)
  if (other) codec = other
  return codec
}
export const pushed = <I extends C.Any>(item: I, other: List<I>) => [C.array(item)].push(other)
export const asResult = <I extends C.Any>(list: List<I>): ReturnType<typeof C.array<I>> => list
export const array: typeof C.array = <I extends C.Any>(item: I): List<I> => C.array(item)

export const lazyOrNot = (later: boolean) => {
  let tags = C.lazy('Tags', () => C.array(t.string))
  if (!later) tags = C.array(t.string)
  return tags
}

// Casts

export const toCodec = <I extends C.Any>(item: I) => C.array(item) as C.Codec<C.TypeOf<I>[], C.OutputOf<I>[]>
export const toIoTs = <I extends C.Any>(item: I) => C.nullable(item) as t.Any
export const toContextual = <I extends t.Mixed>(item: I) =>
  C.array(item) as C.ContextualCodec<C.EnvOf<I>, C.TypeOf<I>[], C.OutputOf<I>[]>
export const lazyToCodec = <I extends C.Any>(item: I) =>
  C.lazy('Items', () => C.array(item)) as C.Codec<C.TypeOf<I>[], unknown>
export const fromCodec = <I extends C.Any>(list: C.Codec<C.TypeOf<I>[], C.OutputOf<I>[]>) =>
  list as ReturnType<typeof C.array<I>>
export const bothKinds = <R>(codec: C.Codec<Date> & C.ContextualCodec<R, Date>): C.CodecFor<R, Date, Date> => codec

// Environments

declare const passOn: <R, A, O>(codec: C.CodecFor<R, A, O>) => C.CodecFor<R, A, O>
export const passed = <I extends C.Any>(item: I): List<I> => passOn(C.array(item))
export const withMore = <I extends C.Any, J extends C.Any>(item: I, env: C.EnvOf<I | J>) => C.provide(item, env)
export const tenantOf = <I extends C.Any>(env: C.EnvOf<I>) => (env as { tenant: string }).tenant
export const chosen = <R, I extends C.Any>(choose: (env: R) => I) => C.contextual(choose)

// Declaration files can hold these, and the compiler gets to their end

export const nested = <I extends C.Any>(item: I) => {
  const inner = C.struct({ first: C.optional(item), all: C.array(item) })
  return C.struct({ a: C.optional(inner), b: C.field(inner, { key: 'c' }) })
}
export const deep = <I extends C.Any>(item: I) => C.array(C.nullable(C.set(C.array(C.nullable(C.array(item))))))

typeOf(deep(t.number)._A).is<Array<Set<Array<number[] | null>> | null>>(true)

// Unions

const Named = C.struct({ name: t.string })
export const Pet = C.taggedUnion('type', { dog: Named, cat: C.struct({ lives: t.number }) })
type Pet = typeof Pet

export const orDog = <U extends Pet>(union: U): C.CodecFor<C.EnvOf<U>, C.TypeOf<U>, unknown> =>
  C.defaultSubtype(union, 'dog')
export const orItem = <I extends C.Any>(item: I) =>
  passOn(C.defaultSubtype(C.taggedUnion('type', { one: C.struct({ item }) }), 'one'))
export const tagged = <M extends Record<string, typeof Named>>(
  members: M,
): C.CodecFor<C.EnvOf<M[keyof M]>, C.UnionValue<'type', M>, unknown> => C.taggedUnion('type', members)

// Type arguments, which every overload must take

export type Open = ReturnType<typeof C.keepUnknown<Pet>>
export type Dog = ReturnType<typeof C.member<Pet, 'dog'>>
export type OrDog = ReturnType<typeof C.defaultSubtype<Pet, 'dog'>>
export type More = ReturnType<typeof C.extendUnion<Pet, { snake: typeof Named }>>
export const row = <Items extends ReadonlyArray<C.Any>>(items: Items): ReturnType<typeof C.tuple<Items>> =>
  C.tuple(items)
export const rows = [[t.string] as const].map(C.tuple)

// Tables

export const constants = <Table extends Record<string, string>>(
  table: Table,
): C.Codec<keyof Table & string, Table[keyof Table]> => C.enumOf(table)
export const codes = <Name extends string, Code extends number>(table: Record<Name, Code>): C.Codec<Name, Code> =>
  C.enumOf(table)
