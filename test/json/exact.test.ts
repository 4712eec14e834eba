import fc from 'fast-check'
import * as t from 'io-ts'
import { JsonFromString } from 'io-ts-types/lib/JsonFromString.js'
import { nonEmptyArray } from 'io-ts-types/lib/nonEmptyArray.js'
import { optionFromNullable } from 'io-ts-types/lib/optionFromNullable.js'
import * as C from 'polycodec'
import { decimal, decodeJson, encodeJson, int64, rawJson } from 'polycodec/json'
import { describe, expect, test } from 'vitest'
import { faults, report, right, roundTrips } from '../helpers.js'

const BIG = '9007199254740993'

/** Each way to hold a codec, and the text around the value at `#`. */
const holders = (x: t.Mixed): Array<[t.Any, string]> => {
  const one = C.struct({ x })
  const Tree: t.Mixed = t.recursion('Tree', () => t.type({ x, kids: t.array(Tree) }))
  return [
    [x, '#'],
    [C.struct({ a: C.field(x, { key: ['b', 'c'] }), d: C.optional(x) }), '{"b":{"c":#},"d":#}'],
    [C.struct({ a: C.flatten(one, { prefix: 'p_' }), r: C.rest(x) }), '{"p_x":#,"__proto__":#}'],
    [C.struct({ n: C.numbered(x, 'N') }), '{"N1":#,"N2":#}'],
    [C.merge(one, C.struct({ y: x })), '{"x":#,"y":#}'],
    [C.tuple([t.string, C.nullable(x), C.set(x)]), '["a",#,[#]]'],
    [C.oneOrMany(one, { collapse: true }), '{"x":#}'],
    [C.indexedBy(C.struct({ id: t.string, x }), 'id'), '{"k":{"x":#}}'],
    [C.entries(x), '[{"key":"k","value":#}]'],
    [C.partition(x), '[#]'],
    [C.taggedUnion('type', { one }), '{"type":"one","x":#}'],
    [C.taggedUnion('type', { x: C.boxed(x) }, { layout: 'wrapperArray' }), '["x",#]'],
    [C.taggedUnion('type', { one }, { layout: 'wrapperObject' }), '{"one":{"x":#}}'],
    [C.struct({ v: C.siblingTag(C.taggedUnion('type', { one }), 'is') }), '{"is":"one","v":{"x":#}}'],
    [C.deducedUnion({ one, two: C.struct({ y: x }) }), '{"y":#}'],
    [C.typedTree(C.taggedUnion('$type', { one })), '{"a":[{"$type":"one","x":#}]}'],
    [C.view(C.withoutTags(C.withLimits(one, { maxDepth: 9 })), 'all'), '{"x":#}'],
    [t.exact(t.intersection([t.type({ x }), t.partial({ y: x })])), '{"x":#,"y":#}'],
    [t.record(t.string, t.union([t.null, x])), '{"a":#}'],
    [
      C.struct({ a: C.flatten(t.type({ x: nonEmptyArray(optionFromNullable(x)) }), { prefix: 'p' }) }),
      '{"px":[null,#]}',
    ],
    [Tree, '{"x":#,"kids":[{"x":#,"kids":[]}]}'],
  ]
}

describe.each<[t.Mixed, string]>([
  [int64, BIG],
  [int64, '-9223372036854775808'],
  [decimal, '0.10000000000000000000010E+400'],
  [rawJson, `{ "n": 1.10, "s": "\\u0041", "n": [${BIG}] }`],
])('exact codec %#', (codec, written) => {
  test.each(holders(codec).map(([holder, text]) => [text, holder] as const))(
    'keeps its text in %s',
    (around, holder) => {
      const text = around.replaceAll('#', written)
      expect(encodeJson(holder)(right(decodeJson(holder)(text)))).toBe(text)
      const Quoted = C.array(C.jsonString(holder))
      expect(encodeJson(Quoted)(right(decodeJson(Quoted)(JSON.stringify([text]))))).toBe(JSON.stringify([text]))
    },
  )

  test('keeps its text once the codec is hot', () => {
    const Rows = C.array(C.struct({ x: codec }))
    const text = `[${Array(500).fill(`{"x":${written}}`)}]`
    for (let run = 0; run < 100; run++) expect(encodeJson(Rows)(right(decodeJson(Rows)(text)))).toBe(text)
  })
})

describe('int64', () => {
  const read = decodeJson(int64)

  test('round-trips over its whole range, as text and as a value', () => {
    const property = fc.property(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }), (n) => {
      expect(encodeJson(int64)(n)).toBe(String(n))
      expect(right(read(String(n)))).toBe(n)
      expect(right(int64.decode(JSON.parse(JSON.stringify(int64.encode(n)))))).toBe(n)
    })
    fc.assert(property, { seed: 1 })
  })

  test('reads whole numbers however they are written', () => {
    const texts = ['-0', '1.0', '12e2', `${BIG}.000`, '9.007199254740993E15', '0e-999', `"${BIG}"`]
    expect(texts.map((text) => right(read(text))).join(' ')).toBe(`0 1 1200 ${BIG} ${BIG} 0 ${BIG}`)
  })

  test.each(['1.5', '1.00000000000000001', `${BIG}.5`, '1e-400', '9223372036854775808', '1e999999999', '""', '"0x1"'])(
    'refuses %s',
    (text) => expect(faults(read(text))).toEqual(['invalid_value at /']),
  )

  test('refuses a number that is rounded already', () => {
    expect(report(int64.decode(JSON.parse(BIG)))).toContain('may have been rounded')
    const Foreign = t.string.pipe(JsonFromString).pipe(int64)
    expect(report(decodeJson(Foreign)(`"${BIG}"`))).toContain('may have been rounded')
    roundTrips(int64, 5, 5n)
    roundTrips(int64, BIG, BigInt(BIG))
  })

  test('is a key', () => {
    const ById = C.map(int64, C.record(decimal, int64))
    const text = `{"${BIG}":{"1.10":${BIG}}}`
    expect(encodeJson(ById)(right(decodeJson(ById)(text)))).toBe(text)
  })

  test('is read from the key that counts', () => {
    const text = `{"a": ${BIG}, "a": 9007199254740992}`
    expect(right(decodeJson(t.type({ a: int64 }))(text)).a).toBe(9007199254740992n)
    expect(right(decodeJson(t.type({ a: int64 }), { duplicateKeys: 'first' })(text)).a).toBe(BigInt(BIG))
  })

  test('does not write what is out of range', () => {
    expect(int64.is(2n ** 63n)).toBe(false)
    expect(() => encodeJson(C.array(int64))([2n ** 63n])).toThrow('[0]: this is no 64-bit integer')
  })
})

describe('decimal', () => {
  test('outside text is a number only where that loses nothing', () => {
    roundTrips(decimal, 1.5, '1.5')
    roundTrips(decimal, '1.10', '1.10')
    expect(report(decimal.decode(0.1 + 0.2))).toContain('may have been rounded')
    expect(faults(decimal.decode('1,5'))).toEqual(['invalid_value at /'])
  })

  test('is left out where it is the default', () => {
    const Price = C.struct({ tax: C.withDefault(decimal, '0.00', { omit: true }) })
    expect(['0.00', '0.000'].map((tax) => encodeJson(Price)({ tax }))).toEqual(['{}', '{"tax":0.000}'])
  })
})

describe('rawJson', () => {
  test.each(['', '1, "admin": true', '1}', '"a', '[1] [2]', '/**/1', 'undefined'])('does not write %j', (text) => {
    for (const codec of [rawJson, decimal]) {
      expect(() => encodeJson(C.struct({ a: codec }))({ a: text })).toThrow(C.EncodeError)
    }
  })

  test('is required', () => {
    expect(faults(decodeJson(C.struct({ a: rawJson }))('{}'))).toEqual(['missing_key at /a'])
  })

  test('drops comments, so that it can be written again', () => {
    expect(right(decodeJson(rawJson, { jsonc: true })('[1.0,/**/2,]'))).toBe('[1.0,    2 ]')
  })

  test('outside text changes no number and drops no key', () => {
    roundTrips(rawJson, { a: [1.5, null] }, '{"a":[1.5,null]}')
    expect(report(rawJson.decode([2 ** 53]))).toContain('may have been rounded')
    expect(faults(rawJson.decode(new Map()))).toEqual(['invalid_value at /'])
    expect(() => rawJson.encode(`[${BIG}]`)).toThrow('write it with encodeJson')
    expect(() => rawJson.encode('{"a":1,"a":2}')).toThrow('duplicate key')
  })

  test('keeps its members where it shares an object', () => {
    const Flat = C.struct({ id: t.number, more: C.flatten(rawJson, { prefix: 'x_' }) })
    expect(encodeJson(Flat)({ id: 1, more: '{"n": 1.10, "toJSON": 2}' })).toBe('{"id":1,"x_n":1.10,"x_toJSON":2}')
    expect(() => encodeJson(Flat)({ id: 1, more: '[1]' })).toThrow('no object')
    expect(right(decodeJson(Flat)('{"x_n": [ 1.10 ], "id": 1}')).more).toBe('{"n":[ 1.10 ]}')
    const Tagged = C.taggedUnion('type', { any: C.boxed(rawJson) })
    expect(encodeJson(Tagged)({ type: 'any', value: '{"n": 1.10}' })).toBe('{"type":"any","n":1.10}')
    const text = `{"type":"any","n":${BIG}}`
    expect(encodeJson(Tagged)(right(decodeJson(Tagged)(text)))).toBe(text)
  })
})
