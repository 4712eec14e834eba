import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import * as t from 'io-ts'
import { PathReporter } from 'io-ts/lib/PathReporter.js'
import * as C from 'polycodec'
import { decodeJson, rawJson } from 'polycodec/json'
import { describe, expect, test } from 'vitest'
import { faults, left, report, right } from '../helpers.js'
import { places, savedForms, utf8, utf16le } from './helpers.js'

const Pet = C.taggedUnion('type', { dog: C.struct({ name: t.string }), cat: C.struct({ lives: t.number }) })
const Owner = C.struct({ name: t.string, pets: C.array(Pet) })
const anything = decodeJson(t.unknown)

const faulty = `{
  "name": 5,
  "pets": [
    {"type": "dog"},
    {"type": "dgo"}
  ]
}`

describe('positions', () => {
  test('are those of the value, or of the parent of a missing key', () => {
    expect(places(decodeJson(Owner)(faulty))).toEqual(['2:11 invalid_type', '4:5 missing_key', '5:14 unknown_tag'])
  })

  test.each(savedForms(faulty))('are the same in %s', (_, bytes) => {
    expect(places(decodeJson(Owner)(bytes))).toEqual(places(decodeJson(Owner)(faulty)))
  })

  test('work for plain io-ts codecs, escaped keys and the key that counts', () => {
    const read = decodeJson(t.type({ 'a"': t.array(t.number) }))
    expect(places(read('{"a\\"": 1,\r"\\u0061\\"": [1, "x"]}'))).toEqual(['2:17 invalid_type'])
  })

  test('of a fault inside a string are those of the string', () => {
    expect(places(decodeJson(C.array(C.jsonString(t.number)))('["1",\n "true"]'))).toEqual(['2:2 invalid_type'])
  })

  test('are serialised, while the input still is not', () => {
    const result = decodeJson(t.number)(' "secret"')
    expect(JSON.parse(JSON.stringify(left(result)))).toEqual([
      { path: [], code: 'invalid_type', message: 'expected number, got string', line: 1, column: 2 },
    ])
    expect(left(result)[0].value).toBe('secret')
    expect(PathReporter.report(anything(''))).toEqual(['expected JSON, but the input is empty'])
  })
})

describe('formatErrors', () => {
  test('shows the line with a caret when it is given the text', () => {
    const source = '\ufeff{\r\n\t"name": 5, "pets": []}'
    const errors = left(decodeJson(Owner)(source))
    expect(C.formatErrors(errors)).toBe('2:10 name: expected string, got number')
    expect(C.formatErrors(errors, { source }).split('\n').slice(1)).toEqual([
      '   "name": 5, "pets": []}',
      '           ^',
    ])
  })

  test('shows only the surroundings in a long line, and no control characters', () => {
    const source = `[${'1,'.repeat(500)}x\u001b[2J${',1'.repeat(500)}]`
    const [, line = '', caret = ''] = C.formatErrors(left(anything(source)), { source }).split('\n')
    expect(line.length).toBeLessThan(130)
    expect(line.slice(caret.indexOf('^'))).toMatch(/^x \[2J.*…$/)
  })
})

describe('input', () => {
  const text = '{\n"name": "Zoë 🐕 \ufffd"\n}\n'

  test.each(savedForms(text))('%s gives the clean result', (_, bytes) => {
    expect(right(anything(bytes))).toEqual(JSON.parse(text))
  })

  test('may be a string with a byte-order mark, an ArrayBuffer or one byte', () => {
    expect(right(anything('\ufeff[1]'))).toEqual([1])
    expect(right(anything(new Uint8Array([91, 93]).buffer))).toEqual([])
    expect(right(anything(utf8('7')))).toBe(7)
    expect(right(anything(utf16le('7')))).toBe(7)
  })

  test.each<[string | Uint8Array, string, string]>([
    ['', '1:1', 'the input is empty'],
    [new Uint8Array(0), '1:1', 'the input is empty'],
    [' \n', '2:1', 'the input is empty'],
    ['\n<!DOCTYPE html><title>502</title>', '2:1', 'got an HTML page'],
    ['```json\n{}\n```', '1:1', 'a Markdown code fence'],
    ['<?xml version="1.0"?>', '1:1', 'got XML'],
    ['{"a": 1}\n{"a": 2}', '2:1', 'got several; decodeLines'],
    ['{"a": 1} // note', '1:10', 'no comments; the option jsonc'],
    ['[1,\n]', '1:3', 'no trailing commas; the option jsonc'],
    ['{"a": 1,}', '1:8', 'no trailing commas'],
    ['{"a": [1', '1:9', 'it may be cut off'],
    ["{'a': 1}", '1:2', 'a single quote'],
    ['{“a”: 1}', '1:2', 'a typographic quote'],
    ['{a: 1}', '1:2', 'expected a key in double quotes, got text without quotes'],
    ['{"a" 1}', '1:6', 'expected ":", got a number'],
    ['{"a": 1 "b": 2}', '1:9', 'expected "," or "}", got a string'],
    ['[1}', '1:3', 'expected "," or "]", got "}"'],
    ['[NaN]', '1:2', 'NaN or Infinity'],
    ['[True]', '1:2', 'lower case'],
    ['[021]', '1:3', 'leading zero'],
    ['[1.]', '1:2', 'a number ends too early'],
    ['[\u00a01]', '1:2', 'no-break space'],
    ['["C:\\Users"]', '1:2', 'write a backslash as'],
    ['["a\nb"]', '1:2', 'not closed on its line'],
    [`["${'a'.repeat(70_000)}\t"]`, '1:2', 'control character'],
    [utf16le('{"a": 1}').toString(), '1:2', 'UTF-16 that was read as UTF-8'],
    [Buffer.concat([utf8('\ufeff["\ufffdé",\n "caf'), Buffer.from([0xe9]), utf8('"]')]), '2:6', 'invalid UTF-8'],
    [utf16le('\ufeff["\ud800"]'), '1:3', 'invalid UTF-16'],
    [Buffer.from([0xff, 0xfe, 0, 0, 49, 0, 0, 0]), '1:1', 'UTF-32'],
    [gzipSync('{}'), '1:1', 'gzip'],
  ])('bad text %# is named', (input, place, cause) => {
    const result = anything(input)
    expect(places(result)).toEqual([`${place} syntax`])
    expect(report(result)).toContain(cause)
    expect(C.toProblem(left(result)).status).toBe(400)
  })

  test('that is parsed already is refused', () => {
    expect(report(anything({} as never))).toBe('1:1 (root): expected text or bytes, got object')
  })

  test('is taken and refused exactly as JSON.parse does it, also by the scanner', () => {
    const pieces = [...'{}[],:" \n\t\\/-+.e01a\u00a0\u2028', '"a"', '"b":', 'true', 'null', '\\u00', '1.5']
    const damaged = fc
      .tuple(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(2), fc.array(fc.constantFrom(...pieces), { maxLength: 2 }))
      .map(([json, at, cut, added]) => {
        const from = at % (json.length + 1)
        return json.slice(0, from) + added.join('') + json.slice(from + cut)
      })
    const scanned = decodeJson(rawJson, { duplicateKeys: 'first' })
    const property = fc.property(damaged, (input) => {
      let parsed: unknown
      try {
        parsed = JSON.parse(input)
      } catch {
        expect(faults(anything(input))).toEqual(['syntax at /'])
        return
      }
      expect(right(anything(input))).toEqual(parsed)
      expect(right(scanned(input))).toBe(input.trim())
    })
    fc.assert(property, { seed: 1, numRuns: 3000 })
  })
})

describe('options', () => {
  test('jsonc allows comments and trailing commas, and keeps positions', () => {
    const text = '// pets\n{"name": "a//b", /* one\nor two */ "pets": [{"type": "cat", "lives": 9,}, /**/],}//'
    const read = decodeJson(Owner, { jsonc: true })
    expect(right(read(text))).toEqual({ name: 'a//b', pets: [{ type: 'cat', lives: 9 }] })
    expect(places(read(text.replace('9', '"9"')))).toEqual(['3:45 invalid_type'])
    expect(report(read('{} /* open'))).toContain('a comment is not closed')
    expect(faults(read('[,]'))).toEqual(['syntax at /'])
  })

  const twice = '[{"a": 1, "b": {"c": 1, "c": 2},\n"\\u0061": {"d": 1, "d": 2}, "a": "x"}]'

  test('duplicateKeys chooses the value that counts', () => {
    expect(right(anything(twice))).toEqual([{ a: 'x', b: { c: 2 } }])
    expect(right(decodeJson(t.unknown, { duplicateKeys: 'first' })(twice))).toEqual([{ a: 1, b: { c: 1 } }])
    const first = decodeJson(C.array(C.struct({ a: t.string })), { duplicateKeys: 'first' })
    expect(places(first(twice))).toEqual(['1:8 invalid_type'])
  })

  test('duplicateKeys can reject', () => {
    const strict = decodeJson(t.unknown, { duplicateKeys: 'reject' })
    expect(report(strict(twice))).toBe('1:25 [0].b.c: duplicate key "c"')
    expect(right(strict('[{"a": {"a": 1}}, {"a": 2}]'))).toEqual([{ a: { a: 1 } }, { a: 2 }])
  })

  test('maxBytes counts bytes, in strings too', () => {
    const read = decodeJson(t.string, { maxBytes: 8 })
    for (const form of [String, utf8]) {
      expect(right(read(form('"é🐕"')))).toBe('é🐕')
      expect(places(read(form('"é🐕a"')))).toEqual(['1:1 too_large'])
    }
  })

  test('the depth limit is that of the codec', () => {
    const read = decodeJson(C.withLimits(C.array(C.array(C.array(t.number))), { maxDepth: 2 }))
    expect(right(read('[[]]'))).toEqual([[]])
    expect(places(read('[[[]]]'))).toEqual(['1:3 too_deep'])
  })

  test('a text that goes straight past the depth limit is refused where the codec does not look', () => {
    const nested = (levels: number): string => `${'{"a":'.repeat(levels)}1${'}'.repeat(levels)}`
    for (const codec of [t.unknown, t.UnknownRecord, C.struct({}), C.struct({ a: t.unknown })]) {
      expect(decodeJson(codec)(nested(1000))._tag).toBe('Right')
      expect(places(decodeJson(codec)(nested(1001)))).toEqual(['1:5001 too_deep'])
    }
    expect(decodeJson(C.withLimits(C.struct({}), { maxDepth: 2000 }))(nested(2000))._tag).toBe('Right')
    expect(right(decodeJson(t.string)(`"${'['.repeat(5000)}"`))).toBe('['.repeat(5000))
  })

  test('that make no sense are mistakes in the definition', () => {
    expect(() => decodeJson(t.unknown, { maxBytes: Number.NaN })).toThrow(C.DefinitionError)
    expect(() => decodeJson(t.unknown, { duplicateKeys: 'error' as never })).toThrow('"last", "first" or "reject"')
  })
})
