import * as t from 'io-ts'
import * as C from 'polycodec'
import { describe, expect, test } from 'vitest'
import { right } from '../helpers.js'
import { agrees, checkers, viaText } from './ajv.js'

const reject = { unknownKeys: 'reject' } as const
const S = t.string
const [A, B] = [C.struct({ a: S }), C.struct({ b: S })]
const StrictA = C.struct({ a: S }, reject)
const RestA = C.struct({ a: S, more: C.rest(t.number) })
const AllNumbers = t.intersection([t.type({ a: t.unknown }), t.record(S, t.number)])
const WITH_REST = [RestA, AllNumbers]
const [a, b] = [{ a: '' }, { b: '' }]

const tagged = (x, options = {}) => C.taggedUnion('t', { x, y: B }, options)
const withTags = [
  { t: 'x', ...a },
  { t: 'y', ...b },
]
const withHeaders = [
  { m: { t: 'x' }, ...a },
  { m: { t: 'y' }, ...b },
]

/** Each kind of part, with input for each of its members. */
const PARTS: Record<string, [t.Any, object[]]> = {
  'a strict struct': [StrictA, [a]],
  'a struct with a rest': [RestA, [a]],
  'numbered keys': [C.struct({ n: C.numbered(S, 'n') }), [{ n1: '' }]],
  'a strict struct with a path': [C.struct({ a: C.field(S, { key: ['m', 'a'] }) }, reject), [{ m: a }]],
  't.type': [t.type({ a: S }), [a]],
  'a record of listed keys': [C.record(t.keyof({ a: null }), S), [a]],
  'an intersection with a record': [AllNumbers, [{ a: 1 }]],
  'an intersection with a strict struct': [t.intersection([t.partial({ b: S }), StrictA]), [a]],
  'a tagged union with a strict member': [tagged(StrictA), withTags],
  'a default subtype': [C.defaultSubtype(tagged(A), 'x'), [...withTags, a]],
  'kept unknowns': [C.keepUnknown(tagged(A)), [...withTags, { t: 'z' }]],
  'a tag at a path': [tagged(StrictA, { wireKey: ['m', 't'] }), withHeaders],
  'a wrapper object': [tagged(A, { layout: 'wrapperObject' }), [{ x: a }, { y: b }]],
  'a contextual union': [
    C.provide(
      C.contextual(() => tagged(A)),
      {},
    ),
    withTags,
  ],
  't.union': [t.union([A, B]), [a, b]],
  't.union with a strict member': [t.union([StrictA, B]), [a, b]],
  't.union by a literal': [
    t.union([t.type({ t: t.literal('x'), a: S }), t.type({ t: t.literal('y'), b: S })]),
    withTags,
  ],
  'a deduced union': [C.deducedUnion({ x: A, y: B }), [a, b]],
}

const HOSTS = {
  strips: C.struct({}),
  rejects: C.struct({}, reject),
  'has a rest': C.struct({ others: C.rest(t.boolean) }),
}

const prefixed = (prefix: string, wire: object): object =>
  Object.fromEntries(Object.entries(wire).map(([key, value]) => [prefix + key, value]))

/** Each wire, mixed with another or with one more key. */
const inputsAround = (wires: object[], prefix: string): object[] => {
  const strays = ['junk', 'a', 'b', 'n2', 't'].flatMap((key) => ['', 1, true, null].map((value) => ({ [key]: value })))
  const headers = wires.flatMap((wire) => ('m' in wire ? [{ ...wire, m: { ...(wire.m as object), junk: 1 } }] : []))
  const mixes = [{}, ...wires].flatMap((wire) => [{}, ...wires, ...strays].map((more) => ({ ...wire, ...more })))
  const own = [...mixes, ...headers].map((wire) => prefixed(prefix, wire))
  return [...own, ...wires.map((wire) => ({ ...prefixed(prefix, wire), outside: 1 }))]
}

describe.each(Object.entries(HOSTS))('in an object that %s, a schema gives the verdicts of the decoder', (_, host) => {
  test.each(Object.entries(PARTS))('on %s', (_, [part, wires]) => {
    const ways = [
      ['', part],
      ['p_', C.struct({ part: C.flatten(part, { prefix: 'p_' }) })],
      ['', C.struct({ part: C.optional(C.flatten(part)) })],
    ] as const
    for (const [prefix, joined] of ways) {
      // Two rests for the same keys are a mistake in the definition.
      if (prefix === '' && host === HOSTS['has a rest'] && WITH_REST.includes(part)) continue
      const codec = C.merge(host, joined)
      const check = checkers['2020-12'](codec)
      const differs = (input: object): boolean => check(input) !== (codec.decode(input)._tag === 'Right')
      expect(inputsAround(wires, prefix).filter(differs)).toEqual([])
    }
  })
})

test('one union under two prefixes has a member for each', () => {
  const Union = tagged(A)
  const Two = C.struct({ p: C.flatten(Union, { prefix: 'p' }), q: C.flatten(Union, { prefix: 'q' }) }, reject)
  const both = { pt: 'x', pa: '', qt: 'y', qb: '' }
  agrees(
    Two,
    [both],
    [
      { ...both, pb: '' },
      { ...both, qa: '' },
    ],
  )
})

test('a numbered key is not for a rest whose prefix ends in a digit', () => {
  const Row = C.struct({ n: C.numbered(S, 'n'), ones: C.flatten(C.record(S, t.number), { prefix: 'n1' }) })
  agrees(Row, [{ n1: '', n12: '', n1x: 1 }], [{ n12: 1 }, { n1x: '' }])
})

describe('beyond 64 combinations', () => {
  const optional = (index: number) => [`p${index}`, C.optional(C.flatten(A, { prefix: `p${index}` }))]
  const many = Object.fromEntries(Array.from({ length: 7 }, (_, index) => optional(index)))

  test('a kept unknown still takes any key', () => {
    const Wide = C.struct({ ...many, union: C.flatten(C.keepUnknown(tagged(A))) }, reject)
    agrees(Wide, [{ t: 'z', any: 1 }], [{ t: 'x' }])
  })

  test('the members of a union share a header with a field', () => {
    const union = C.flatten(tagged(A, { wireKey: ['m', 't'] }))
    const Wide = C.struct({ ...many, union, id: C.field(S, { key: ['m', 'id'] }) }, reject)
    agrees(Wide, [{ m: { t: 'x', id: '' }, ...a }], [{ m: { t: 'x', id: '', junk: 1 }, ...a }])
  })
})

test('without tags, a strict object takes what the body of a wrapper writes', () => {
  const Outer = C.struct({ part: C.flatten(tagged(RestA, { layout: 'wrapperObject' })) }, reject)
  const Bare = C.withoutTags(Outer)
  const written = viaText(Bare.encode(right(Outer.decode({ x: { ...a, extra: 1 } }))))
  const check = checkers['2020-12'](Bare)
  expect(written).toEqual({ ...a, extra: 1 })
  expect([written, { ...a, extra: '' }].map((input) => check(input))).toEqual([true, false])
})

test('without tags, there is no room for a sibling tag', () => {
  const Outer = C.struct({ v: C.siblingTag(C.nullable(tagged(A)), 'kind') }, reject)
  const check = checkers['2020-12'](C.withoutTags(Outer))
  expect([{ v: a }, { v: a, kind: 'x' }].map((input) => check(input))).toEqual([true, false])
})
