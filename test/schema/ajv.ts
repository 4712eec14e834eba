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
const options = { strict: true, strictTuples: false, strictRequired: false, ownProperties: true } as const
const withFormats = (ajv) => addFormats(ajv.addKeyword('components').removeKeyword('discriminator'))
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

/** Ajv's verdict under each dialect. */
export const checkers = {
  '2020-12': (codec: C.Any) => compile(modern, toJsonSchema(codec)),
  'draft-07': (codec: C.Any) => compile(classic, toJsonSchema(codec, { target: 'draft-07' })),
  '3.1': (codec: C.Any) => compile(modern, component(codec, '3.1')),
  '3.0': (codec: C.Any) => compile(classic, component(codec, '3.0')),
}

export const viaText = (wire: unknown): unknown => JSON.parse(JSON.stringify(wire))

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
