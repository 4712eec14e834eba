import type * as E from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { expectTypeOf, test } from 'vitest'

const User = C.struct({ id: t.number, name: t.string, born: C.optional(C.isoDate), level: C.withDefault(t.number, 1) })
const Dog = C.struct({ name: t.string, barks: t.boolean })
const Cat = C.struct({ name: t.string, lives: t.number })
const Pet = C.taggedUnion('type', { dog: Dog, cat: Cat })

test('structs', () => {
  const Picked = C.pick(User, ['id', 'born'])
  expectTypeOf(Picked._A).toEqualTypeOf<{ id: number; born?: Date }>()
  expectTypeOf(Picked._O).toEqualTypeOf<{ id: number; born?: string }>()
  expectTypeOf(C.omit(User, ['id', 'born'])._A).toEqualTypeOf<{ name: string; level: number }>()
  expectTypeOf(C.extend(Picked, { id: t.string, n: C.optional(t.number) })._A).toEqualTypeOf<{
    id: string
    born?: Date
    n?: number
  }>()
  expectTypeOf(C.partial(Dog)._A).toEqualTypeOf<{ name?: string; barks?: boolean }>()
  expectTypeOf(C.partial(Dog, { keys: ['name'] })._O).toEqualTypeOf<{ name?: string; barks: boolean }>()
  expectTypeOf(C.struct(C.partial(Dog).fields)._A).toEqualTypeOf<{ name?: string; barks?: boolean }>()
  expectTypeOf(C.merge(Picked, C.omit(Dog, ['name']))._A).toEqualTypeOf<{ id: number; born?: Date; barks: boolean }>()
  const Kept = C.struct({ a: t.string, b: t.number }, { unknownKeys: 'keep' })
  expectTypeOf(C.omit(Kept, ['b'])._A.a).toEqualTypeOf<string>()
  expectTypeOf(C.pick(Kept, ['a'])._A.other).toEqualTypeOf<unknown>()
})

test('a mistyped key does not compile', () => {
  // @ts-expect-error
  C.pick(User, ['nmae'])
  // @ts-expect-error
  C.omit(C.omit(User, ['id']), ['id'])
  // @ts-expect-error
  C.partial(User, { keys: ['nmae'] })
  // @ts-expect-error
  C.partial(User, { depe: true })
  // @ts-expect-error
  C.omit(Pet, ['type'])
  // @ts-expect-error
  C.pick(C.struct({ a: t.string }, { unknownKeys: 'keep' }), ['b'])
})

test('unions keep their tags and marks', () => {
  type Loose = { type: 'dog'; name?: string; barks?: boolean } | { type: 'cat'; name?: string; lives?: number }
  expectTypeOf(C.pick(Pet, ['barks'])._A).toEqualTypeOf<{ type: 'dog'; barks: boolean } | { type: 'cat' }>()
  expectTypeOf(C.partial(Pet)._A).toEqualTypeOf<Loose>()
  expectTypeOf(C.partial(C.lazy('Pet', () => Pet))._A).toEqualTypeOf<Loose>()
  expectTypeOf(C.member(C.omit(Pet, ['name']), 'cat')._A).toEqualTypeOf<{ type: 'cat'; lives: number }>()
  const Wrapped = C.taggedUnion('type', { dog: C.omit(Dog, ['barks']) }, { layout: 'wrapperObject' })
  expectTypeOf(C.partial(Wrapped)._O).toEqualTypeOf<{ dog: { name?: string } }>()
  expectTypeOf(C.partial(C.nullable(Wrapped))._O).toEqualTypeOf<unknown>()
  expectTypeOf(C.pick(C.keepUnknown(Wrapped), [])._A).toEqualTypeOf<
    { type: 'dog' } | { type: 'unknown'; label: string | number | boolean; raw: unknown }
  >()
  expectTypeOf(C.pick(C.nullable(Dog), ['name'])._A).toEqualTypeOf<{ name: string } | null>()
})

test('deep, and io-ts', () => {
  const Home = C.struct({ pet: C.nullable(Dog), pets: C.array(Cat), at: C.isoDate, id: t.Int })
  expectTypeOf(C.partial(Home, { deep: true })._A).toEqualTypeOf<{
    pet?: { name?: string; barks?: boolean } | null
    pets?: Array<{ name: string; lives: number }>
    at?: Date
    id?: t.Int
  }>()
  const Both = t.intersection([t.type({ a: t.string, b: t.number }), t.partial({ c: t.boolean })])
  expectTypeOf(C.pick(Both, ['a', 'c'])._A).toEqualTypeOf<{ a: string; c?: boolean }>()
})

test('needs carry over', () => {
  const Note = C.struct({ text: t.string, by: C.injected((env: { user: string }) => env.user) })
  expectTypeOf<C.EnvOf<ReturnType<typeof loosened>>>().toEqualTypeOf<{ user: string }>()
  const loosened = () => C.partial(Note)
  C.omit(Note, ['by']).decode({})
  // @ts-expect-error
  C.omit(Note, ['text']).decode({})
  // @ts-expect-error
  C.extend(Pet, { by: Note.fields.by }).decode({})
  // @ts-expect-error
  C.applyPatch(Note)
  expectTypeOf(C.applyPatch(C.provide(Note, { user: '' }))({ text: '', by: '' })({})).toEqualTypeOf<
    E.Either<C.DecodeErrors, { text: string; by: string }>
  >()
})

test('members, option and computed', () => {
  expectTypeOf(C.omit(Pet, ['name']).members.cat._A).toEqualTypeOf<{ lives: number }>()
  const Row = C.struct({ pet: C.option(Dog), size: C.computed(t.number, () => 1) })
  const Loose = C.partial(C.omit(Row, ['size']), { deep: true })
  expectTypeOf(Loose._A).toEqualTypeOf<{ pet?: Option<{ name?: string; barks?: boolean }> }>()
})

test('generic helpers', () => {
  const withId = <S extends C.Any>(codec: S) => C.extend(codec, { id: t.string })
  const only = <S extends C.Any, K extends C.FieldName<S>>(codec: S, key: K) => C.pick(codec, [key])
  const bare = <I extends t.Mixed>(item: I) => C.omit(C.struct({ item, n: t.number }), ['n'])
  const counted = <I extends t.Mixed>(item: I) => C.pick(C.struct({ item, n: t.number }), ['n'])
  expectTypeOf(bare(t.string)._A).toEqualTypeOf<{ item: string }>()
  expectTypeOf(counted(t.string)._A).toEqualTypeOf<{ n: number }>()
  expectTypeOf(only(withId(Dog), 'id')._A).toEqualTypeOf<{ id: string }>()
})
