import { Ajv2020 } from 'ajv/dist/2020.js'
import { checkLaws } from 'polycodec/testing'
import { expect, test } from 'vitest'
import { Account, NewAccount } from '../../examples/api/model.js'
import { closed, number, object, ref, text } from '../generate/cases.js'
import { workshop } from '../generate/workshop.js'
import { drawn, sample } from './helpers.js'

test('the models of the API example', () => {
  expect(drawn(Account).every(({ minRate, maxRate }) => minRate <= maxRate)).toBe(true)
  expect(sample(NewAccount).every(({ password }) => [...password].length >= 12)).toBe(true)
  expect(() => checkLaws(NewAccount, { seed: 1, numRuns: 30 })).not.toThrow()
})

const schemas = {
  Main: object({
    id: { type: 'integer', format: 'int64', minimum: 1_000_000, maximum: 1_000_100 },
    code: { type: 'string', pattern: '^[A-Z]{3}-\\d+$', minLength: 20, maxLength: 24 },
    price: { type: 'number', exclusiveMinimum: 0, maximum: 5, multipleOf: 0.25 },
    made: { type: 'string', format: 'date-time' },
    tags: { type: 'array', items: { enum: ['a', 'b', 'c'] }, minItems: 3, uniqueItems: true },
    sizes: {
      type: 'object',
      additionalProperties: number,
      minProperties: 2,
      propertyNames: { type: 'string', pattern: '^[a-z]{2}$' },
    },
    headers: { type: 'object', patternProperties: { '^x-': text }, additionalProperties: false },
    pair: { type: 'array', prefixItems: [text, number], minItems: 2, maxItems: 2 },
    either: { oneOf: [closed({ a: text }), closed({ b: number }), { type: 'null' }] },
    both: { allOf: [object({ a: text }), object({ b: number })] },
    pet: ref('Pet'),
  }),
  Pet: { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } },
  Cat: object({ kind: { const: 'Cat' }, friends: { type: 'array', items: ref('Pet') } }),
  Dog: { type: 'object', properties: { kind: { const: 'Dog' }, legacy: false }, required: ['kind'] },
}

const { generate } = workshop()
const ajv = new Ajv2020({ strict: false, validateFormats: false })

test.each([[[]], [['--exact']]])('generated code %j gives what its specification allows', (flags) => {
  const { Main } = generate<'Main'>({ openapi: '3.1.0', components: { schemas } }, 'spec.json', ...flags).codecs
  const isValid = ajv.compile({ ...ref('Main'), components: { schemas } })
  for (const value of drawn(Main, {}, 20))
    expect(isValid(Main.encode(value)), ajv.errorsText(isValid.errors)).toBe(true)
  expect(() => checkLaws(Main, { seed: 1, numRuns: 20 })).not.toThrow()
})
