import * as t from 'io-ts'
import * as C from 'polycodec'
import { toJsonSchema } from 'polycodec/schema'
import { expect, test } from 'vitest'
import { agrees, checkers, schemaOf } from './ajv.js'

const reject = { unknownKeys: 'reject' } as const
const Pet = C.taggedUnion('type', { dog: C.struct({ bark: t.string }), cat: C.struct({ lives: t.number }) })

test('a struct lists its wire keys, with defaults as they are written', () => {
  const User = C.struct(
    {
      firstName: t.string,
      age: C.optional(C.nullable(t.number)),
      level: C.withDefault(C.enumOf({ Low: 1, High: 2 }), 'Low'),
      since: C.withDefault(C.coerce.string, () => String(Math.random())),
      tenant: C.injected((env: { tenant: string }) => env.tenant),
    },
    { naming: 'snake_case', ...reject },
  )
  expect(schemaOf(User)).toEqual({
    type: 'object',
    properties: {
      first_name: { type: 'string' },
      age: { type: ['number', 'null'] },
      level: { type: 'number', enum: [1, 2], default: 1 },
      since: schemaOf(C.coerce.string),
    },
    required: ['first_name'],
    additionalProperties: false,
  })
})

test('a key is not required where its codec takes undefined', () => {
  agrees(C.struct({ a: t.union([t.string, t.undefined]), b: t.unknown }), [{}, { a: '' }], [{ a: null }])
})

test('aliases and paths', () => {
  const Place = C.struct(
    {
      title: C.field(t.string, { aliases: ['name'] }),
      lat: C.field(t.number, { key: ['at', 'lat'] }),
      lon: C.field(C.optional(t.number), { key: ['at', 'lon'] }),
    },
    reject,
  )
  const at = { lat: 1 }
  agrees(
    Place,
    [
      { title: '', at },
      { name: '', at: { lat: 1, lon: 2 } },
    ],
    [{ at }, { name: 1, at }, { title: '', at: {} }, { title: '', at: { lat: 1, alt: 2 } }, { title: '', at: 1 }],
  )
})

test('each key belongs to one of the fields, the numbered keys and the rests', () => {
  const Row = C.struct({
    'x.id': t.boolean,
    phones: C.numbered(t.string, 'x.n'),
    extensions: C.flatten(C.struct({ all: C.rest(t.null) }), { prefix: 'x.' }),
    others: C.rest(t.number),
  })
  const id = { 'x.id': true }
  agrees(
    Row,
    [{ ...id, 'x.n1': '', 'x.n': null, 'x.idle': null, xy: 1 }],
    [
      { ...id, 'x.n1': null },
      { ...id, 'x.a': 1 },
      { ...id, xy: null },
    ],
  )
})

test('unknown keys are judged once, over the tag and all parts', () => {
  const Entry = C.merge(C.struct({ id: t.string }, reject), Pet)
  const dog = { id: '', type: 'dog', bark: '' }
  agrees(
    Entry,
    [dog],
    [
      { ...dog, lives: 9 },
      { ...dog, junk: 1 },
      { type: 'dog', bark: '' },
    ],
  )
  const Flat = C.struct({ pet: C.flatten(Pet, { prefix: 'pet_' }), others: C.rest(t.boolean) })
  const flat = { pet_type: 'dog', pet_bark: '' }
  agrees(Flat, [flat, { ...flat, pet_lives: true }], [{ ...flat, pet_lives: 9 }])
})

test('a part that rejects judges only keys with its prefix', () => {
  const Mail = C.struct({
    from: C.flatten(C.struct({ name: t.string }, reject), { prefix: 'from_' }),
    from_id: t.number,
  })
  const mail = { from_name: '', from_id: 1 }
  agrees(Mail, [{ ...mail, other: 1 }], [{ ...mail, from_other: 1 }])
})

test('an optional part is there whole or not at all', () => {
  const Point = C.struct({ x: t.number, y: t.number })
  for (const part of [C.optional(C.flatten(Point)), C.flatten(C.nullable(Point))]) {
    agrees(C.struct({ at: part }), [{}, { x: 1, y: 2 }], [{ x: 1 }])
  }
})

test('many optional parts do not multiply', () => {
  const part = (index) => [
    `p${index}`,
    C.optional(C.flatten(C.struct({ a: t.number, b: t.number }), { prefix: `p${index}` })),
  ]
  const Wide = C.struct(Object.fromEntries(Array.from({ length: 30 }, (_, index) => part(index))), reject)
  expect(JSON.stringify(toJsonSchema(Wide)).length).toBeLessThan(20_000)
  agrees(Wide, [{}, { p7a: 1, p7b: 2 }], [{ p7a: 1 }, { junk: 1 }])
})

test('sibling tags, shared, nullable and optional', () => {
  const Two = C.struct({ a: C.siblingTag(Pet, 'kind'), b: C.optional(C.siblingTag(C.nullable(Pet), 'kind')) }, reject)
  const one = { kind: 'dog', a: { bark: '' } }
  agrees(
    Two,
    [one, { ...one, b: null }, { ...one, b: { bark: '' } }],
    [{ a: { bark: '' } }, { kind: 'dog' }, { ...one, b: { lives: 9 } }, { ...one, junk: 1 }],
  )
})

test('a field that is not written is not required', () => {
  const User = C.struct({
    password: C.field(t.string, { writeOnly: true }),
    email: C.field(t.string, { views: ['staff'] }),
  })
  const properties = { password: { type: 'string', writeOnly: true }, email: { type: 'string' } }
  expect(schemaOf(User)).toEqual({ type: 'object', properties })
  expect(schemaOf(C.view(User, 'staff'))).toEqual({ type: 'object', properties, required: ['email'] })
})

test('records, maps and indexed items', () => {
  agrees(C.map(C.coerce.int, t.string), [{ '01': '' }], [{ a: '' }, { 1: 1 }])
  agrees(C.record(t.keyof({ a: null, b: null }), t.number), [{}, { a: 1 }], [{ c: 1 }])
  agrees(
    C.indexedBy(C.struct({ id: t.string, n: t.number }, reject), 'id'),
    [{ a: { n: 1 }, b: { id: 'b', n: 2 } }],
    [{ a: {} }],
  )
  agrees(C.indexedBy(Pet, 'type'), [{ dog: { bark: '' }, cat: { lives: 9 } }], [{ dog: {} }])
})

test('other collections and values', () => {
  agrees(C.tuple([t.string, t.number]), [['', 1]], [[''], ['', 1, 2], [1, '']])
  agrees(C.tuple([]), [[]], [[1]])
  agrees(C.set(t.string), [['a', 'b']], [['a', 'a']])
  agrees(C.set(C.struct({})), [[{}, {}]], [[1]])
  agrees(C.coerce.int, [7, '021'], [1.5, '', '0x10'])
  agrees(C.coerce.number, [1.5, '1e3'], ['', 'NaN'])
  agrees(C.coerce.boolean, [true, 'false'], ['yes', 1])
  agrees(C.enumOf({ A: 'a.é', B: 2, C: null }, { ignoreCase: true }), ['A.É', 2, null], ['axé', '2'])
  agrees(C.isoDate, ['2020-02-29', '2020-02-29T01:02:03+01:00'], ['1', '2021-02-30'])
  expect(schemaOf(C.jsonString(t.number))).toEqual({
    type: 'string',
    contentMediaType: 'application/json',
    contentSchema: { type: 'number' },
  })
})

test('__proto__ is an ordinary key', () => {
  const schema = schemaOf(C.struct({ ['__proto__']: t.string }))
  expect(JSON.stringify(schema)).toBe(
    '{"type":"object","properties":{"__proto__":{"type":"string"}},"required":["__proto__"]}',
  )
})

test('a lookup is its key, and a contextual codec needs its environment', () => {
  const Ref = C.lookup('pets', { key: t.string, keyOf: (pet: { name: string }) => pet.name })
  expect(schemaOf(Ref)).toEqual({ type: 'string' })
  const Price = C.contextual((env: { legacy?: boolean }) => (env.legacy ? t.string : t.number))
  expect(schemaOf(C.provide(Price, { legacy: true }))).toEqual({ type: 'string' })
  expect(() => toJsonSchema(C.struct({ price: Price }))).toThrow(/^price: cannot describe a contextual codec/)

  const scoped = (body) =>
    C.provide(
      C.scoped(C.struct({ legacy: t.boolean }), (head) => head, C.struct(body)),
      {},
    )
  expect(() => toJsonSchema(scoped({ price: Price }))).toThrow(/^price: cannot describe a contextual codec/)
  expect(checkers['2020-12'](scoped({ pet: Ref }))({ legacy: true, pet: 'Rex' })).toBe(true)
})
