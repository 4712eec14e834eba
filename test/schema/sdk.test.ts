import { jsonSchemaOutputFormat } from '@anthropic-ai/sdk/helpers/json-schema'
import { asSchema } from 'ai'
import { Ajv } from 'ajv'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { toJsonSchema, withJsonSchema } from 'polycodec/schema'
import { expect, test } from 'vitest'
import { agrees, schemaOf } from './ajv.js'

const [S, N] = [t.string, t.number]
const Address = C.struct({ street: S, city: S, zip: C.optional(S) })
const Pet = C.taggedUnion('kind', { cat: C.struct({ lives: N }), dog: C.struct({ good: t.boolean }) })
const Size = C.taggedUnion('size', { big: C.struct({ kg: N }), small: C.struct({}) })
const Either = C.union([C.struct({ a: S }), C.struct({ b: S })])
const Aliased = C.struct({ name: C.field(S, { aliases: ['title'] }), id: C.field(N, { aliases: ['no'] }) })
const Strict = C.struct({ id: N }, { unknownKeys: 'reject' })
const optionally = (part) => C.struct({ id: N, part: C.optional(C.flatten(part)) })

// biome-ignore format: a line for each
const CASES: Array<[string, C.Any, unknown[], unknown[]]> = [
  ['a date', C.isoDate, ['2020-01-02', '2020-01-02T03:04:05Z'], ['soon']],
  ['aliases', Aliased, [{ name: '', no: 1 }, { title: '', id: 1 }], [{ name: '' }, { id: 1 }]],
  ['a path with an alias', C.struct({ a: C.field(S, { key: ['x', 'y'], aliases: ['z'] }) }), [{ x: { y: '' } }, { z: '' }], [{ x: {} }]],
  ['an optional part', optionally(Address), [{ id: 1 }, { id: 1, street: '', city: '' }], [{ id: 1, zip: '' }, { id: 1, city: '' }]],
  ['an optional part with aliases', optionally(C.struct({ a: C.field(S, { aliases: ['b'] }), c: S })), [{ id: 1 }, { id: 1, b: '', c: '' }], [{ id: 1, c: '' }]],
  ['an optional union', optionally(Pet), [{ id: 1 }, { id: 1, kind: 'cat', lives: 9 }], [{ id: 1, lives: 9 }]],
  ['an optional sibling tag', C.struct({ pet: C.optional(C.siblingTag(Pet, 'kind')) }), [{}, { kind: 'cat', pet: { lives: 9 } }], [{ pet: {} }]],
  ['two unions on one object', C.merge(Pet, Size), [{ kind: 'cat', lives: 9, size: 'small' }], [{ kind: 'cat', lives: 9 }]],
  ['a union beside fields', C.merge(C.struct({ id: N }), Either), [{ id: 1, b: '' }], [{ id: 1 }]],
  ['a union in a closed object', C.merge(Strict, Either), [{ id: 1, b: '' }], [{ id: 1, b: '', c: '' }]],
  ['a deduced part', C.merge(Strict, C.deducedUnion({ a: C.struct({ a: S }), b: C.struct({ a: S, b: S }) })), [{ id: 1, a: '' }], [{ id: 1, a: '', b: null }]],
  ['a noted part', C.merge(Strict, C.annotate(Address, { jsonSchema: { minProperties: 2 } })), [{ id: 1, street: '', city: '' }], [{ id: 1 }]],
]

test.each(CASES)('%s: the schema survives what the SDKs do to it', async (_, codec, good, bad) => {
  agrees(codec, good, bad)
  const Reply = C.struct({ reply: codec })
  const ofAnthropic = jsonSchemaOutputFormat(toJsonSchema(Reply) as { type: 'object' }).schema
  const ofAi = await asSchema(withJsonSchema(Reply)).jsonSchema
  for (const schema of [ofAnthropic, ofAi]) {
    const check = new Ajv({ strict: false, validateFormats: false }).compile(schema)
    expect(good.filter((reply) => !check({ reply }))).toEqual([])
    expect(check({ reply: 1 })).toBe(false)
  }
})

test('an object with aliases or an optional part stays one object, as the input of a tool must be', () => {
  expect(Object.keys(schemaOf(Aliased))).toEqual(['type', 'properties', 'not'])
  expect(schemaOf(optionally(Address))).toMatchObject({
    type: 'object',
    required: ['id'],
    dependentRequired: { street: ['city'], city: ['street'], zip: ['street', 'city'] },
  })
})
