import * as t from 'io-ts'
import { NumberFromString } from 'io-ts-types/lib/NumberFromString.js'
import { nonEmptyArray } from 'io-ts-types/lib/nonEmptyArray.js'
import { withMessage } from 'io-ts-types/lib/withMessage.js'
import * as C from 'polycodec'
import { withJsonSchema } from 'polycodec/schema'
import { expect, test } from 'vitest'
import { agrees, schemaOf } from './ajv.js'

const { check, min, minLength, pattern } = C
const rule = (jsonSchema, passes) =>
  C.rule('test', (value) => (passes(value) ? undefined : { message: 'no' }), { jsonSchema })
const needsB = rule({ dependentRequired: { a: ['b'] } }, (value) => !('a' in value) || 'b' in value)
const ifText = (jsonSchema, passes) => rule(jsonSchema, (value) => typeof value !== 'string' || passes(value))
const long = ifText({ minLength: 2 }, (text) => text.length >= 2)
const matching = (regExp) => ifText({ pattern: regExp.source }, (text) => regExp.test(text))
const Pair = C.struct({ a: C.optional(t.number), b: C.optional(t.number) })

test('the keywords of all rules appear, and the tighter of two bounds', () => {
  const Name = check(check(t.string, minLength(3)), minLength(2), pattern(/^a/))
  expect(schemaOf(Name)).toStrictEqual({ type: 'string', minLength: 3, pattern: '^a' })
  expect(schemaOf(check(t.Int, min(1)))).toStrictEqual({ type: 'integer', minimum: 1 })
  expect(schemaOf(check(t.number, rule({ type: 'integer' }, Number.isInteger)))).toStrictEqual({ type: 'integer' })
})

test('two patterns both hold', () => {
  agrees(check(t.string, pattern(/^a/), pattern(/z$/)), ['az'], ['a', 'z'])
})

test('each keyword goes to the alternatives of its type', () => {
  const Nullable = check(C.nullable(t.string), long, matching(/^a/), matching(/z$/))
  agrees(Nullable, ['az', null], ['a', 'ab'])
  expect(schemaOf(check(C.nullable(t.string), long))).toStrictEqual({ type: ['string', 'null'], minLength: 2 })
  agrees(check(C.union([t.string, C.array(t.string)]), minLength(2)), ['ab', ['', '']], ['a', ['ab']])
})

test('a reference keeps its definition, and has the keywords beside it', () => {
  const Id = C.annotate(t.string, { name: 'Id' })
  const Both = C.struct({ long: check(Id, minLength(2)), any: Id, maybe: check(C.nullable(Id), long) })
  const good = { long: 'ab', any: '', maybe: null }
  agrees(
    Both,
    [good, { ...good, maybe: 'ab' }],
    [
      { ...good, long: 'a' },
      { ...good, maybe: 'a' },
    ],
  )
  expect(schemaOf(Both).$defs).toStrictEqual({ Id: { type: 'string' } })
})

test('the length of an array is a number of items, whatever they become', () => {
  expect(schemaOf(check(C.array(C.isoDate), minLength(2)))).toMatchObject({ type: 'array', minItems: 2 })
  expect(schemaOf(check(nonEmptyArray(t.string), minLength(2)))).toMatchObject({ minItems: 2 })
})

test('a rule on an object holds where it is merged, flattened or a member', () => {
  const Checked = check(Pair, needsB)
  agrees(Checked, [{}, { a: 1, b: 1 }], [{ a: 1 }])
  const Merged = C.merge(C.struct({ id: t.string }, { unknownKeys: 'reject' }), Checked)
  agrees(Merged, [{ id: '', a: 1, b: 1 }], [{ id: '', a: 1 }])
  agrees(C.struct({ pair: C.optional(C.flatten(Checked)) }), [{}, { b: 1 }], [{ a: 1 }])
  agrees(C.taggedUnion('k', { x: Checked, y: Pair }), [{ k: 'y', a: 1 }], [{ k: 'x', a: 1 }])
})

test('a limit on the keys of a member does not count its tag', () => {
  const One = check(
    Pair,
    rule({ maxProperties: 1 }, (value) => Object.keys(value).length < 2),
  )
  agrees(One, [{ a: 1 }], [{ a: 1, b: 1 }])
  agrees(C.merge(C.struct({ id: t.string }), One), [{ id: '', a: 1 }], [])
})

test('a rule on a converted value says nothing of the wire', () => {
  const converted = [
    C.coerce.number,
    C.coerce.string,
    NumberFromString,
    C.jsonString(t.string),
    C.enumOf({ Long: 'l' }),
    C.transform(t.string, { decode: (text) => t.success(`${text}!`), encode: String, is: t.string.is }),
  ]
  for (const codec of converted) expect(schemaOf(check(codec, minLength(4), min(4)))).toStrictEqual(schemaOf(codec))
  agrees(check(C.union([t.number, NumberFromString]), min(4)), [4, '4'], [3])
  expect(schemaOf(check(withMessage(t.string, String), minLength(4)))).toMatchObject({ minLength: 4 })
})

test('it does speak of the decoded value', () => {
  const { output } = withJsonSchema(check(C.coerce.number, min(4)))['~standard'].jsonSchema
  expect(output({ target: 'draft-07' })).toMatchObject({ type: 'number', minimum: 4 })
})
