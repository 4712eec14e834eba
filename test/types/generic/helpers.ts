// Generic helpers as users write and export them. generic.slow.test.ts compiles this with the oldest and the newest compiler.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { decodeJson, encodeJson } from 'polycodec/json'
import { typeOf } from './same.js'

declare const u: unknown
type Decoded<A> = E.Either<C.DecodeErrors, A>

// Over any io-ts codec

export const list = <I extends t.Mixed>(item: I) => C.array(item).decode(u)
export const stated = <I extends t.Mixed>(item: I): Decoded<Array<t.TypeOf<I>>> => C.array(item).decode(u)
export const asType = <I extends t.Any>(item: I): t.Type<Array<t.TypeOf<I>>, Array<t.OutputOf<I>>> => C.array(item)
export const written = <I extends t.Mixed>(item: I, items: Array<t.TypeOf<I>>) => C.array(item).encode(items)
export const orThrow = <I extends t.Mixed>(item: I) => C.decodeOrThrow(C.array(item))(u)
export const fromText = <I extends t.Mixed>(item: I) => decodeJson(C.array(item))('[]')
export const toText = <I extends t.Mixed>(item: I, items: Array<t.TypeOf<I>>) => encodeJson(C.array(item))(items)
export const inIoTs = <I extends t.Mixed>(item: I) => t.type({ items: C.array(item) }).decode(u)

typeOf(list(C.isoDate)).is<Decoded<Date[]>>(true)
typeOf(orThrow(C.isoDate)).is<Date[]>(true)
typeOf(fromText(C.isoDate)).is<Decoded<Date[]>>(true)
typeOf(written(C.isoDate, [])).is<string[]>(true)

export const envelope = <I extends t.Mixed>(data: I) => C.struct({ data, total: t.number }).decode(u)
export const unwrap = <I extends t.Mixed>(data: I): t.TypeOf<I> => C.decodeOrThrow(C.struct({ data }))(u).data
export const itemsOf = <I extends t.Mixed>(item: I): Array<t.TypeOf<I>> =>
  C.decodeOrThrow(C.struct({ items: C.array(item), total: t.number }))(u).items
export const statedStruct = <I extends t.Mixed>(data: I): Decoded<{ data: t.TypeOf<I> }> => C.struct({ data }).decode(u)
export const page = <I extends t.Mixed>(item: I) =>
  decodeJson(C.struct({ items: C.array(item), first: C.optional(item), next: C.optional(t.string) }))('{}')
export const renamed = <I extends t.Mixed>(item: I) =>
  C.struct({ a: C.field(item, { key: 'b' }), c: C.option(item), d: C.rest(item) }).decode(u)

typeOf(envelope(C.isoDate)).is<Decoded<{ data: Date; total: number }>>(true)
typeOf(page(C.isoDate)).is<Decoded<{ items: Date[]; first?: Date; next?: string }>>(true)

export const containers = <I extends t.Mixed>(item: I) => ({
  record: C.decodeOrThrow(C.record(t.string, item))(u),
  map: C.decodeOrThrow(C.map(t.string, item))(u),
  set: C.decodeOrThrow(C.set(item))(u),
  tuple: C.decodeOrThrow(C.tuple([item, t.number]))(u),
  nullable: C.decodeOrThrow(C.nullable(item))(u),
  oneOrMany: C.decodeOrThrow(C.oneOrMany(item))(u),
  entries: C.decodeOrThrow(C.entries(item))(u),
  partition: C.decodeOrThrow(C.partition(item))(u).values,
  union: C.decodeOrThrow(C.union([item, t.number]))(u),
  lazy: C.decodeOrThrow(C.lazy('Item', () => item))(u),
  jsonString: C.decodeOrThrow(C.jsonString(item))(u),
  refine: C.decodeOrThrow(C.refine(item, () => true, 'never'))(u),
  check: C.decodeOrThrow(C.check(C.array(item), C.minLength(1)))(u),
  withLimits: C.decodeOrThrow(C.withLimits(item, { maxDepth: 2 }))(u),
  merge: C.decodeOrThrow(C.merge(C.struct({ item }), C.struct({ id: t.number })))(u),
  tagged: C.decodeOrThrow(C.taggedUnion('type', { ok: C.struct({ item }), none: C.struct({}) }))(u),
  nested: C.decodeOrThrow(C.array(C.nullable(C.struct({ rows: C.array(C.set(item)) }))))(u),
})

typeOf(containers(C.isoDate)).is<{
  record: Record<string, Date>
  map: Map<string, Date>
  set: Set<Date>
  tuple: [Date, number]
  nullable: Date | null
  oneOrMany: Date[]
  entries: Record<string, Date>
  partition: Date[]
  union: Date | number
  lazy: Date
  jsonString: Date
  refine: Date
  check: Date[]
  withLimits: Date
  merge: { item: Date; id: number }
  tagged: { type: 'ok'; item: Date } | { type: 'none' }
  nested: Array<{ rows: Array<Set<Date>> } | null>
}>(true)

// Over the types of a codec

export const ofCodec = <A, O>(item: C.Codec<A, O>): Decoded<{ items: A[]; first?: A }> =>
  C.struct({ items: C.array(item), first: C.optional(item) }).decode(u)
export const ofType = <A, O>(item: t.Type<A, O>): C.Codec<{ items: A[]; first?: A }, { items: O[]; first?: O }> =>
  C.struct({ items: C.array(item), first: C.optional(item) })
export const ofTypeFromText = <A, O>(item: t.Type<A, O>): Decoded<Record<string, A>> =>
  decodeJson(C.record(t.string, item))('{}')

// Over fields

export const ofProps = <P extends t.Props>(props: P) => C.struct(props).decode(u)
export const propsOrThrow = <P extends t.Props>(props: P) => C.decodeOrThrow(C.struct({ ...props, id: t.number }))(u)
export const propsFromText = <P extends t.Props>(props: P) => decodeJson(C.struct(props, { naming: 'snake_case' }))('')
export const entity = <F extends C.Fields>(fields: F) => C.struct({ ...fields, id: t.number })
export const strict = <F extends C.Fields>({ fields }: C.HasFields<F>) => C.struct(fields, { unknownKeys: 'reject' })
export const namesOf = <F extends C.Fields>({ fields }: C.HasFields<F>) => Object.keys(fields)
export const allOptional = <F extends C.Fields>(fields: F, name: keyof F) => C.optional(fields[name])
export const withId = <S extends C.Any>(codec: S) => C.extend(codec, { id: t.number })
export const idOf = <S extends t.Mixed>(codec: S): number => C.decodeOrThrow(C.extend(codec, { id: t.number }))(u).id
export const nickname = C.optional(t.string)

typeOf(ofProps({ at: C.isoDate })).is<Decoded<{ at: Date }>>(true)
typeOf(propsOrThrow({ at: C.isoDate })).is<{ at: Date; id: number }>(true)
typeOf(propsFromText({ at: C.isoDate })).is<Decoded<{ at: Date }>>(true)
typeOf(entity({ nickname }).decode(u)).is<Decoded<{ nickname?: string; id: number }>>(true)
typeOf(strict(C.struct({ nickname })).decode(u)).is<Decoded<{ nickname?: string }>>(true)
typeOf(withId(C.struct({ nickname })).decode(u)).is<Decoded<{ nickname?: string; id: number }>>(true)

// Over a tag key

const Dog = C.struct({ barks: t.boolean })
export const pets = <K extends string>(key: K) => C.taggedUnion(key, { dog: Dog, cat: t.type({ lives: t.number }) })
export const result = <K extends string, I extends t.Mixed>(key: K, value: I) =>
  C.taggedUnion(key, { ok: C.struct({ value }) }).decode(u)
// @ts-expect-error a string has no room for a tag under any key
export const noRoom = <K extends string>(key: K) => void C.taggedUnion(key, { text: t.string })

typeOf(pets('is').decode(u)).is<Decoded<{ is: 'dog'; barks: boolean } | { is: 'cat'; lives: number }>>(true)
typeOf(result('is', C.isoDate)).is<Decoded<{ is: 'ok'; value: Date }>>(true)

// With a default

export const orElse = <I extends t.Mixed>(item: I, make: () => t.TypeOf<I>) =>
  C.struct({ item: C.withDefault(item, make) }).decode(u)
export const orValue = <I extends t.Mixed>(item: I, value: t.TypeOf<I>) => C.withDefault(item, value)
export const orEmpty = <I extends C.Any>(item: I) => C.withDefault(C.array(item), () => [])
export const orMade = <A, O>(item: C.Codec<A, O>, value: A): Decoded<{ item: A }> =>
  C.struct({ item: C.withDefault(item, () => value) }).decode(u)
export const orText = <A extends string>(item: t.Type<A, string>, value: A) => C.withDefault(item, value)
// @ts-expect-error the value may be an object, which all values would share
export const orShared = <A>(item: t.Type<A>, value: A) => C.withDefault(item, value)
// @ts-expect-error the default must be a value of the codec
export const orWrong = <I extends t.Mixed>(item: I) => C.withDefault(C.array(item), () => 5)

typeOf(orElse(C.isoDate, () => new Date())).is<Decoded<{ item: Date }>>(true)

// A missing registry

const Ref = C.lookup('dogs', { key: t.string, keyOf: (dog: { name: string }) => dog.name })

// @ts-expect-error the item may need an environment
export const mayNeed = <I extends C.Any>(item: I) => C.array(item).decode(u)
// @ts-expect-error so may what is derived from it
export const derivedMayNeed = <S extends C.Any>(codec: S) => C.extend(codec, { id: t.number }).decode(u)
// @ts-expect-error so may a field
export const fieldMayNeed = <F extends C.Fields>(fields: F) => C.decodeOrThrow(C.struct(fields))
// @ts-expect-error and an optional one
export const optionalMayNeed = <I extends C.Any>(item: I) => decodeJson(C.struct({ a: C.optional(item), b: t.string }))
// @ts-expect-error the field beside the generic one needs dogs
export const beside = <I extends t.Mixed>(item: I) => C.struct({ item, dog: Ref }).decode(u)
// @ts-expect-error also where it is optional
export const besideOptional = <I extends t.Mixed>(item: I) => C.struct({ item, dog: C.optional(Ref) }).decode(u)
// @ts-expect-error a key that is known only by its types may need one too
export const keyMayNeed = <K extends { _A: string; _O: string }>(key: K) => C.record(key, t.string).decode(u)
// @ts-expect-error the other part is generic itself
export const besideGeneric = <I extends t.Mixed, J extends C.Any>(item: I, other: J) => C.union([item, other]).decode(u)
// @ts-expect-error what chooses the item needs an environment
export const chosen = <R, I extends t.Mixed>(choose: (env: R) => I) => C.contextual(choose).decode(u)
// @ts-expect-error also where that is known
export const chosenByKnown = <I extends t.Mixed>(choose: (env: { legacy: boolean }) => I) => C.contextual(choose).decode
export const inScope = <I extends t.Mixed, J extends C.Any>(item: I, other: J) =>
  // @ts-expect-error the body may need more than the head adds
  C.scoped(C.struct({ item }), () => ({}), C.struct({ other })).decode(u)
export const byKey = <I extends t.Mixed>(key: I, keyOf: (dog: Date) => t.TypeOf<I>) =>
  // @ts-expect-error a lookup needs its registry, whatever its key
  C.array(C.lookup('dogs', { key, keyOf })).decode(u)
// @ts-expect-error a contextual codec is no io-ts codec
list(Ref)
// @ts-expect-error the need passes through a helper
entity({ dog: Ref }).decode(u)

typeOf(C.provide(entity({ dog: Ref }), { dogs: new Map() }).decode(u)).is<
  Decoded<{ dog: { name: string }; id: number }>
>(true)

// Annotated by needs

export const annotated = <I extends C.Any>(item: I): C.CodecFor<C.EnvOf<I>, C.TypeOf<I>[], C.OutputOf<I>[]> =>
  C.array(item)
export const byParts = <I extends C.Any>(item: I): C.CodecOf<I, C.TypeOf<I>[], C.OutputOf<I>[]> => C.array(item)
export const annotatedField = <I extends C.Any>(
  item: I,
): C.Field<C.EnvOf<I>, C.FieldOf<I>['value'], unknown, true, 'maybe' | 'never' | 'elsewhere' | 'always'> =>
  C.optional(item)
export const annotatedPlain = <I extends t.Mixed>(item: I) => annotated(item).decode(u)
export const first = <I extends C.Any>(item: I) =>
  C.transform(C.array(item), { decode: (items) => E.right(items.slice(0, 1)), encode: (items) => items })
export const single = <I extends C.Any>(value: C.TypeOf<I>): C.TypeOf<ReturnType<typeof C.array<I>>> => [value]

const besideAny = <I extends C.Any>(item: I) => C.tuple([item, t.string])
typeOf(besideAny(Ref)).is<C.ContextualCodec<C.EnvOf<typeof Ref>, [{ name: string }, string], [string, string]>>(true)
typeOf(besideAny(t.number)).is<C.Codec<[number, string], [number, string]>>(true)

// Declaration files can name what each of these gives

export const fieldsOver = <I extends C.Any>(item: I) =>
  C.struct({
    option: C.option(item),
    keyed: C.field(item, { key: 'other' }),
    hidden: C.field(C.optional(item), { writeOnly: true }),
    rest: C.rest(item),
    numbered: C.numbered(item, 'n'),
  })
export const wrappersOver = <I extends C.Any>(item: I) => ({
  brand: C.brand(item, 'Mine'),
  boxed: C.boxed(item),
  annotate: C.annotate(item, { name: 'Mine' }),
  check: C.check(item),
  configure: C.configure(item, { nulls: 'absent' }),
  view: C.view(item, 'admin'),
  rest: C.tuple([t.string], { rest: item }),
  partial: C.partial(item),
})
export const only = <S extends C.Any, const K extends C.FieldName<S>>(codec: S, keys: K[]) => C.pick(codec, keys)
export const patcher = <P extends t.Props>(props: P) => C.applyPatch(C.struct(props))
export const keyedByType = <A, O>(item: t.Type<A, O>) =>
  C.struct({ a: C.field(item, { key: 'b' }), c: C.option(item), d: C.rest(item) }).decode(u)

typeOf(only(C.struct({ a: t.string, b: t.number }), ['a']).decode(u)).is<Decoded<{ a: string }>>(true)
