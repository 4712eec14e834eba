import * as t from 'io-ts'
import * as C from 'polycodec'
import { toJsonSchema } from 'polycodec/schema'
import { describe, expect, test } from 'vitest'
import { faults, heat, left, report, right } from '../helpers.js'

const takes = (codec, input) => codec.decode(input)._tag === 'Right'

describe('each built-in rule, in the reference decoder, compiled and in the guard', () => {
  const list = C.array(t.unknown)
  test.each([
    ['min', t.number, C.min(1), [1, 2], [0.99, Number.NaN], 'expected at least 1'],
    ['min, exclusive', t.number, C.min(1, { exclusive: true }), [1.01], [1], 'expected more than 1'],
    ['max', t.number, C.max(1), [1, -5], [1.01, Number.NaN], 'expected at most 1'],
    ['max, exclusive', t.number, C.max(1, { exclusive: true }), [0], [1], 'expected less than 1'],
    ['max of a bigint', t.bigint, C.max(2n ** 53n), [2n ** 53n], [2n ** 53n + 1n], 'expected at most 9007199254740992'],
    [
      'cents',
      t.number,
      C.multipleOf(0.01),
      [0.07, 19.99, -1.1, 0, 1e300],
      [0.075, 0.1 + 0.2, 1e-300, 1 / 0],
      'expected a multiple of 0.01',
    ],
    ['threes', t.number, C.multipleOf(3), [9, -3, 3e20], [10, 4.5, 1e20], 'expected a multiple of 3'],
    ['tiny steps', t.number, C.multipleOf(2e-30), [4e-30, 1], [3e-30], 'expected a multiple of 2e-30'],
    ['steps of a bigint', t.bigint, C.multipleOf(5), [10n ** 30n], [10n ** 30n + 1n], 'expected a multiple of 5'],
    [
      'minLength',
      t.string,
      C.minLength(2),
      ['ab', '😀😀', '\ud800\ud800'],
      ['😀', 'a', ''],
      'expected at least 2 characters',
    ],
    ['maxLength', t.string, C.maxLength(1), ['😀', ''], ['ab', 'e\u0301'], 'expected at most 1 character'],
    ['minLength of an array', list, C.minLength(1), [[0]], [[]], 'expected at least 1 item'],
    ['maxLength of an array', list, C.maxLength(2), [[0, 0]], [[0, 0, 0]], 'expected at most 2 items'],
    ['pattern', t.string, C.pattern(/b/g), ['ab', 'ab', 'b'], ['a'], 'expected a string that matches /b/g'],
    [
      'unique',
      list,
      C.unique(),
      [[1, '1', [1], { 0: 1 }, null, {}, []]],
      [
        [
          { a: 1, b: [2] },
          { b: [2], a: 1 },
        ],
        [0, -0],
      ],
      'repeats item 0',
    ],
    ['format', t.string, C.format('ipv4'), ['10.0.0.1'], ['10.0.0'], 'expected an IPv4 address'],
  ])('%s', (_, inner, rule, good, bad, message) => {
    const codec = C.check(inner, rule)
    const judge = () => {
      expect(good.map((input) => takes(codec, input) && codec.is(input))).toEqual(good.map(() => true))
      expect(bad.map((input) => left(codec.decode(input))[0].message)).toEqual(bad.map(() => message))
      expect(bad.filter((input) => codec.is(input))).toEqual([])
    }
    judge()
    heat(codec, good[0])
    for (let count = 0; count < 420; count++) codec.is(good[0])
    judge()
  })
})

test('every rule takes a message, and all that fail are reported', () => {
  const options = { message: 'no\nno' }
  const messages = (inner, input, ...rules) =>
    left(C.check(inner, ...rules).decode(input)).map((error) => `${error.rule} ${error.message}`)
  expect([
    ...messages(t.number, 3, C.min(4, options), C.max(2, options), C.multipleOf(2, options)),
    ...messages(
      t.string,
      'ab',
      C.minLength(3, options),
      C.maxLength(1, options),
      C.pattern(/c/, options),
      C.format('uuid', options),
    ),
    ...messages(C.array(t.number), [1, 1], C.unique(options)),
  ]).toEqual(
    ['min', 'max', 'multipleOf', 'minLength', 'maxLength', 'pattern', 'format', 'unique'].map(
      (name) => `${name} no\\u000ano`,
    ),
  )
})

test('every amount in cents is a multiple of 0.01, and none between', () => {
  const Cents = C.check(t.number, C.multipleOf(0.01))
  const amounts = Array.from({ length: 2000 }, (_, index) => (index * 7919 ** (index % 4)) / 100)
  expect(amounts.filter((amount) => !Cents.is(amount))).toEqual([])
  expect(amounts.filter((amount) => amount < 1e12 && Cents.is(Number(`${amount.toFixed(2)}1`)))).toEqual([])
})

test('a set has a length', () => {
  expect(report(C.check(C.set(t.string), C.minLength(2)).decode(['a']))).toBe('(root): expected at least 2 items')
})

describe('unique', () => {
  const Unique = C.check(C.array(t.unknown), C.unique())
  class Point {
    x: number
    constructor(x) {
      this.x = x
    }
  }

  test('compares dates, collections, bytes and instances by content', () => {
    const all = (n) => [
      new Date(n),
      new Set([n, 9]),
      new Map([[n, 9]]),
      Uint8Array.of(n),
      new Point(n),
      { x: n },
      new URL(`a:${n}`),
    ]
    expect(takes(Unique, [...all(1), ...all(2)])).toBe(true)
    expect(left(Unique.decode([...all(1), ...all(1)])).map(({ params }) => params?.first)).toEqual([
      0, 1, 2, 3, 4, 5, 6,
    ])
    expect(takes(Unique, [new Set([1, 2]), new Set([2, 1])])).toBe(false)
  })

  test('takes deep, cyclic, shared and long items', () => {
    const nested = (wrap, depth) => Array.from({ length: depth }).reduce(wrap, 0)
    const deep = () => nested((inner) => [inner], 20_000)
    const shared = () => nested((inner) => [inner, inner], 100)
    const cyclic: unknown[] = []
    cyclic.push(cyclic)
    const long = 'x'.repeat(40_000)
    const items = [deep(), deep(), shared(), shared(), cyclic, cyclic, `${long}a`, `${long}b`, `${long}a`]
    expect(faults(Unique.decode(items))).toEqual([1, 3, 5, 8].map((index) => `invalid_value at /${index}`))
  })

  test('stops at the limit of errors', () => {
    const errors = left(C.withLimits(Unique, { maxErrors: 3 }).decode(new Array(100).fill(1)))
    expect(errors.map(({ code }) => code)).toEqual([
      'invalid_value',
      'invalid_value',
      'invalid_value',
      'too_many_errors',
    ])
  })
})

describe('check', () => {
  const User = C.struct({ name: t.string })

  test('keeps the fields', () => {
    expect(
      C.check(
        User,
        C.rule('any', () => undefined),
      ).fields,
    ).toBe(User.fields)
  })

  test('keeps the members, and its rules when the union is adjusted', () => {
    const Plain = C.taggedUnion('type', { user: User })
    const Named = C.check(
      Plain,
      C.rule('named', (user) => (user.name ? undefined : { path: ['name'], message: 'is empty' })),
    )
    expect(Named.members.user).toBe(Plain.members.user)
    expect(C.annotate(Named, { name: 'Named' }).members.user).toBe(Plain.members.user)
    expect(report(C.defaultSubtype(Named, 'user').decode({ name: '' }))).toBe('name: is empty')
  })

  test('gives the schema its keywords', () => {
    const noted = C.rule('even', () => undefined, { jsonSchema: { multipleOf: 2 } })
    const Form = C.struct({
      count: C.check(t.number, C.min(0, { exclusive: true }), C.max(9), noted),
      mail: C.check(t.string, C.maxLength(80), C.pattern(/^a/), C.format('email')),
      word: C.check(t.string, C.pattern(/^a/i)),
      tags: C.check(C.array(t.string), C.minLength(1), C.unique()),
    })
    expect(toJsonSchema(Form).properties).toEqual({
      count: { type: 'number', exclusiveMinimum: 0, maximum: 9, multipleOf: 2 },
      mail: { type: 'string', maxLength: 80, pattern: '^a', format: 'email' },
      word: { type: 'string' },
      tags: { type: 'array', items: { type: 'string' }, minItems: 1, uniqueItems: true },
    })
  })

  test('runs no rule on what did not decode, and does not hinder encoding', () => {
    const Name = C.check(t.string, C.minLength(2))
    expect(faults(Name.decode(1))).toEqual(['invalid_type at /'])
    expect(Name.encode('a')).toBe('a')
  })

  test('sees the decoded value', () => {
    const Page = C.check(C.coerce.int, C.min(1))
    expect(right(Page.decode('2'))).toBe(2)
    expect(left(Page.decode('0'))[0].value).toBe('0')
  })

  test.each([true, false, 'bad', Promise.resolve(), { path: ['name'] }])(
    'a rule that gives %o has thrown',
    (result) => {
      const [error] = left(
        C.check(
          User,
          C.rule('odd', () => result),
        ).decode({ name: 'a' }),
      )
      expect(error.code).toBe('threw')
      expect(String(error.cause)).toContain('result of find of rule')
    },
  )

  test.each([
    () => C.check(t.string, C.unique),
    () => C.check(t.string, (text) => text.length > 0),
    () =>
      C.check(
        User,
        C.rule('slip', () => undefined, { needs: ['nmae'] }),
      ),
    () => C.rule('late', async () => undefined),
    () => C.min(Number.NaN),
    () => C.min(1, { exclusiv: true }),
    () => C.multipleOf(0),
    () => C.minLength(-1),
    () => C.pattern('a'),
    () => C.format('e-mail'),
  ])('refuses %s', (define) => {
    expect(define).toThrow(C.DefinitionError)
  })
})
