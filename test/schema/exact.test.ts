import * as t from 'io-ts'
import * as C from 'polycodec'
import { decimal, int64, rawJson } from 'polycodec/json'
import { expect, test } from 'vitest'
import { agrees, schemaOf } from './ajv.js'

test('int64 is an integer, or the digits that its encode gives for a large one', () => {
  agrees(int64, [1, -1, '5', '9007199254740993', '-9223372036854775808'], [1.5, '1.5', '01', '', null])
  expect(schemaOf(int64).anyOf).toMatchObject([{ type: 'integer', format: 'int64' }, { type: 'string' }])
})

test('decimal is a number, or the text that its encode gives to keep the scale', () => {
  agrees(decimal, [1.5, '1.10', '-1E+3', '0.1234567890123456789012'], ['1.', '.5', 'NaN', true])
})

test('as keys they are strings', () => {
  agrees(C.map(int64, t.boolean), [{ '9007199254740993': true }], [{ a: true }])
})

test('rawJson is any value, but is required', () => {
  agrees(C.struct({ extra: rawJson }), [{ extra: null }, { extra: { a: [1] } }], [{}])
})
