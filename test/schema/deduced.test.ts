import * as t from 'io-ts'
import * as C from 'polycodec'
import { expect, test } from 'vitest'
import { agrees, checkers } from './ajv.js'

const [S, maybe] = [t.string, C.optional(t.string)]

test('null under a key of a wider member is not set aside', () => {
  const User = C.deducedUnion({ a: C.struct({ id: S }), b: C.struct({ id: S, login: S }) })
  agrees(User, [{ id: '' }, { id: '', login: '' }], [{ id: '', login: null }])
})

/** Every object in which each key is absent, null or a string. */
const objectsOver = ([key, ...others]: string[]): object[] =>
  key === undefined ? [{}] : objectsOver(others).flatMap((own) => [own, { ...own, [key]: null }, { ...own, [key]: '' }])

test.each([
  ['disjoint', { x: { a: S }, y: { b: S } }],
  ['nested', { x: { a: S }, y: { a: S, b: S }, z: { a: S, b: S, c: S } }],
  ['overlapping', { x: { a: S }, y: { a: S, b: S }, z: { a: S, c: S } }],
  ['partly optional', { x: { a: S, b: maybe }, y: { a: S, c: S }, z: { d: S } }],
  ['wholly optional', { x: { a: maybe }, y: { b: S }, z: { c: S } }],
])('members that are %s get the verdict of the codec on every mix of keys', (_, members) => {
  const union = C.deducedUnion(Object.fromEntries(Object.entries(members).map(([name, own]) => [name, C.struct(own)])))
  for (const codec of [union, C.struct({ part: C.flatten(union) })]) {
    const check = checkers['2020-12'](codec)
    const differing = objectsOver([...'abcd']).filter((own) => check(own) !== (codec.decode(own)._tag === 'Right'))
    expect(differing).toEqual([])
  }
})
