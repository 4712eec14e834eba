import * as t from 'io-ts'
import * as C from 'polycodec'
import { expectTypeOf, test } from 'vitest'

const User = C.identity(C.struct({ id: t.number }), { id: 'id' })

test('the value is that of the codec, and the output may be a reference', () => {
  expectTypeOf<C.TypeOf<typeof User>>().toEqualTypeOf<{ id: number }>()
  expectTypeOf<C.OutputOf<typeof User>>().toEqualTypeOf<{ id: number } | string | number>()
  const Preserved = C.identity(C.struct({ n: t.number }), { id: '$id', ref: '$ref' })
  expectTypeOf<C.OutputOf<typeof Preserved>>().toEqualTypeOf<{ n: number } | { $ref: string | number }>()
})

test('the key of a reference decodes to an id', () => {
  const Owner = C.reference(User, { key: C.coerce.int })
  expectTypeOf<C.TypeOf<typeof Owner>>().toEqualTypeOf<{ id: number }>()
  // @ts-expect-error an object is no id
  C.reference(User, { key: C.struct({ id: t.number }) })
})

test('a missing registry stays an error', () => {
  const Team = C.lookup('teams', { key: t.string, keyOf: (team: { key: string }) => team.key })
  const Player = C.identity(C.struct({ team: Team }), { id: '@id' })
  expectTypeOf(Player).not.toHaveProperty('decode')
  expectTypeOf(C.reference(Player)).not.toHaveProperty('decode')
})

test('match knows the members of a shared union', () => {
  const Pet = C.identity(C.taggedUnion('type', { dog: C.struct({ name: t.string }), cat: C.struct({}) }), { id: '@id' })
  expectTypeOf(C.match(Pet, { dog: (dog) => dog.name, cat: () => 1 })).returns.toEqualTypeOf<string | number>()
  // @ts-expect-error the cat has no handler
  C.match(Pet, { dog: () => 1 })
})
