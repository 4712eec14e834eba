import { Ajv } from 'ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'
import type * as t from 'io-ts'
import * as C from 'polycodec'
import { toJsonSchema, toOpenApi } from 'polycodec/schema'
import { expect } from 'vitest'
import { right } from '../helpers.js'

export type Check = (input: unknown) => boolean

// Ajv's strict mode stays on, so an unknown keyword or one without its type fails. `t.tuple` is open on purpose.
const strictness = { strict: true, strictTuples: false, strictRequired: false } as const
// Without a precision Ajv divides doubles, and finds that 0.07 is no multiple of 0.01.
const options = { ...strictness, ownProperties: true, multipleOfPrecision: 9 }

/** Ajv's format lacks two parts of RFC 5321: a quoted name, and an IP address for the domain. */
const isEmail = (text: string) =>
  addFormats.get('email').test(text.replace(/^"[ !#-[\]-~]*"@/, 'name@').replace(/@\[\d+(\.\d+){3}]$/, '@example.org'))

const withFormats = (ajv) =>
  addFormats(ajv.addKeyword('components').removeKeyword('discriminator')).addFormat('email', isEmail)
const modern = withFormats(new Ajv2020({ ...options, code: { optimize: false } })).addKeyword('discriminator')
const classic = withFormats(new Ajv({ ...options, code: { optimize: false } })).addKeyword('discriminator')
classic.addKeyword('example')

const compile = (ajv, schema): Check => {
  const check = ajv.compile(schema)
  ajv.removeSchema(schema)
  return check
}

const component = (codec: C.Any, version: '3.0' | '3.1') => ({
  $ref: '#/components/schemas/Root',
  components: toOpenApi({ Root: codec }, { version }),
})

/** Ajv knows an exclusive bound as a number only. OpenAPI 3.0 has a flag beside the bound, and no such number. */
const withNumericBounds = (document) =>
  JSON.parse(JSON.stringify(document), (_, schema) => {
    for (const [flag, bound] of Object.entries({ exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' })) {
      if (typeof schema?.[flag] === 'number') throw new Error(`${flag} must be a boolean`)
      if (schema?.[flag] === true) schema[flag] = schema[bound]
    }
    return schema
  })

/** Ajv's verdict under each dialect. */
export const checkers = {
  '2020-12': (codec: C.Any) => compile(modern, toJsonSchema(codec)),
  'draft-07': (codec: C.Any) => compile(classic, toJsonSchema(codec, { target: 'draft-07' })),
  '3.1': (codec: C.Any) => compile(modern, component(codec, '3.1')),
  '3.0': (codec: C.Any) => compile(classic, withNumericBounds(component(codec, '3.0'))),
}

export const viaText = (wire: unknown): unknown => JSON.parse(JSON.stringify(wire))

/** No schema can know that an id dangles or is defined twice. */
export const isAboutIds = ({ message }): boolean =>
  /^(no object has the id|the id .* is defined a second time)/.test(message)

/** The schema without the line that names its dialect. */
export const schemaOf = (codec: C.Any) => {
  const { $schema, ...schema } = toJsonSchema(codec)
  return schema
}

/**
 * The codec and its schemas take all that is `good` and what that is written as, and nothing `bad`.
 * OpenAPI 3.0 cannot say everything, so it is held only to the first.
 */
export const agrees = (codec: t.Any, good: unknown[], bad: unknown[]): void => {
  const { decode, encode } = C.fromIoTs(codec)
  const written = good.map((input) => viaText(encode(right(decode(input)))))
  expect(bad.filter((input) => decode(input)._tag === 'Right')).toEqual([])
  for (const [dialect, checker] of Object.entries(checkers)) {
    const check = checker(codec)
    expect(
      [...good, ...written].filter((input) => !check(input)),
      `refused under ${dialect}`,
    ).toEqual([])
    if (dialect !== '3.0')
      expect(
        bad.filter((input) => check(input)),
        `accepted under ${dialect}`,
      ).toEqual([])
  }
}
