import * as fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as N from 'fp-ts/lib/number.js'
import * as S from 'fp-ts/lib/string.js'
import * as t from 'io-ts'
import * as types from 'io-ts-types'
import * as C from 'polycodec'
import { bigInteger, decimal, int64, rawJson } from 'polycodec/json'
import { arbitrary, checkLaws } from 'polycodec/testing'
import * as time from 'polycodec/time'
import 'temporal-polyfill/global'
import { describe, expect, test } from 'vitest'
import { drawn, sample, smallest } from './helpers.js'

const text = (...rules) => C.check(t.string, ...rules)
const number = (...rules) => C.check(t.number, ...rules)
const variety = (values) => new Set(values.map((value) => fc.stringify(value) + String(value))).size

class Point {
  static made = 0
  serial = Point.made++
  x
  constructor(x) {
    this.x = x
  }
}

describe('values are valid and varied', () => {
  const formats = ['email', 'uuid', 'uri', 'hostname', 'ipv4', 'ipv6', 'date', 'date-time', 'time', 'duration']
  const codecs = {
    'a narrow range': number(C.min(1e9), C.max(1e9 + 1, { exclusive: true })),
    'a far range': number(C.min(1e30)),
    'two steps': number(C.multipleOf(0.07), C.multipleOf(0.03), C.min(0, { exclusive: true })),
    'a range of integers': C.check(t.Int, C.min(70_000), C.max(70_009)),
    'a range of bigints': C.check(int64, C.min(2n ** 62n), C.multipleOf(1_000_003n)),
    'a range when coerced': C.check(C.coerce.int, C.min(5000), C.max(5020)),
    'a long string': text(C.minLength(300), C.maxLength(300)),
    'a pattern': text(C.pattern(/^[A-Z]{2}\d{2}(?: \d{4}){4}$/)),
    'a pattern with flags': text(C.pattern(/^(?<word>ab|cd)\b-\d{6}$/i)),
    'a pattern and a length': text(C.pattern(/^id_[a-z]+$/), C.minLength(64), C.maxLength(64)),
    'several patterns': text(C.pattern(/^ab/), C.pattern(/\d{4}/), C.pattern(/yz$/)),
    lookaheads: text(C.pattern(/^(?=.*\d)(?=.*[A-Z]).{8,}$/)),
    'classes beyond ASCII': text(C.pattern(/^\p{Script=Greek}[^ -~]{3}$/u)),
    ...Object.fromEntries(formats.map((name) => [name, text(C.format(name))])),
    'two equal fields': C.refine(
      C.struct({ pin: text(C.minLength(8)), again: t.string }),
      ({ pin, again }) => pin === again,
      'must match',
    ),
    'unique items': C.check(C.array(C.check(t.Int, C.min(1), C.max(12))), C.unique(), C.minLength(12)),
    'a set with a size': C.check(C.set(t.keyof({ a: 0, b: 0, c: 0, d: 0 })), C.minLength(3)),
    'sparse flags': C.flags({ a: 1, b: 2 ** 20, c: 2 ** 40 }),
    'a tuple with a rest': C.tuple([t.string, C.optional(t.number)], { rest: t.boolean }),
    fields: C.struct({ a: C.option(C.base64), b: C.defined, c: C.brand(t.string, 'C'), d: C.isoDate }),
    'a transform of a URL': C.transform(t.string, { decode: (own) => E.right(new URL(own)), encode: String }),
    int64,
    bigInteger,
    decimal,
    rawJson,
    date: time.date({ timestamp: 'seconds' }),
    'a date by pattern': time.date({ pattern: 'EEE, MMM d, yy h:mm a', offset: 'Z' }),
    'a day at an offset': time.instant({ pattern: 'dd.MM.yyyy', offset: 'Europe/Oslo' }),
    zonedDateTime: time.zonedDateTime(),
    plainTime: time.plainTime({ timestamp: 'millis' }),
    duration: time.duration({ timestamp: 'seconds' }),
    NonEmptyString: types.NonEmptyString,
    UUID: types.UUID,
    DateFromISOString: types.DateFromISOString,
    DateFromUnixTime: types.DateFromUnixTime,
    NumberFromString: types.NumberFromString,
    IntFromString: types.IntFromString,
    BigIntFromString: types.BigIntFromString,
    JsonFromString: t.string.pipe(types.JsonFromString),
    Json: types.Json,
    option: types.option(t.number),
    optionFromNullable: types.optionFromNullable(types.UUID),
    either: types.either(t.string, types.BooleanFromString),
    nonEmptyArray: types.nonEmptyArray(C.struct({ a: C.isoDate })),
    setFromArray: types.setFromArray(t.number, N.Ord),
    mapFromEntries: types.mapFromEntries(t.string, S.Ord, t.Int),
    withFallback: types.withFallback(t.Int, 0),
    withMessage: types.withMessage(t.type({ a: t.Int }), () => 'no'),
    'an intersection': t.exact(t.intersection([t.type({ a: t.string }), t.partial({ b: t.Int })])),
  }
  test.each(Object.entries(codecs))('%s', (_, codec) => {
    expect(variety(drawn(codec, {}, 20))).toBeGreaterThan(4)
  })
})

describe('unions', () => {
  test('have every member, kept label and unknown tag', () => {
    const members = { halt: C.unit, move: C.struct({ by: t.Int }) }
    const Op = C.taggedUnion('op', members, { keepLabel: 'sent', labels: { move: ['move', /^go-\d$/] } })
    const labels = drawn(Op).map(({ sent }) => sent.replace(/\d/, ''))
    expect(new Set(labels)).toEqual(new Set(['halt', 'move', 'go-']))
    const open = C.keepUnknown(C.taggedUnion('op', members))
    expect(new Set(drawn(open).map(({ op }) => op))).toEqual(new Set(['halt', 'move', 'unknown']))
  })

  test('give no value that an earlier member would take', () => {
    const values = drawn(C.union([t.string, C.isoDate, t.number]))
    expect(new Set(values.map((value) => typeof value))).toEqual(new Set(['string', 'number']))
  })
})

describe('recursion', () => {
  const Sum = C.lazy('Sum', () =>
    C.taggedUnion('op', { add: C.struct({ a: Sum, b: Sum, c: Sum, d: Sum }), leaf: C.struct({ n: t.Int }) }),
  )
  const leaves = (sum) => (sum.op === 'leaf' ? [sum.n] : [sum.a, sum.b, sum.c, sum.d].flatMap(leaves))

  test('ends, though most members hold more', () => {
    const sizes = drawn(Sum, {}, 20).map((sum) => leaves(sum).length)
    expect(Math.max(...sizes)).toBeGreaterThan(4)
    expect(Math.max(...sizes)).toBeLessThan(300)
  })

  test('shrinks towards the leaves', () => {
    const leaf = { op: 'leaf', n: 0 }
    expect(smallest(Sum, ({ op }) => op === 'add')).toEqual({ op: 'add', a: leaf, b: leaf, c: leaf, d: leaf })
  })

  test('ends where a function makes a new codec for each level', () => {
    const tree = () => C.lazy('Tree', () => C.struct({ left: C.optional(tree()), right: C.optional(tree()) }))
    const height = (own) => (own ? 1 + Math.max(height(own.left), height(own.right)) : 0)
    expect(Math.max(...sample(tree()).map(height))).toBe(5)
  })

  test('with no way out is an error', () => {
    const Endless = C.lazy('Endless', () => C.struct({ next: Endless }))
    expect(() => sample(Endless)).toThrow(/"Endless" holds itself without end/)
  })
})

test('values shrink within their rules', () => {
  const Line = C.struct({ sku: text(C.minLength(2)), count: C.check(t.Int, C.min(3)), note: C.optional(t.string) })
  const found = smallest(C.array(Line), (lines) => lines.some(({ count }) => count > 40))
  expect(found).toEqual([{ sku: expect.stringMatching(/^..$/), count: 41 }])
})

describe('the environment', () => {
  const users = new Map([1, 2, 3].map((id) => [id, { id }]))
  const Owner = C.lookup('users', { key: t.number, keyOf: (user) => user.id })

  test('gives the entries of a registry', () => {
    expect(new Set(drawn(C.provide(Owner, { users })))).toEqual(new Set(users.values()))
  })

  test('may have an empty registry, where the part can be left out', () => {
    expect(drawn(C.provide(C.array(Owner), { users: new Map() })).flat()).toEqual([])
    expect(() => sample(C.provide(Owner, { users: new Map() }))).toThrow(/the registry "users" has no entry/)
  })

  test('needs an override for a registry that cannot be listed', () => {
    const Pet = C.provide(C.struct({ owner: Owner }), { users: { get: (id) => users.get(id) } })
    expect(() => arbitrary(Pet)).toThrow(/at owner: the registry "users" cannot be listed/)
    expect(drawn(Pet, { overrides: { owner: fc.constant(users.get(2)) } })[0]).toEqual({ owner: { id: 2 } })
  })

  test('chooses contextual codecs, also from the value so far', () => {
    const body = C.struct({ x: C.contextual(({ kind }) => (kind === 'n' ? t.number : t.string)) })
    const Scoped = C.scoped(C.struct({ kind: t.keyof({ n: 0, s: 0 }) }), (head) => head, body)
    expect(new Set(drawn(Scoped).map(({ kind, x }) => kind + typeof x))).toEqual(new Set(['nnumber', 'sstring']))
  })
})

test('instances are made by their constructor', () => {
  const codec = C.instance(Point, C.struct({ x: t.number }), ({ x }) => new Point(x))
  expect(sample(codec).every((point) => point instanceof Point)).toBe(true)
  expect(() => checkLaws(C.nullable(codec), { seed: 1 })).not.toThrow()
})

describe('shared objects', () => {
  const Person = C.identity(
    C.lazy('Person', () => C.struct({ id: C.check(t.Int, C.min(1), C.max(9)), boss: C.optional(C.reference(Person)) })),
    { id: 'id' },
  )

  test('have unique ids and cycles, and are defined even after their references', () => {
    const firms = drawn(C.struct({ head: C.reference(Person), staff: C.array(Person) }))
    for (const { head, staff } of firms) {
      expect(staff).toContain(head)
      expect(new Set(staff.map(({ id }) => id)).size).toBe(new Set(staff).size)
    }
    expect(firms.some(({ head }) => head.boss === head)).toBe(true)
    expect(firms.some(({ staff }) => new Set(staff).size > 2)).toBe(true)
  })

  test('are an error where nothing could define them', () => {
    expect(() => sample(C.struct({ head: C.reference(Person) }))).toThrow(/written in full nowhere/)
  })
})

describe('overrides', () => {
  const Sku = new t.Type('Sku', t.string.is, t.string.validate, String)
  const Item = C.taggedUnion('kind', { book: C.struct({ sku: Sku }), gift: C.struct({ sku: t.number }) })
  const Order = C.struct({ items: C.check(C.array(Item), C.minLength(1)) })
  const skus = (overrides) =>
    new Set(
      drawn(Order, { overrides }).flatMap(({ items }) => items.flatMap((own) => (own.kind === 'book' ? own.sku : []))),
    )

  test('are asked for at once, by path', () => {
    expect(() => arbitrary(Order)).toThrow(C.DefinitionError)
    expect(() => arbitrary(Order)).toThrow(
      'cannot draw a value at items[](book).sku: the io-ts codec "Sku" does not show what it takes; give it an arbitrary, as in { overrides: { "items[](book).sku": … } }',
    )
  })

  test('go by path or by codec', () => {
    expect(skus({ 'items[](book).sku': fc.constant('a') })).toEqual(new Set(['a']))
    expect(skus([[Sku, fc.constant('b')]])).toEqual(new Set(['b']))
    expect(skus(new Map([[Sku, fc.constant('c')]]))).toEqual(new Set(['c']))
    expect(drawn(C.annotate(Sku, { name: 'Code' }), { overrides: [[Sku, fc.constant('d')]] })[0]).toBe('d')
  })

  test('serve every level of a recursive codec', () => {
    const Tree = C.struct({ sku: Sku, kids: C.array(C.lazy('Tree', () => Tree)) })
    expect(drawn(Tree, { overrides: { sku: fc.constant('a') } }, 10).some(({ kids }) => kids.length > 0)).toBe(true)
  })

  test('that are mistaken are errors', () => {
    const overrides = { 'items[](book).sku': fc.string() }
    expect(() => arbitrary(Order, { overrides: { ...overrides, item: fc.nat() } })).toThrow(
      /"item" names no part.*"items"/,
    )
    expect(() => skus({ 'items[].sku': fc.string() })).toThrow(
      /override for items\[\]\(gift\)\.sku gave ".*", which is no value/,
    )
    expect(() => arbitrary(Order, { overrides: { items: [] } })).toThrow(/an arbitrary of fast-check/)
    expect(() => arbitrary(Order, { override: {} })).toThrow(C.DefinitionError)
  })

  test.each([
    ['a rule that nothing passes', C.refine(t.string, (own) => own === 'open sesame', 'no'), /rule "refine" refuses/],
    ['a backreference', text(C.pattern(/^(\d{9})-\1$/)), /rule "pattern" refuses/],
    [
      'a transform that takes nothing',
      C.transform(t.number, { decode: () => E.left('no'), encode: Number }),
      /refuses/,
    ],
  ])('are asked for by %s, even in an optional field', (_, codec, reason) => {
    const draw = () => sample(C.struct({ a: C.optional(codec) }))
    expect(draw).toThrow(reason)
    expect(draw).toThrow(/^cannot draw a value at a: .* after 1000 tries/)
  })

  test('are asked for by bounds that contradict each other', () => {
    expect(() => sample(C.check(t.Int, C.min(0.2), C.max(0.8)))).toThrow(/no value lies within its bounds/)
  })
})
