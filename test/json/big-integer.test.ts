import * as C from 'polycodec'
import { bigInteger, decodeJson, encodeJson } from 'polycodec/json'
import { toJsonSchema } from 'polycodec/schema'
import { decodeYaml, encodeYaml } from 'polycodec/yaml'
import { expect, test } from 'vitest'
import { faults, heat, report, right } from '../helpers.js'

test.each(['0', '-7', '18446744073709551617', `-${'9'.repeat(1000)}`])(
  'bigInteger keeps every digit, case %#',
  (digits) => {
    for (const codec of [C.array(bigInteger), heat(C.array(bigInteger), [1])]) {
      expect(right(decodeJson(codec)(`[${digits},"${digits}"]`))).toEqual([BigInt(digits), BigInt(digits)])
      expect(encodeJson(codec)([BigInt(digits)])).toBe(`[${digits}]`)
      expect(right(decodeYaml(codec)(encodeYaml(codec)([BigInt(digits)])))).toEqual([BigInt(digits)])
      expect(right(codec.decode(codec.encode([BigInt(digits)])))).toEqual([BigInt(digits)])
    }
  },
)

test('bigInteger refuses fractions, rounded numbers and more than 1,000 digits', () => {
  for (const text of ['1.5', '1.00000000000000001', '"0x1"', '1e1000', '1e999999999']) {
    expect(faults(decodeJson(bigInteger)(text))).toEqual(['invalid_value at /'])
  }
  expect(report(bigInteger.decode(2 ** 64))).toContain('may have been rounded')
  expect(() => bigInteger.encode(10n ** 1000n)).toThrow(C.EncodeError)
})

test('bigInteger has a schema', () => {
  expect(toJsonSchema(bigInteger)).toMatchObject({ anyOf: [{ type: 'integer' }, { type: 'string' }] })
})
