import fc from 'fast-check'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { decimal, encodeJson } from 'polycodec/json'
import { expect, test } from 'vitest'

test('the text is that of JSON.stringify, with or without exact numbers in it', () => {
  const Pair = C.tuple([t.unknown, decimal])
  const property = fc.property(fc.jsonValue(), fc.nat(4), (json, indent) => {
    const value = { json, absent: undefined, holes: [undefined], at: new Date(0) }
    const expected = JSON.stringify([value, 7], undefined, indent)
    expect(encodeJson(Pair, { indent })([value, '7'])).toBe(expected)
    expect(encodeJson(Pair, { indent })([value, '7.0'])).toBe(expected.replace(/7(\s*\])$/, '7.0$1'))
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

test.each([
  [{ a: [1, Number.NaN] }, 'a[1]: JSON has no NaN'],
  [{ a: 1n }, 'a: JSON has no BigInt'],
  [{ a: new Map([[1, 2]]) }, 'a: JSON has no Map'],
  [[() => 1], '[0]: JSON has no Function'],
  [undefined, '(root): JSON has no undefined'],
])('what JSON.stringify would lose is refused: %#', (value, message) => {
  expect(() => encodeJson(t.unknown)(value)).toThrow(C.EncodeError)
  expect(() => encodeJson(t.unknown)(value)).toThrow(message)
})

test('a cycle that no codec looks into has a path too', () => {
  const node = { kids: [] as unknown[] }
  node.kids.push(node)
  expect(() => encodeJson(t.unknown)(node)).toThrow('kids[0]: the value is part of a cycle')
})

test('views and environments apply', () => {
  const User = C.struct({
    pet: C.lookup('pets', { key: t.string, keyOf: (pet: { name: string }) => pet.name }),
    email: C.field(t.string, { views: ['admin'] }),
  })
  const Known = C.provide(User, { pets: new Map() })
  const user = { pet: { name: 'Rex' }, email: 'a@example.com' }
  expect(encodeJson(Known)(user)).toBe('{"pet":"Rex"}')
  expect(encodeJson(C.view(Known, 'admin'))(user)).toBe('{"pet":"Rex","email":"a@example.com"}')
})
