import * as S from 'fp-ts/lib/string.js'
import * as t from 'io-ts'
import { BigIntFromString } from 'io-ts-types/lib/BigIntFromString.js'
import { BooleanFromNumber } from 'io-ts-types/lib/BooleanFromNumber.js'
import { BooleanFromString } from 'io-ts-types/lib/BooleanFromString.js'
import { DateFromISOString } from 'io-ts-types/lib/DateFromISOString.js'
import { DateFromNumber } from 'io-ts-types/lib/DateFromNumber.js'
import { DateFromUnixTime } from 'io-ts-types/lib/DateFromUnixTime.js'
import { date } from 'io-ts-types/lib/date.js'
import { either } from 'io-ts-types/lib/either.js'
import { fromNewtype } from 'io-ts-types/lib/fromNewtype.js'
import { fromNullable } from 'io-ts-types/lib/fromNullable.js'
import { IntFromString } from 'io-ts-types/lib/IntFromString.js'
import { Json, JsonFromString } from 'io-ts-types/lib/JsonFromString.js'
import { mapFromEntries } from 'io-ts-types/lib/mapFromEntries.js'
import { mapOutput } from 'io-ts-types/lib/mapOutput.js'
import { NonEmptyString } from 'io-ts-types/lib/NonEmptyString.js'
import { NumberFromString } from 'io-ts-types/lib/NumberFromString.js'
import { nonEmptyArray } from 'io-ts-types/lib/nonEmptyArray.js'
import { option } from 'io-ts-types/lib/option.js'
import { optionFromNullable } from 'io-ts-types/lib/optionFromNullable.js'
import { readonlyNonEmptyArray } from 'io-ts-types/lib/readonlyNonEmptyArray.js'
import { setFromArray } from 'io-ts-types/lib/setFromArray.js'
import { UUID } from 'io-ts-types/lib/UUID.js'
import { withFallback } from 'io-ts-types/lib/withFallback.js'
import { withMessage } from 'io-ts-types/lib/withMessage.js'
import * as C from 'polycodec'
import { toJsonSchema } from 'polycodec/schema'
import { expect, test } from 'vitest'
import { agrees, schemaOf } from './ajv.js'

const User = t.type({ name: t.string, age: t.union([t.number, t.undefined]) }, 'User')
const Point = C.struct({ atX: t.number }, { naming: 'snake_case', unknownKeys: 'reject' })
const Shape = C.taggedUnion('type', { point: Point }, { layout: 'wrapperArray' })
const told = (codec: t.Any) => withMessage(codec, () => 'no')
const instant = '2020-01-02T03:04:05.000Z'

const table: Array<[t.Any, unknown[], unknown[]]> = [
  [t.Int, [1], [1.5, '1']],
  [t.UnknownArray, [[1]], [{}]],
  [t.UnknownRecord, [{ a: 1 }], [[]]],
  [t.type({ a: t.never }), [], [{ a: 1 }, {}]],
  [t.strict({ a: t.string }), [{ a: '', b: 1 }], [{}]],
  [t.tuple([t.string]), [[''], ['', 1]], [[], [1]]],
  [t.record(t.keyof({ a: null }), t.number), [{ a: 1 }], [{}]],
  [t.intersection([User, t.partial({ b: t.number })]), [{ name: '' }], [{ b: 1 }, { name: '', b: '' }]],
  [t.intersection([User, t.record(t.string, t.string)]), [{ name: '' }], [{ name: '', age: 1 }]],
  [t.intersection([t.Int, t.number]), [1], [1.5]],
  [NonEmptyString, ['a'], ['']],
  [UUID, ['00000000-0000-0000-0000-00000000000A'], ['a']],
  [DateFromISOString, [instant], ['x', 1]],
  [DateFromNumber, [1], ['1']],
  [DateFromUnixTime, [1], [1.5]],
  [NumberFromString, ['-1.5', '1e30'], ['', 1]],
  [IntFromString, ['12', '1500000000000000000000'], ['1.5']],
  [BigIntFromString, ['-12'], ['1.5', 1]],
  [BooleanFromString, ['true'], ['yes', true]],
  [BooleanFromNumber, [0, 2], [true]],
  [t.string.pipe(JsonFromString, 'JsonFromString'), ['[1]'], [1]],
  [t.string.pipe(JsonFromString), ['[1]'], [1, null]],
  [t.string.pipe(NumberFromString), ['1.5'], [1, 'x']],
  [Json, [{ a: [1, null] }], []],
  [option(t.string), [{ _tag: 'None' }, { _tag: 'Some', value: '' }], [{ _tag: 'Some' }]],
  [either(t.string, t.number), [{ _tag: 'Right', right: 1 }], [{ _tag: 'Left', left: 1 }]],
  [nonEmptyArray(User, 'Users'), [[{ name: '' }]], [[], [{}]]],
  [nonEmptyArray(t.unknown), [[1]], [[]]],
  [readonlyNonEmptyArray(C.struct({ at: C.isoDate })), [[{ at: instant }]], [[], [{ at: '' }]]],
  [setFromArray(t.string, S.Ord), [[], ['a', 'b']], [['a', 'a'], [1]]],
  [mapFromEntries(t.string, S.Ord, t.number), [[['a', 1]]], [[['a', '']], { a: 1 }]],
  [told(User), [{ name: '' }], [{}, null]],
  [told(t.Int), [1], [1.5]],
  [told(DateFromISOString), [instant], ['x']],
  [told(nonEmptyArray(t.Int)), [[1]], [[], [1.5]]],
  [told(C.struct({ a: t.string })), [{ a: '' }], [{}]],
  [t.type({ a: fromNullable(t.Int, 0 as t.Int) }), [{}, { a: null }, { a: 1 }], [{ a: 1.5 }]],
  [fromNullable(NumberFromString, 0), [null, '1'], [1]],
  [t.type({ a: optionFromNullable(t.string) }), [{}, { a: null }, { a: '' }], [{ a: 1 }]],
  [optionFromNullable(DateFromISOString), [null, instant], ['x']],
  [optionFromNullable(C.isoDate), [null, '2020-01-01'], ['x']],
  [C.struct({ a: optionFromNullable(Point) }), [{}, { a: null }, { a: { at_x: 1 } }], [{ a: { at_x: 1, b: 1 } }]],
  [optionFromNullable(Shape), [null, ['point', { at_x: 1 }]], [['line', {}], { at_x: 1 }]],
  [optionFromNullable(Point, 'MaybePoint'), [null, { at_x: 1 }], [{}]],
  [optionFromNullable(C.array(Point)), [null, [{ at_x: 1 }]], [[{}]]],
  [optionFromNullable(C.coerce.int), [null, 1, '1'], ['x']],
  [optionFromNullable(told(Point)), [null, { at_x: 1 }], [{}]],
  [optionFromNullable(fromNewtype(Point)), [null, { at_x: 1 }], [{}]],
  [optionFromNullable(t.union([Point, t.string])), [null, '', { at_x: 1 }], [{}]],
  [
    optionFromNullable(
      C.provide(
        C.contextual(() => Point),
        {},
      ),
    ),
    [null, { at_x: 1 }],
    [{}],
  ],
  [told(optionFromNullable(Point)), [null, { at_x: 1 }], [{}]],
  [told(nonEmptyArray(Point)), [[{ at_x: 1 }]], [[], [{}]]],
  [told(setFromArray(C.coerce.string, S.Ord)), [['a', 1]], [[null]]],
  [told(setFromArray(t.string, S.Ord)), [['a']], [[1]]],
  [optionFromNullable(C.fromIoTs(t.union([User, t.string], 'Who'))), [null, '', { name: '' }], [{}]],
  [optionFromNullable(told(nonEmptyArray(t.Int))), [null, [1]], [[], [1.5]]],
  [fromNewtype(Point), [{ at_x: 1 }], [{}, null]],
  [optionFromNullable(User), [null, { name: '' }], [{}, { name: '', age: '' }]],
  [optionFromNullable(t.array(User)), [null, [{ name: '' }]], [[{}]]],
  [optionFromNullable(t.keyof({ a: null, b: null })), [null, 'b'], ['c']],
  [optionFromNullable(t.union([t.string, t.Int])), [null, '', 1], [1.5]],
  [optionFromNullable(t.intersection([User, t.type({ b: t.number })])), [{ name: '', b: 1 }], [{ name: '' }]],
  [optionFromNullable(t.tuple([t.string, User])), [null, ['', { name: '' }]], [[''], ['', {}]]],
  [optionFromNullable(t.UnknownRecord), [null, { a: 1 }], [[], 1]],
  [optionFromNullable(t.UnknownArray), [null, [1]], [{}, 1]],
  [optionFromNullable(t.record(t.string, t.number)), [null, { a: 1 }], [{ a: '' }]],
]

test.each(table.map(([codec, ...samples]) => [codec.name, codec, ...samples] as const))('%s', (_, codec, good, bad) => {
  agrees(codec, good, bad)
})

test('withFallback is optional, and says what it is meant to get', () => {
  expect(schemaOf(t.type({ a: withFallback(t.number, 0), b: withFallback(DateFromNumber, new Date(0)) }))).toEqual({
    type: 'object',
    properties: { a: { type: 'number' }, b: { type: 'number' } },
  })
})

test('JsonFromString is a string, whatever else JSON.parse puts up with', () => {
  expect(schemaOf(JsonFromString)).toEqual({ type: 'string', contentMediaType: 'application/json' })
})

test('a codec of ours may hold itself through optionFromNullable', () => {
  const Link = C.lazy('Link', () => C.struct({ next: optionFromNullable(Link) }))
  expect(schemaOf(Link).properties).toEqual({ next: { anyOf: [{ $ref: '#' }, { type: 'null' }] } })
})

test('a named t.type is a definition', () => {
  expect(schemaOf(t.array(User))).toMatchObject({
    items: { $ref: '#/$defs/User' },
    $defs: { User: { required: ['name'] } },
  })
})

test.each([
  ['a Date', date],
  ['a bigint', t.bigint],
  ['a namesake', new t.Type('DateFromISOString', t.number.is, t.number.validate, t.identity)],
  ['another output', mapOutput(t.string, (text) => text.length)],
  ['a hidden part', optionFromNullable(t.union([Point, t.string], 'Place'))],
  ['a hidden part under another name', optionFromNullable(t.union([Point, t.string]), 'Place')],
  ['one of ours with another output', mapOutput(Point, JSON.stringify)],
  ['a hidden item', withFallback(nonEmptyArray(User), [{ name: '', age: 1 }])],
])('%s is not guessed at', (_, codec) => {
  expect(() => toJsonSchema(codec)).toThrow(/^\(root\): cannot describe the io-ts codec .* annotate/)
})

test('a hand-written collection that takes repeats, or a fixed number of items, is not taken for one of io-ts-types', () => {
  const strings = t.array(t.string)
  const Bag = new t.Type(
    'Bag',
    t.unknown.is,
    (u, c) => {
      const items = strings.validate(u, c)
      return items._tag === 'Left' ? items : t.success(new Set(items.right))
    },
    t.identity,
  )
  const pair = t.tuple([t.string, t.string])
  const Pair = new t.Type(
    'Pair',
    pair.is,
    (u, c) => (Object(u).length ? pair.validate(u, c) : t.failure(u, c)),
    t.identity,
  )
  for (const codec of [Bag, Pair]) expect(() => schemaOf(codec)).toThrow(/cannot describe/)
})
