import { Ajv2020 } from 'ajv/dist/2020.js'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { right } from '../helpers.js'
import { accepts, workshop } from './workshop.js'

const { generate, compile } = workshop()

const SEED = Number(process.env.SEED ?? 7)
const SPECS = Number(process.env.RUNS ?? 60)

// Few keys and values, so that schemas overlap and inputs often match.
const key = fc.constantFrom('a', 'b', 'kind')
const scalar = fc.constantFrom(null, true, 0, 1, 2.5, '', 'x', 'y', 'xyz')
const count = fc.nat(2)
const some = <A>(item: fc.Arbitrary<A>, minLength = 0) => fc.uniqueArray(item, { minLength, maxLength: 3 })
const typed = (type: string, keywords: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record(
    { type: fc.constantFrom<unknown>(type, type, type, [type, 'null']), ...keywords },
    { requiredKeys: ['type'] },
  )
const rarely = (often: fc.Arbitrary<unknown>) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 4 }, { arbitrary: often, weight: 1 })

const reference = fc.constantFrom({ $ref: '#/$defs/A' }, { $ref: '#/$defs/B' })
const leaf = fc.oneof(
  typed('string', { minLength: count, pattern: rarely(fc.constant('^x')) }),
  typed('number', { minimum: count, multipleOf: rarely(fc.constant(2)) }),
  typed('integer', { exclusiveMaximum: count }),
  fc.record({ enum: some(scalar, 1) }),
  fc.record({ const: fc.oneof(scalar, fc.constantFrom([1], { a: 'x' })) }),
  fc.constantFrom<unknown>(true, {}, { type: ['string', 'boolean'] }, { type: 'object' }, false),
)

const schemaOf = (depth: number): fc.Arbitrary<unknown> => {
  if (depth === 0) return leaf
  const inner = schemaOf(depth - 1)
  const part = fc.oneof(leaf, leaf, inner, reference)
  const object = typed('object', {
    properties: fc.dictionary(key, part),
    required: some(key),
    additionalProperties: fc.oneof(fc.constant(false), rarely(part)),
    patternProperties: rarely(fc.record({ '^a': part })),
    propertyNames: rarely(fc.constantFrom({ type: 'string', maxLength: 1 }, { enum: ['a', 'kind'] })),
    maxProperties: rarely(count),
    dependentRequired: rarely(fc.dictionary(key, some(key))),
  })
  const tagged = fc.record({
    type: fc.constant('object'),
    properties: fc.record({ kind: fc.record({ enum: some(fc.constantFrom('x', 'y', 'xyz'), 1) }), a: part }),
    required: fc.constantFrom(['kind'], ['kind', 'a']),
    additionalProperties: rarely(part),
  })
  const array = typed('array', {
    items: part,
    prefixItems: rarely(some(part, 1)),
    minItems: rarely(count),
    maxItems: rarely(count),
    uniqueItems: fc.boolean(),
    contains: rarely(part),
    maxContains: rarely(fc.constant(1)),
  })
  const members = fc.oneof(some(inner, 2), some(object, 2), some(tagged, 2), some(fc.oneof(inner, tagged), 2))
  const composed = fc.tuple(fc.constantFrom('oneOf', 'oneOf', 'anyOf', 'allOf'), members)
  const tagTest = fc.record({ properties: fc.record({ kind: fc.record({ const: fc.constantFrom('x', 'y') }) }) })
  const branch = fc.oneof(inner, object, fc.record({ required: some(key, 1) }))
  const condition = fc.oneof(
    fc.record({ not: branch }),
    // biome-ignore lint/suspicious/noThenProperty: the keyword of JSON Schema
    fc.record({ if: fc.oneof(tagTest, branch), then: branch, else: rarely(branch) }),
    fc.record({ dependentSchemas: fc.dictionary(key, branch) }),
  )
  const conditional = fc.tuple(
    fc.oneof(
      object,
      tagged,
      composed.map(([how, all]) => ({ [how]: all })),
      fc.constant({}),
    ),
    condition,
  )
  return fc.oneof(
    object,
    array,
    leaf,
    conditional.map(([host, more]) => ({ ...host, ...more })),
    { arbitrary: composed.map(([how, all]) => ({ [how]: all })), weight: 3 },
  )
}

const jsonOf = (depth: number): fc.Arbitrary<unknown> => {
  if (depth === 0) return scalar
  const inner = fc.oneof(scalar, scalar, jsonOf(depth - 1))
  const object = fc.dictionary(key, inner, { noNullPrototype: true })
  const tagged = fc.tuple(fc.constantFrom('x', 'y', 'xyz'), object).map(([kind, rest]) => ({ ...rest, kind }))
  return fc.oneof(scalar, object, tagged, fc.array(inner, { maxLength: 3 }))
}

const specs = fc.sample(fc.record({ A: schemaOf(2), B: schemaOf(2), C: schemaOf(3) }), { seed: SEED, numRuns: SPECS })
const values = fc.sample(jsonOf(3), { seed: SEED, numRuns: 150 })

test.each([[[]], [['--exact']]])(
  'with %j, codecs for random schemas give the verdicts of Ajv, and give back what they were given',
  (flags) => {
    const verdicts = new Set<unknown>()
    for (const $defs of specs) {
      const text = JSON.stringify({ $defs })
      const { codecs, warnings } = generate<'A' | 'B' | 'C'>(text, 'spec.json', ...flags)
      if (warnings.some((warning) => /matches several|not checked/.test(warning))) continue
      const ajv = new Ajv2020({ strict: false, validateSchema: false, allErrors: true }).addSchema(
        JSON.parse(text),
        'spec',
      )
      for (const name of ['A', 'B', 'C'] as const) {
        for (const value of values) {
          const verdict = ajv.validate(`spec#/$defs/${name}`, value)
          const codec = codecs[name]
          if (accepts(codec, value) !== verdict)
            expect.fail(`${name} should be ${verdict} for ${JSON.stringify(value)} in ${text}`)
          if (verdict) expect(codec.encode(right(codec.decode(value))), `${name} in ${text}`).toEqual(value)
          verdicts.add(verdict)
        }
      }
    }
    expect(verdicts).toEqual(new Set([true, false]))
  },
)

test('all of them compile', () => {
  expect(compile()).toBe('')
})
