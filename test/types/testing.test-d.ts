import * as fc from 'fast-check'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { arbitrary, checkLaws } from 'polycodec/testing'
import { expectTypeOf, test } from 'vitest'

const User = C.struct({ name: t.string, born: C.optional(C.isoDate) })
const Owner = C.lookup('users', { key: t.number, keyOf: (user: { id: number }) => user.id })

test('an arbitrary has the type of the values', () => {
  expectTypeOf(arbitrary(User)).toEqualTypeOf<fc.Arbitrary<{ name: string; born?: Date }>>()
  expectTypeOf(arbitrary(t.array(t.Int))).toEqualTypeOf<fc.Arbitrary<t.Int[]>>()
})

test('a codec needs its environment first', () => {
  // @ts-expect-error
  arbitrary(Owner)
  // @ts-expect-error
  checkLaws(Owner)
  expectTypeOf(arbitrary(C.provide(Owner, { users: new Map() }))).toEqualTypeOf<fc.Arbitrary<{ id: number }>>()
})

test('overrides are arbitraries, by path or by codec', () => {
  arbitrary(User, { overrides: { name: fc.string() } })
  arbitrary(User, { overrides: new Map([[C.isoDate, fc.date()]]) })
  checkLaws(User, {
    overrides: [
      [C.isoDate, fc.date()],
      [Owner, fc.constant({ id: 1 })],
      ['name', fc.string()],
    ],
    lossy: [C.isoDate, 'name'],
  })
  // @ts-expect-error
  arbitrary(User, { overrides: { name: 'Ann' } })
})
