import * as t from 'io-ts'
import * as C from 'polycodec'
import { describe, expect, test } from 'vitest'
import { agrees, checkers, schemaOf } from './ajv.js'

const members = { dog: C.struct({ bark: t.string }, { unknownKeys: 'reject' }), cat: C.struct({ lives: t.number }) }
const [dog, cat] = [{ bark: '' }, { lives: 9 }]

describe.each([
  ['property', (type, body) => ({ type, ...body }), (body) => body],
  [{ content: 'value' }, (type, value) => ({ type, value }), (value) => ({ value })],
  ['wrapperObject', (type, body) => ({ [type]: body }), (body) => body],
  ['wrapperArray', (type, body) => [type, body], (body) => body],
] as const)('layout %j', (layout, wrap, bare) => {
  const Pet = C.taggedUnion('type', members, { layout, labels: { dog: ['Dog', 2], cat: true } })

  test('every label leads to its member', () => {
    agrees(
      Pet,
      [wrap('Dog', dog), wrap(2, dog), wrap(true, cat)],
      [wrap('dog', dog), wrap('Dog', cat), wrap('Dog', { ...dog, junk: 1 }), bare(dog), {}, [], null],
    )
  })

  test('ignoreCase', () => {
    const Loose = C.keepUnknown(C.taggedUnion('type', members, { layout, ignoreCase: true }))
    agrees(Loose, [wrap('DOG', dog), wrap('dogs', cat)], [wrap('DOG', cat)])
  })

  test('a default subtype', () => {
    agrees(
      C.defaultSubtype(Pet, 'cat', { omitTag: true }),
      [bare(cat), wrap(true, cat), wrap(2, dog)],
      [bare(dog), wrap('x', cat)],
    )
    agrees(
      C.defaultSubtype(Pet, 'cat', { when: 'missingOrUnknown' }),
      [wrap('x', cat)],
      [wrap('x', dog), wrap('Dog', cat)],
    )
    agrees(C.member(Pet, 'dog'), [bare(dog), wrap('Dog', dog)], [wrap(true, cat)])
  })

  test('a kept unknown does not excuse a known tag', () => {
    agrees(C.keepUnknown(Pet), [wrap('fox', { any: 1 }), wrap(2, dog)], [wrap('Dog', cat), {}])
  })

  test('a member that declares the tag itself', () => {
    const Own = C.taggedUnion(
      'type',
      { dog: t.type({ type: t.literal('dog'), bark: t.string }) },
      { layout, labels: { dog: 'Dog' } },
    )
    agrees(Own, [wrap('Dog', dog)], [wrap('dog', dog), wrap('Dog', {})])
  })

  test('an open union lists the registry if it is provided', () => {
    const Open = C.openUnion('type', 'pets', C.struct({ id: t.number }), { layout })
    const good = wrap('cat', { id: 1, ...cat })
    agrees(
      C.provide(Open, { pets: new Map([['cat', members.cat]]) }),
      [good],
      [wrap('cat', { id: 1 }), wrap('x', { id: 1 })],
    )
    expect([good, wrap('x', { id: 1 }), wrap('x', {})].map((input) => checkers['2020-12'](Open)(input))).toEqual([
      true,
      true,
      false,
    ])
  })

  test('withoutTags is what that writes', () => {
    const check = checkers['2020-12'](C.withoutTags(Pet))
    expect([bare(dog), bare(cat), bare({})].map((input) => check(input))).toEqual([true, true, false])
  })
})

test('a default subtype that is no object', () => {
  const Note = C.taggedUnion('type', { text: C.boxed(t.string), cat: members.cat }, { layout: { content: 'value' } })
  agrees(C.defaultSubtype(Note, 'text'), ['hi', { value: 'hi' }, { type: null, value: 'hi' }], [1, { value: 1 }])
})

test('a union as a member of another', () => {
  const Thing = C.taggedUnion('kind', { pet: C.taggedUnion('type', members), rock: C.struct({}) })
  agrees(Thing, [{ kind: 'pet', type: 'dog', ...dog }, { kind: 'rock' }], [{ kind: 'pet' }, { type: 'dog', ...dog }])
})

test('deduction does not let a smaller member take a broken larger one', () => {
  const Contact = C.deducedUnion({
    short: C.struct({ name: t.string }),
    long: C.struct({ name: t.string, no: t.number }),
    text: t.string,
  })
  agrees(Contact, [{ name: '' }, { name: '', no: 1 }, { name: '', junk: 1 }, ''], [{ name: '', no: 'x' }, 1])
})

test('a typed tree checks each object that has the tag', () => {
  const Tree = C.typedTree(C.taggedUnion('$type', members))
  agrees(Tree, [{ a: [1, { $type: 'cat', ...cat }] }], [{ a: [{ $type: 'cat' }] }, { $type: 'fox' }])
})

test('literals are joined into one enum for each type', () => {
  expect(schemaOf(C.nullable(t.union([t.literal('a'), t.literal(1), t.literal('b')])))).toEqual({
    anyOf: [{ type: 'string', enum: ['a', 'b'] }, { type: 'number', const: 1 }, { type: 'null' }],
  })
})
