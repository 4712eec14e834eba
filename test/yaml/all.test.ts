import * as t from 'io-ts'
import * as C from 'polycodec'
import { decodeYamlAll } from 'polycodec/yaml'
import { expect, test } from 'vitest'

const outcomes = (codec, input, options?) =>
  decodeYamlAll(
    codec,
    options,
  )(input).map((result) =>
    result._tag === 'Right' ? result.right : `${result.left[0].line}:${result.left[0].column} ${result.left[0].code}`,
  )

test.each([
  ['', []],
  ['# nothing\n---\n---\n', []],
  ['1\n---\n2\n...\n3\n--- 4\n--- null\n---', [1, 2, 3, 4, null]],
  ['1\r\n---\r\n2\r---\r3', [1, 2, 3]],
  ['# a\n%YAML 1.1\n---\nno\n...\n%YAML 1.2\n---\nno\n', [false, 'no']],
  ['a: |\n  ---\n---b: 1\n', [{ a: '---\n', '---b': 1 }]],
  ['\ufeff1\n...\n\ufeff---\n2', [1, 2]],
])('finds the documents of %j', (text, values) => {
  expect(outcomes(t.unknown, text)).toEqual(values)
})

test('a bad document leaves the others, and has its line in the whole text', () => {
  const text = 'n: 1\n---\nn: x\n---\nn: &a 2\nn: 3\n---\nn: *a\n---\nn: "open\n---\nn: 4\n'
  expect(outcomes(C.struct({ n: t.number }), new TextEncoder().encode(text))).toEqual([
    { n: 1 },
    '3:4 invalid_type',
    '6:1 syntax',
    '8:4 syntax',
    expect.stringContaining('syntax'),
    { n: 4 },
  ])
})

test('it takes the options of decodeYaml', () => {
  const Pet = C.taggedUnion('type', { dog: C.struct({}), cat: C.struct({}) })
  expect(outcomes(Pet, '--- !<dog> {}\n--- !cat\n', { tags: true })).toEqual([{ type: 'dog' }, { type: 'cat' }])
})

test('the limits are for the whole text, and end the list', () => {
  expect(outcomes(t.number, '1\n---\n2\n', { maxBytes: 5 })).toEqual(['1:1 too_large'])
  const results = outcomes(t.number, '--- 1\n'.repeat(100), { maxTokens: 50 })
  expect(results).toEqual([...Array(results.length - 1).fill(1), expect.stringContaining('too_large')])
  expect(outcomes(t.number, '--- \x01\n'.repeat(100), { maxTokens: 50 }).at(-1)).toBe('11:1 too_large')
  const aliases = `--- [&a [${'1,'.repeat(20)}], ${'*a,'.repeat(20)}]\n`
  expect(outcomes(t.unknown, aliases.repeat(5), { maxTokens: 1000 }).map(Array.isArray)).toEqual([true, true, false])
})
