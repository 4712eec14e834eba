import type * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { expectTypeOf, test } from 'vitest'

test('configure keeps the value, and the output unless it renames', () => {
  const Name = C.struct({ firstName: t.string })
  expectTypeOf(C.configure(Name, { ignoreKeyCase: true })).toEqualTypeOf<C.Codec<{ firstName: string }>>()
  expectTypeOf(C.configure(Name, { naming: 'snake_case' })).toEqualTypeOf<C.Codec<{ firstName: string }, unknown>>()
  // @ts-expect-error
  C.configure(Name, { null: 'absent' })
})

test('an option is always in the value, and a computed field never', () => {
  const size = C.computed(t.number, ({ name }: { name: string }) => name.length)
  const User = C.struct({ name: t.string, nick: C.option(t.string), size })
  expectTypeOf<C.TypeOf<typeof User>>().toEqualTypeOf<{ name: string; nick: O.Option<string> }>()
  expectTypeOf<C.OutputOf<typeof User>>().toEqualTypeOf<{ name: string; nick?: string; size: number }>()
  // @ts-expect-error
  C.computed(t.number, () => 'text')
})

test('brands differ from their base and from each other', () => {
  const [UserId, PetId] = [C.brand(t.string, 'UserId'), C.brand(t.string, 'PetId')]
  expectTypeOf<C.TypeOf<typeof UserId>>().toExtend<string>()
  expectTypeOf<string>().not.toExtend<C.TypeOf<typeof UserId>>()
  expectTypeOf<C.TypeOf<typeof PetId>>().not.toExtend<C.TypeOf<typeof UserId>>()
})

test('tuples with optional items and a rest', () => {
  const Point = C.tuple([t.number, C.optional(t.string)])
  const Both = C.tuple([t.string, C.optional(t.boolean)], { rest: t.number })
  expectTypeOf<C.TypeOf<typeof Point>>().toEqualTypeOf<[number, string?]>()
  expectTypeOf<C.TypeOf<typeof Both>>().toEqualTypeOf<[string, boolean?, ...number[]]>()
  expectTypeOf(C.tuple([t.string], { rest: t.number })).toEqualTypeOf<C.Codec<[string, ...number[]]>>()
  // @ts-expect-error
  C.tuple([C.optional(t.string), t.number])
})

test('a tuple takes options that name no rest', () => {
  expectTypeOf(C.tuple([t.string, C.isoDate], {})).toEqualTypeOf<C.Codec<[string, Date], [string, string]>>()
  expectTypeOf(C.tuple([t.string], { rest: undefined })).toEqualTypeOf<C.Codec<[string]>>()
  expectTypeOf(C.tuple([t.string], undefined)).toEqualTypeOf<C.Codec<[string]>>()
  expectTypeOf(C.tuple([t.number, C.optional(t.string)], {})).toEqualTypeOf<C.Codec<[number, string?]>>()
  // @ts-expect-error
  C.tuple([t.string], { rset: t.number })
  // @ts-expect-error
  C.tuple([C.optional(t.string), t.number], {})
})

test('an enum writes the first of its wire values', () => {
  const Switch = C.enumOf({ On: ['on', 1], Other: '?' }, { otherwise: 'Other' })
  expectTypeOf(Switch).toEqualTypeOf<C.Codec<'On' | 'Other', 'on' | '?'>>()
  // @ts-expect-error
  C.enumOf({ On: 1 }, { otherwise: 'Off' })
})

test('optional and withDefault as Standard Schemas', () => {
  const [port, host] = [C.withDefault(C.coerce.int, 80)['~standard'], C.optional(t.string)['~standard']]
  expectTypeOf<NonNullable<typeof port.types>['output']>().toEqualTypeOf<number>()
  expectTypeOf<NonNullable<typeof host.types>['output']>().toEqualTypeOf<string | undefined>()
})
