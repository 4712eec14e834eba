import type { StandardSchemaV1 } from '@standard-schema/spec'
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { JsonFromString } from 'io-ts-types/lib/JsonFromString.js'
import { NumberFromString } from 'io-ts-types/lib/NumberFromString.js'
import * as C from 'polycodec'
import { expectTypeOf, test } from 'vitest'

const Dog = t.type({ breed: t.string })
const Cat = C.struct({ lives: C.withDefault(NumberFromString, 9), name: C.optional(t.string) })
const Pet = C.taggedUnion('type', { dog: Dog, cat: Cat })
type Pet = { type: 'dog'; breed: string } | { type: 'cat'; lives: number; name?: string }

test('values and outputs are inferred as flat objects', () => {
  expectTypeOf<C.TypeOf<typeof Pet>>().toEqualTypeOf<Pet>()
  expectTypeOf<C.OutputOf<typeof Cat>>().toEqualTypeOf<{ lives: string; name?: string }>()
  expectTypeOf(Pet.decode).returns.toEqualTypeOf<E.Either<C.DecodeErrors, Pet>>()
  const Owned = C.merge(C.struct({ id: t.number }), C.member(Pet, 'dog'))
  expectTypeOf<C.TypeOf<typeof Owned>>().toEqualTypeOf<{ id: number; type: 'dog'; breed: string }>()
})

test('outputs follow the layout and the labels', () => {
  const Wrapped = C.taggedUnion('type', { dog: Dog }, { layout: 'wrapperArray', labels: { dog: ['Dog', 'dog'] } })
  expectTypeOf<C.OutputOf<typeof Wrapped>>().toEqualTypeOf<['Dog', { breed: string }]>()
  const Beside = C.taggedUnion('type', { n: C.boxed(t.number) }, { layout: { content: 'c' }, wireKey: 't' })
  expectTypeOf<C.OutputOf<typeof Beside>>().toEqualTypeOf<{ t: 'n'; c: number }>()
})

test('the tag narrows, after the union has been adjusted too', () => {
  const More = C.keepUnknown(C.extendUnion(C.defaultSubtype(Pet, 'cat'), { fish: C.struct({ fins: t.number }) }))
  const pet = C.decodeOrThrow(More)({})
  if (pet.type === 'fish') expectTypeOf(pet.fins).toEqualTypeOf<number>()
  if (pet.type === 'unknown') expectTypeOf(pet.label).toEqualTypeOf<string | number | boolean>()
  expectTypeOf(pet.type).toEqualTypeOf<'dog' | 'cat' | 'fish' | 'unknown'>()
})

test('an instance gets no tag', () => {
  class Money {
    constructor(readonly cents: number) {}
  }
  const Price = C.taggedUnion('type', {
    money: C.instance(Money, C.struct({ cents: t.number }), ({ cents }) => new Money(cents)),
    dog: Dog,
  })
  expectTypeOf<C.TypeOf<typeof Price>>().toEqualTypeOf<Money | { type: 'dog'; breed: string }>()
})

test('a codec is an io-ts codec and a Standard Schema, and takes codecs of any input', () => {
  expectTypeOf<t.TypeOf<typeof Pet>>().toEqualTypeOf<Pet>()
  expectTypeOf(t.array(Pet)._A).toEqualTypeOf<Pet[]>()
  expectTypeOf<StandardSchemaV1.InferOutput<typeof Pet>>().toEqualTypeOf<Pet>()
  expectTypeOf(C.array(JsonFromString)._O).toEqualTypeOf<string[]>()
})

test('collections', () => {
  expectTypeOf(C.array(t.never)._A).toEqualTypeOf<never[]>()
  expectTypeOf(C.shorthand(C.array(t.number), t.null, () => [])._A).toEqualTypeOf<number[]>()
  expectTypeOf(C.tuple([t.string, NumberFromString])._A).toEqualTypeOf<[string, number]>()
  expectTypeOf(C.record(t.string, t.number)._A).toEqualTypeOf<Record<string, number>>()
  expectTypeOf(C.record(t.keyof({ a: null }), t.number)._A).toEqualTypeOf<{ a?: number }>()
  expectTypeOf(C.enumOf({ Open: 1 })._A).toEqualTypeOf<'Open'>()
  expectTypeOf(C.refine(t.string, (text): text is 'a' => text === 'a', '')._A).toEqualTypeOf<'a'>()
})

test('callbacks may give literals without `as const`', () => {
  const Breed = C.transform(Pet, {
    decode: (pet) => (pet.type === 'dog' ? E.right(pet.breed) : E.left('expected a dog')),
    encode: (breed) => ({ type: 'dog', breed }),
    is: t.string.is,
  })
  const Annotated = C.transform(t.keyof({ y: null, n: null }), {
    encode: (yes: boolean) => (yes ? 'y' : 'n'),
    decode: (key) => E.right(key === 'y'),
    is: t.boolean.is,
  })
  C.transform(C.tuple([t.number, t.number]), {
    decode: ([x, y]) => E.right({ x, y }),
    encode: ({ x, y }) => [x, y],
    is: () => true,
  })
  // @ts-expect-error it gives no value of the codec
  C.transform(t.number, { decode: (n) => E.right(String(n)), encode: (text) => text, is: t.string.is })
  const Home = C.struct({ pet: C.withDefault(Pet, () => ({ type: 'cat', lives: 9 })), Breed, Annotated })
  expectTypeOf(Home._A).toEqualTypeOf<{ pet: Pet; Breed: string; Annotated: boolean }>()
})

test('a plain generic function is a generic codec', () => {
  const Result = <I extends C.Any>(item: I) =>
    C.defaultSubtype(
      C.taggedUnion('status', {
        ok: C.struct({ items: C.array(item), next: C.optional(C.nullable(item)) }),
        failed: Dog,
      }),
      'ok',
    )
  const Dated = <I extends C.Any>(item: I) => C.merge(C.struct({ at: C.isoDate }), C.struct({ item }))
  const Either = <I extends C.Any>(item: I) =>
    C.deducedUnion({ one: C.struct({ item }), many: C.boxed(C.array(item)) }, { tag: 'is' })
  expectTypeOf(Result(t.number)._A).toEqualTypeOf<
    { status: 'ok'; items: number[]; next?: number | null } | { status: 'failed'; breed: string }
  >()
  const Both = <I extends C.Any>(item: I) =>
    C.merge(
      Dated(item),
      C.keepUnknown(C.taggedUnion('on', { a: C.struct({ either: Either(item) }) }, { layout: 'wrapperObject' })),
    )
  expectTypeOf(Both(Dog).decode).toBeFunction()
  expectTypeOf(Dated(Pet).decode).toBeFunction()
  expectTypeOf(Either(t.number)._A).toEqualTypeOf<{ is: 'one'; item: number } | { is: 'many'; value: number[] }>()
})

test('a recursive union needs only its type', () => {
  type Expr = { op: 'num'; value: number } | { op: 'neg'; of: Expr }
  const Expr: C.Codec<Expr> = C.lazy('Expr', () =>
    C.taggedUnion('op', { num: C.struct({ value: t.number }), neg: C.struct({ of: Expr }) }),
  )
  expectTypeOf(C.struct({ e: C.siblingTag(Expr, 'kind') })._A).toEqualTypeOf<{ e: Expr }>()
})

test('mistakes in a definition do not compile', () => {
  // @ts-expect-error there is no such member
  C.defaultSubtype(Pet, 'cow')
  // @ts-expect-error there is no such member
  C.taggedUnion('type', { dog: Dog }, { labels: { cow: 'Cow' } })
  // @ts-expect-error there is no such member
  C.selectUnion({ dog: Dog }, () => 'cow')
  // @ts-expect-error a scalar has no room for a tag
  C.taggedUnion('type', { text: t.string })
  // @ts-expect-error nor has a date
  C.taggedUnion('type', { at: C.isoDate }, { layout: 'wrapperArray' })
  // @ts-expect-error nor has an array
  C.taggedUnion('type', { list: C.array(t.string) }, { layout: 'wrapperArray' })
  // @ts-expect-error nor has a boxed scalar on the wire
  C.taggedUnion('type', { text: C.boxed(t.string) })
  // @ts-expect-error nor has a scalar in a deduced union with a tag
  C.deducedUnion({ text: t.string }, { tag: 'is' })
  // @ts-expect-error the field clashes with the tag
  C.taggedUnion('breed', { dog: Dog })
  // @ts-expect-error the literal is not the member's name
  C.taggedUnion('type', { dog: C.struct({ type: t.literal('cat') }) })
  // @ts-expect-error the member exists
  C.extendUnion(Pet, { dog: Dog })
  // @ts-expect-error a deduced union has no tags to keep
  C.keepUnknown(C.deducedUnion({ dog: Dog }))
  // @ts-expect-error the default has another type
  C.withDefault(t.number, 'nine')
  // @ts-expect-error an object must come from a function
  C.withDefault(C.array(t.number), [])
  // @ts-expect-error a field is no codec
  C.array(C.optional(t.string))
  // @ts-expect-error only objects merge
  C.merge(Cat, t.string)
  // @ts-expect-error the item has no such field
  C.indexedBy(Dog, 'name')
  // @ts-expect-error there is no such option
  C.struct({}, { unknownKeys: 'strip', nameing: 'snake_case' })
  // @ts-expect-error there is no such option
  C.taggedUnion('type', { dog: Dog }, { layout: 'wrapperArray', lables: {} })
})
