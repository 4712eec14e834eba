// biome-ignore-all lint/suspicious/noThenProperty: the keyword of JSON Schema

import { Ajv2020 } from 'ajv/dist/2020.js'
import { buildSync } from 'esbuild'
import { decodeJson, encodeJson } from 'polycodec/json'
import { toJsonSchema } from 'polycodec/schema'
import { describe, expect, test } from 'vitest'
import { faults, report, right, roundTrips } from '../helpers.js'
import { closed, holdsWith, number, object, ref, text } from './cases.js'
import { SAMPLE } from './sample.js'
import { workshop } from './workshop.js'

const { generate, command, write } = workshop()
const holds = holdsWith(generate)

const api = (schemas: object, more: object = {}) => ({ openapi: '3.1.0', components: { schemas }, ...more })
const mainOf = (Main: object, ...flags: string[]) => generate<'Main'>(api({ Main }), 'spec.json', ...flags).codecs.Main
const kind = (label: string, more: object = {}) => object({ kind: { const: label }, ...more })

describe('--formats', () => {
  const long = { type: 'integer', format: 'int64', minimum: 1 }
  const moment = { ...text, format: 'date-time' }

  test('without it, an int64 that has been rounded is refused', () => {
    const Main = holds({ Main: long }, { good: [2 ** 53 - 1] })
    expect(report(decodeJson(Main)('1234567890123456789'))).toContain('--formats')
  })

  test('int64, date-time and byte are converted, and keep their bounds', () => {
    const Main = mainOf(
      object({ id: long, at: { ...moment, pattern: '0Z$' }, data: { ...text, format: 'byte' } }),
      '--formats',
    )
    const value = right(decodeJson(Main)('{"id":1234567890123456789,"at":"2024-03-05T10:20:30Z","data":"aGk="}'))
    expect(value).toEqual({ id: 1234567890123456789n, at: new Date(1709634030000), data: Uint8Array.of(104, 105) })
    expect(encodeJson(Main)(value)).toContain('"id":1234567890123456789,')
    expect(faults(Main.decode({ id: 0, at: '2024-03-05T10:20:31Z', data: '!' }))).toEqual(
      ['id', 'at', 'data'].map((key) => `invalid_value at /${key}`),
    )
  })

  test('other formats are checked, and so tell the members of a oneOf apart', () => {
    const flags = ['--formats']
    holds({ Main: { oneOf: [{ ...text, format: 'uri' }, { const: '' }] } }, { flags, good: ['', 'a:b'], bad: ['a b'] })
    holds({ Main: { type: 'integer', format: 'int32' } }, { flags, good: [2 ** 31 - 1], bad: [2 ** 31] })
    holds({ Main: { ...text, format: 'colour' } }, { flags, good: ['any'] })
  })

  test('conditions and oneOf look at the JSON, not at the converted value', () => {
    const conditional = { ...object({ id: long }), if: object({ id: { const: 1 } }), then: { required: ['first'] } }
    expect(faults(mainOf(conditional, '--formats').decode({ id: 1 }))).toEqual(['invalid_value at /first'])
    const Main = mainOf({ oneOf: [object({ at: moment }), object({ n: number })] }, '--formats')
    expect(right(Main.decode({ at: '1970-01-01T00:00:00Z' }))).toEqual({ at: new Date(0) })
    expect(faults(Main.decode({ at: '1970-01-01T00:00:00Z', n: 1 }))).toEqual(['invalid_value at /'])
  })
})

describe('--open', () => {
  const flags = ['--open']

  test('an unknown tag is kept, and a known one with a bad body is still refused', () => {
    const Main = mainOf({ oneOf: [kind('a', { n: number }), kind('unknown')] }, '--open')
    const sent = { kind: 'z', x: 1 }
    roundTrips(Main, sent, { kind: 'unknown_2', label: 'z', raw: sent })
    expect(faults(Main.decode({ kind: 'a' }))).toEqual(['missing_key at /n'])
  })

  test('also where there is just one subtype so far', () => {
    const Main = mainOf({ oneOf: [kind('a')], discriminator: { propertyName: 'kind' } }, '--open')
    roundTrips(Main, { kind: 'z' }, { kind: 'unknown', label: 'z', raw: { kind: 'z' } })
  })

  test('an enum takes other values of its kind, but a constant does not', () => {
    const Main = object({ one: { enum: ['a'] }, some: { enum: [1, 2] }, fixed: { const: 'c' } })
    const good = { one: 'z', some: 3, fixed: 'c' }
    holds(
      { Main },
      {
        flags,
        good: [good],
        bad: [
          { ...good, some: '' },
          { ...good, fixed: 'z' },
        ],
      },
    )
  })

  test('a condition is not widened with it', () => {
    const Main = {
      ...object({ kind: { enum: ['a', 'b'] } }),
      if: object({ kind: { enum: ['a'] } }),
      then: object({ n: number }),
    }
    holds({ Main }, { flags, good: [{ kind: 'z' }], bad: [{ kind: 'a' }] })
  })

  test('null for an optional field is absent, unless the field takes null', () => {
    const Main = mainOf(object({ a: text, b: text, c: { type: ['string', 'null'] } }, { required: ['a'] }), '--open')
    expect(right(Main.decode({ a: '', b: null, c: null }))).toStrictEqual({ a: '', c: null })
    expect(faults(Main.decode({ a: null }))).toEqual(['missing_key at /a'])
  })

  test('a tag that cannot be kept is a warning', () => {
    const Main = { oneOf: ['a', 'b'].map((label) => object({ label: { const: label } })) }
    holds({ Main }, { flags, good: [{ label: 'a' }], warns: ['a tag that is named "label" cannot be kept'] })
  })
})

describe('--only', () => {
  const responses = { 200: { content: { 'application/json': { schema: ref('pet-tag') } } } }
  const spec = api(
    { pet: object({ tag: ref('pet-tag') }), 'pet-tag': text, PetTag: number, Broken: { type: 'str' } },
    { paths: { '/tag': { get: { operationId: 'tags/get', responses }, put: { responses } } } },
  )
  const only = (...flags: string[]) => generate<string>(spec, 'spec.json', ...flags).codecs

  test('gives what is named and what that needs, under the names of the whole output', () => {
    expect(Object.keys(only('--only', 'pet')).sort()).toEqual(['Pet', 'PetTag_2'])
    expect(Object.keys(only('--only', 'PetTag_2', '--only', 'PetTag')).sort()).toEqual(['PetTag', 'PetTag_2'])
  })

  test.each(['tags/get', 'TagsGet'])('takes the operation %s', (name) => {
    const { operations, ...others } = only('--only', name)
    expect([Object.keys(operations as object), Object.keys(others)]).toEqual([['tags/get'], ['PetTag_2']])
  })

  test('refuses a name that is not there', () => {
    expect(command('generate', write('spec.json', spec), '--only', 'Pet,Brokn')).toMatchObject({
      status: 1,
      err: expect.stringMatching(/no schema or operation "Brokn".*"Broken"/),
    })
  })
})

describe('the output', () => {
  test('lets a bundler drop the schemas that are not imported, and their helpers', () => {
    const unused = {
      oneOf: [kind('a', { unwanted: ref('Unused') }), kind('b', { n: { type: 'integer', not: { const: 1 } } })],
    }
    const paths = { '/': { get: { parameters: [{ name: 'unwanted', in: 'query', schema: number }] } } }
    write(
      'shaken.ts',
      generate(api({ Used: closed({ wanted: text }), Unused: unused }, { paths }), 'spec.json', '--operations').code,
    )
    const entry = write('entry.ts', `export { Used } from './shaken.js'`)
    const options = { bundle: true, packages: 'external', write: false, format: 'esm', tsconfigRaw: {} } as const
    const bundle = buildSync({ ...options, entryPoints: [entry] }).outputFiles[0]?.text
    expect(bundle).toContain('wanted')
    expect(bundle).not.toMatch(/unwanted|integer|asText|rule/)
  })

  test('can be turned back into a schema', () => {
    const { codecs } = generate<string>(SAMPLE)
    const schemas = Object.fromEntries(Object.entries(codecs).map(([name, codec]) => [name, toJsonSchema(codec)]))
    expect(JSON.stringify(schemas.Keys)).toContain('"minProperties":1')
    expect(new Ajv2020({ strict: false }).validate(schemas.TwoLoose, { b: '' })).toBe(true)
  })

  test('names a big member after its label', () => {
    const fields = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`f${index}`, text]))
    const { code } = generate(api({ Shape: { oneOf: [kind('big', fields), kind('small')] } }))
    expect(code).toContain(`export type Shape = ShapeBig | { kind: 'small' }`)
  })

  test('has no union of one, and hides no global', () => {
    const impossible = closed({})
    const { code, codecs } = generate(
      api({ Error: { anyOf: [object({ a: text }), { ...impossible, required: ['a'] }] } }),
    )
    expect(code).not.toMatch(/union\(|(const|type) Error\b[^$]/)
    expect(Object.keys(codecs)).toEqual(['Error'])
  })
})
