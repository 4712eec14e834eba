import fc from 'fast-check'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { decimal, int64, rawJson } from 'polycodec/json'
import { decodeYaml, encodeYaml } from 'polycodec/yaml'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { faults, report, right } from '../helpers.js'
import { places, savedForms } from '../json/helpers.js'

const anything = decodeYaml(t.unknown)
const Pet = C.taggedUnion('type', { dog: C.struct({ name: t.string }) })

describe('decodeYaml', () => {
  const text = 'name: Zoë\nnote: |\n  one\n  two\npets: [a, {b: 1}]\nnone:\n'

  test.each([...savedForms(text), ['CR', Buffer.from(text.replaceAll('\n', '\r'))]])('reads %s', (_, bytes) => {
    expect(right(anything(bytes))).toEqual({ name: 'Zoë', note: 'one\ntwo\n', pets: ['a', { b: 1 }], none: null })
  })

  test('errors are at the value, or at the parent of a missing key', () => {
    const result = decodeYaml(C.array(Pet))('# pets\n- type: dog\n  name: 5\n- type: dog\n- {type: dgo}\n')
    expect(places(result)).toEqual(['3:9 invalid_type', '4:3 missing_key', '5:10 unknown_tag'])
  })

  test('aliases and merges resolve, and a fault in them is where it is written', () => {
    const source = 'a: &a {x: 1, y: 1}\nb: &b {x: 2, z: two}\nc:\n  y: 3\n  <<: [*a, *b]\nd: *a\n"<<": 1'
    expect(right(anything(source))).toEqual(parse(source, { merge: true }))
    const Merged = C.struct({ c: C.record(t.string, t.number), d: t.string })
    expect(places(decodeYaml(Merged)(source))).toEqual(['2:17 invalid_type', '6:4 invalid_type'])
  })

  test('keys, dates and binary stay text, and 1.1 holds only where it is declared', () => {
    const source = '1.10: no\n007: 2020-01-01\n__proto__: !!binary AQID\nlist: [a: 010]'
    const rest = '"007":"2020-01-01","__proto__":"AQID"'
    expect(JSON.stringify(right(anything(source)))).toBe(`{"1.10":"no",${rest},"list":[{"a":10}]}`)
    expect(JSON.stringify(right(anything(`%YAML 1.1\n---\n${source}`)))).toBe(`{"1.10":false,${rest},"list":[{"a":8}]}`)
  })

  test.each([
    ['', '1:1', 'the input is empty'],
    ['# nothing\n', '1:1', 'the input is empty'],
    ['a: 1\n---\na: 2\n', '2:1', 'got several'],
    ['<html><body>Bad Gateway</body></html>', '1:1', 'an HTML page'],
    ['<h1>Error: no upstream</h1>', '1:1', 'an HTML page'],
    ['<Error><Message>Denied: secret</Message></Error>', '1:1', 'XML or HTML'],
    ['<?xml version="1.0"?>', '1:1', 'XML or HTML'],
    ['a: !!float secret', '1:4', 'does not fit'],
    ['a:\n\tb: 1', '2:1', 'tabs are not allowed'],
    ['a:\u00a01\nb: 2', '1:1', 'a no-break space'],
    ['a: [1, 2', '1:9', 'end with a ]'],
    ['a: 1\n]secret', '2:1', 'unexpected'],
    ['a: !secret x', '1:4', 'tag is unknown'],
    ['a: *secret', '1:4', 'no anchor'],
    ['a: {{ secret }}', '1:5', 'a key is a mapping'],
    ['<<: 5', '1:5', 'takes a mapping'],
    ['a: 1\nb: 2\na: 3', '3:1', 'a: duplicate key "a"'],
    ['a\0:\0', '1:2', 'UTF-16'],
  ])('%j is named, and not quoted', (input, place, cause) => {
    expect(places(anything(input))).toEqual([`${place} syntax`])
    expect(report(anything(input))).toContain(cause)
    expect(report(anything(input))).not.toContain('secret')
  })

  test.each([
    ['---', null],
    ['# nothing\n---\n...\n', null],
    ['!!null', null],
    ['<a>: 1', { '<a>': 1 }],
    ['<html>:\n  end: </html>', { '<html>': { end: '</html>' } }],
    ['<host>.example: 1', { '<host>.example': 1 }],
    ['<none>', '<none>'],
    ['a: !!float 1', { a: 1 }],
    ['%YAML 1.1\n---\n[!!float "-2", !!float 010, 010]', [-2, 10, 8]],
  ])('%j is valid', (input, value) => {
    expect(right(anything(input))).toEqual(value)
  })

  test('an empty document beside the one is no second', () => {
    expect(right(anything('---\na: 1\n---\n'))).toEqual({ a: 1 })
  })

  test('duplicateKeys can choose', () => {
    const read = (duplicateKeys: 'first' | 'last') => right(decodeYaml(t.unknown, { duplicateKeys })('a: 1\na: 2'))
    expect([read('first'), read('last')]).toEqual([{ a: 1 }, { a: 2 }])
  })

  test('limits count what aliases stand for', () => {
    const source = `a: &a ${'x'.repeat(100)}\nb: &b [*a, *a]\nc: [*b, *b]`
    expect(faults(decodeYaml(t.unknown, { maxBytes: 700 })(source))).toEqual(['too_large at /c/1'])
    expect(decodeYaml(t.unknown, { maxBytes: 800 })(source)._tag).toBe('Right')
    expect(report(decodeYaml(t.unknown, { maxTokens: 5 })(source))).toContain('maxTokens')
    const shallow = decodeYaml(C.withLimits(t.unknown, { maxDepth: 3 }))
    expect(right(shallow('a: &a [[1]]\nb: *a'))).toEqual({ a: [[1]], b: [[1]] })
    expect(places(shallow('a: &a [[1]]\nb: [*a]'))).toEqual(['2:5 too_deep'])
    expect(places(shallow('[[[[]]]]'))).toEqual(['1:4 too_deep'])
    expect(places(anything('&a [*a]'))).toEqual(['1:5 too_deep'])
  })
})

describe('exact codecs', () => {
  const Row = C.struct({ id: int64, price: decimal, extra: rawJson, inner: C.jsonString(C.array(int64)) })

  test('keep every digit both ways', () => {
    const text =
      'id: 9007199254740993\nprice: 1.10\nextra:\n  v:\n    - !!float 1E+3\n    - a\ninner: "[9007199254740993]"\n'
    const row = right(decodeYaml(Row)(text))
    expect(row).toEqual({ id: 9007199254740993n, price: '1.10', extra: '{"v":[1E+3,"a"]}', inner: [9007199254740993n] })
    expect(encodeYaml(Row)(row)).toBe(text)
  })

  test('read the numbers of YAML as those of JSON', () => {
    const read = decodeYaml(C.array(decimal))
    expect(right(read('[+.50, -007, 5., 0x7fffffffffffffff, 0o17]')).join()).toBe('0.50,-7,5,9223372036854775807,15')
    expect(right(read('%YAML 1.1\n---\n[1_000.50, 010]')).join()).toBe('1000.50,8')
    expect(faults(read('[.inf, .nan]'))).toEqual(['invalid_value at /0', 'invalid_value at /1'])
    expect(faults(decodeYaml(int64)('1.00000000000000001'))).toEqual(['invalid_value at /'])
  })
})

describe('encodeYaml', () => {
  test('what it writes is read back equal, also as YAML 1.1', () => {
    const pieces = [
      ...' \n\t\r#:-"\'\\a1é\u0085\u2028\ufeff\0',
      'no',
      '<<',
      '---',
      '...',
      '<html>',
      '1:30',
      '~',
      '%',
      '=',
    ]
    const text = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((parts) => parts.join(''))
    const value = fc.oneof(fc.jsonValue(), text, fc.dictionary(text, fc.oneof(text, fc.array(text))))
    const property = fc.property(value, (json) => {
      const written = encodeYaml(t.unknown)(json)
      expect(right(anything(written))).toEqual(json)
      expect(right(anything(`%YAML 1.1\n---\n${written}`))).toEqual(json)
    })
    fc.assert(property, { seed: 1, numRuns: 1000 })
  })

  // PyYAML 6 and Jackson read each of these texts as the value beside it.
  test.each([
    ['a\u0085b', '"a\\u0085b"'],
    ['a\u2028b\u2029', '"a\\u2028b\\u2029"'],
    ['\x7f\x9f\ufeff\uffff', '"\\u007f\\u009f\\ufeff\\uffff"'],
    ['a\tb', '"a\\tb"'],
    ['=', '"="'],
    ['a=b', 'a=b'],
    ['2020-01-01 10:20:30.', '"2020-01-01 10:20:30."'],
  ])('the string %j is written %s, as a key too', (value, text) => {
    expect(encodeYaml(t.unknown)({ [value]: value })).toBe(`${text}: ${text}\n`)
  })

  test('numbers are spelled as YAML 1.1 needs them, and exact ones keep their spelling under a tag', () => {
    const numbers = encodeYaml(C.array(t.number))([1e-7, 1e21, -1.5e-7, -0, 5])
    expect(numbers).toBe('- 1.0e-7\n- 1.0e+21\n- -1.5e-7\n- -0.0\n- 5\n')
    const exact = ['1e3', '1.5E3', '1.5e+3']
    const written = encodeYaml(C.array(decimal))(exact)
    expect(written).toBe('- !!float 1e3\n- !!float 1.5E3\n- 1.5e+3\n')
    expect(right(decodeYaml(C.array(decimal))(written))).toEqual(exact)
    expect(right(decodeYaml(C.array(decimal))('- 1e3\n- 1.5E3\n- 1.5e+3\n'))).toEqual(exact)
  })

  test('lines are a block, unless they are the whole document', () => {
    expect(encodeYaml(t.unknown)({ make: 'all:\n\tcc\n' })).toBe('make: |\n  all:\n  \tcc\n')
    expect(encodeYaml(t.string)('a\nb')).toBe('"a\\nb"\n')
  })

  test('a shared object is written twice, at the indent asked for', () => {
    const dog = { type: 'dog', name: 'no' } as const
    const written = encodeYaml(C.struct({ a: Pet, b: Pet }), { indent: 4 })({ a: dog, b: dog })
    expect(written).toBe('a:\n    type: dog\n    name: "no"\nb:\n    type: dog\n    name: "no"\n')
  })

  test('it writes infinities and refuses what it would lose', () => {
    expect(encodeYaml(t.number)(Number.POSITIVE_INFINITY)).toBe('.inf\n')
    expect(() => encodeYaml(t.unknown)({ a: new Set() })).toThrow('a: YAML has no Set')
    expect(() => encodeYaml(rawJson)('{"a":1,"a":2}')).toThrow(C.EncodeError)
  })
})
