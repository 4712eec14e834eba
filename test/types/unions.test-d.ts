import * as t from 'io-ts'
import * as C from 'polycodec'
import { expectTypeOf, test } from 'vitest'

const Dog = C.struct({ breed: t.string })
const Cat = C.struct({ lives: t.number })
const Pet = C.taggedUnion('type', { dog: Dog, cat: Cat })
type Dog = { type: 'dog'; breed: string }
type Cat = { type: 'cat'; lives: number }

type Expr = { op: 'num'; value: number } | { op: 'neg'; of: Expr; sign: '+' | '-' }
declare const Expr: C.Codec<Expr>

test('a unit is the tag alone, in the value and on the wire', () => {
  const members = { Halt: C.unit, dog: Dog }
  const Keyed = C.taggedUnion('type', members, { layout: 'wrapperObject' })
  const Listed = C.taggedUnion('type', members, { layout: 'wrapperArray', labels: { Halt: 0 } })
  const Adjacent = C.taggedUnion('type', members, { layout: { content: 'c' } })
  expectTypeOf<C.TypeOf<typeof Keyed>>().toEqualTypeOf<{ type: 'Halt' } | Dog>()
  expectTypeOf<C.OutputOf<typeof Keyed>>().toEqualTypeOf<'Halt' | { dog: { breed: string } }>()
  expectTypeOf<C.OutputOf<typeof Listed>>().toEqualTypeOf<[0] | ['dog', { breed: string }]>()
  expectTypeOf<C.OutputOf<typeof Adjacent>>().toEqualTypeOf<{ type: 'Halt' } | { type: 'dog'; c: { breed: string } }>()
})

test('a path nests the tag, and null is written as it is', () => {
  const Nested = C.taggedUnion('type', { dog: Dog }, { wireKey: ['meta', 'kind'], labels: { dog: null } })
  expectTypeOf<C.TypeOf<typeof Nested>>().toEqualTypeOf<Dog>()
  expectTypeOf<C.OutputOf<typeof Nested>>().toEqualTypeOf<{ meta: { kind: null }; breed: string }>()
})

test('a kept label has the labels of its member, and is required where there is none to write', () => {
  const Kept = C.taggedUnion(
    'type',
    { dog: Dog, cat: Cat },
    { labels: { dog: ['dog', 1], cat: /cat/ }, keepLabel: 'as' },
  )
  type KeptDog = { type: 'dog'; breed: string; as?: 'dog' | 1 }
  expectTypeOf<C.TypeOf<typeof Kept>>().toEqualTypeOf<KeptDog | { type: 'cat'; lives: number; as: string }>()
  C.defaultSubtype(Kept, 'dog', { when: 'missingOrUnknown' }).encode({ type: 'dog', breed: 'pug', as: 'wolf' })
  // @ts-expect-error that is no label of a dog
  Kept.encode({ type: 'dog', breed: 'pug', as: 'wolf' })
})

test('members keep their types, through lazy and the functions that take a union', () => {
  expectTypeOf(C.lazy('Pet', () => Pet).members.dog).toEqualTypeOf(Dog)
  expectTypeOf(C.extendUnion(C.keepUnknown(C.lazy('Pet', () => Pet)), { eel: C.unit }).members.eel).toEqualTypeOf(
    C.unit,
  )
  // @ts-expect-error there is no such member
  Pet.members.cow
})

test('match narrows each handler, and joins their results', () => {
  const fold = C.match(C.keepUnknown(Pet), {
    dog: (dog) => expectTypeOf(dog).toEqualTypeOf<Dog>() && dog.breed,
    cat: (cat) => cat.lives,
    unknown: ({ raw }) => [raw],
  })
  expectTypeOf(fold).returns.toEqualTypeOf<string | number | unknown[]>()
  expectTypeOf(C.match(Pet, { dog: () => 1, _: (pet) => pet })).returns.toEqualTypeOf<number | Dog | Cat>()
  // @ts-expect-error a cat has no handler
  C.match(Pet, { dog: () => 1 })
  // @ts-expect-error nor has what is kept
  C.match(C.keepUnknown(Pet), { dog: () => 1, cat: () => 2 })
  // @ts-expect-error there is no such member
  C.match(Pet, { cow: () => 1, _: () => 2 })
  // @ts-expect-error a registry may hold anything
  C.match(C.openUnion('type', 'pets', Dog), { dog: () => 1 })
  // @ts-expect-error a struct is no union
  C.match(Dog, { _: () => 1 })
})

test('match takes deduced unions and classes', () => {
  class Fish {
    readonly fins = 2
  }
  const fish = C.instance(Fish, C.unit, () => new Fish())
  const Any = C.deducedUnion({ text: t.string, dog: Dog })
  expectTypeOf(C.match(Any, { text: (text) => text.length, dog: (dog) => dog.breed })).returns.toEqualTypeOf<
    number | string
  >()
  const Mixed = C.taggedUnion('type', { fish, cat: Cat })
  expectTypeOf(C.match(Mixed, { fish: (own) => own, cat: (cat) => cat.lives })).returns.toEqualTypeOf<Fish | number>()
  // @ts-expect-error a fish has no handler
  C.match(Mixed, { cat: () => 1 })
})

test('a recursive union is known by the tags of its values', () => {
  expectTypeOf(C.match(Expr, { num: ({ value }) => value, neg: ({ of }) => of })).returns.toEqualTypeOf<number | Expr>()
  expectTypeOf(C.member(Expr, 'num')._A).toEqualTypeOf<{ op: 'num'; value: number }>()
  expectTypeOf(C.keepUnknown(Expr)._A).toEqualTypeOf<
    Expr | { op: 'unknown'; label: string | number | boolean; raw: unknown }
  >()
  expectTypeOf(C.extendUnion(Expr, { nil: C.unit })._A).toEqualTypeOf<Expr | { op: 'nil' }>()
  // @ts-expect-error neg has no handler
  C.match(Expr, { num: () => 1 })
  // @ts-expect-error there is no such member
  C.defaultSubtype(Expr, 'add')
  // @ts-expect-error an array is no union
  C.keepUnknown(C.array(Expr))
})
