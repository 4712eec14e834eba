import * as t from 'io-ts'
import * as C from 'polycodec'
import { decodeJson, encodeJson } from 'polycodec/json'
import { expect, test } from 'vitest'
import { left, report, right } from '../helpers.js'
import { agrees } from '../schema/ajv.js'
import { behaves } from './kit.js'

const wireKey = ['meta', 'type'] as const
const strict = { unknownKeys: 'reject' } as const
const id = C.field(t.number, { key: ['meta', 'id'] })
const members = { dog: C.struct({ name: t.string }), cat: C.struct({ lives: t.number }) }
const Pet = C.taggedUnion('type', members, { wireKey })
const wire = { meta: { type: 'dog' }, name: 'Rex' }
const withId = { meta: { type: 'dog', id: 1 }, name: 'Rex' }
const rex = { type: 'dog', name: 'Rex' } as const
const withMember = (dog) => C.taggedUnion('type', { dog }, { wireKey }) as C.Codec<unknown>

test('reads and writes a tag at a path', () => {
  behaves(Pet, {
    reads: [
      [wire, rex],
      [withId, rex, wire],
    ],
    refuses: [
      [rex, 'missing_tag at /meta'],
      [{ meta: {} }, 'missing_tag at /meta/type'],
      [{ meta: { type: 'cow' } }, 'unknown_tag at /meta/type'],
      [{ meta: 'dog' }, 'invalid_type at /meta'],
      [{ meta: null }, 'invalid_type at /meta'],
      [null, 'invalid_type at /'],
      [undefined, 'invalid_type at /'],
    ],
  })
  behaves(C.taggedUnion('type', members, { wireKey: ['a', '__proto__', 'c'] }), {
    reads: [[JSON.parse('{"a": {"__proto__": {"c": "dog"}}, "name": "Rex"}'), rex]],
  })
  behaves(C.taggedUnion('type', members, { wireKey: ['kind'] }), { reads: [[{ kind: 'dog', name: 'Rex' }, rex]] })
  behaves(C.taggedUnion('type', { ...members, none: C.unit }, { wireKey, layout: { content: 'data' } }), {
    reads: [
      [{ meta: wire.meta, data: { name: 'Rex' } }, rex],
      [{ meta: { type: 'none' } }, { type: 'none' }],
    ],
    refuses: [[{ meta: 1 }, 'invalid_type at /meta']],
  })
})

test('errors point at the tag, in text too', () => {
  expect(report(Pet.decode({}))).toBe('meta: missing tag "meta.type", expected "dog" or "cat"')
  expect(left(decodeJson(Pet)('{"meta":\n {"type": "cow"}}'))[0]).toMatchObject({ line: 2, column: 11 })
  expect(encodeJson(Pet)(rex)).toBe('{"meta":{"type":"dog"},"name":"Rex"}')
})

test('a member may read the header key by key, whole, or the tag itself', () => {
  const name = t.string
  behaves(withMember(C.struct({ id, name }, strict)), {
    reads: [[withId, { ...rex, id: 1 }]],
    refuses: [[{ ...wire, meta: { ...withId.meta, more: 1 } }, 'unknown_key at /meta/more']],
  })
  behaves(withMember(C.struct({ name }, strict)), {
    reads: [[wire, rex]],
    refuses: [[withId, 'unknown_key at /meta/id']],
  })
  for (const meta of [C.struct({ id: t.number }, strict), t.type({ id: t.number }), C.record(t.string, t.number)])
    behaves(withMember(C.struct({ meta, name })), { reads: [[withId, { ...rex, meta: { id: 1 } }]] })
  behaves(withMember(C.struct({ name }, { unknownKeys: 'keep' })), {
    reads: [
      [withId, { ...rex, meta: { id: 1 } }],
      [wire, rex],
    ],
  })

  const Own = withMember(C.struct({ meta: C.struct({ type: t.string }), name }))
  behaves(Own, { reads: [[wire, { ...rex, meta: wire.meta }]] })
  expect(() => Own.encode({ ...rex, meta: { type: 'cat' } })).toThrow('the label "cat" does not belong to member "dog"')
})

test('so may the other part of a merge', () => {
  behaves(C.merge(C.struct({ id }), Pet), { reads: [[withId, { ...rex, id: 1 }]] })
  behaves(C.merge(C.struct({ meta: C.struct({ id: t.number }) }), Pet), {
    reads: [[withId, { ...rex, meta: { id: 1 } }]],
  })
  behaves(C.struct({ head: C.flatten(C.struct({ meta: C.struct({ id: t.number }) })), pet: C.flatten(Pet) }), {
    reads: [[withId, { head: { meta: { id: 1 } }, pet: rex }]],
  })
  behaves(C.configure(C.merge(C.struct({ id }), Pet), strict), {
    reads: [[withId, { ...rex, id: 1 }]],
    refuses: [[{ ...withId, more: 1 }, 'unknown_key at /more']],
  })
  behaves(C.merge(C.struct({ id }), C.keepUnknown(Pet)), {
    reads: [
      [
        { meta: { type: 'cow', id: 1, x: 2 } },
        { id: 1, type: 'unknown', label: 'cow', raw: { meta: { type: 'cow', x: 2 } } },
      ],
    ],
  })
})

test('nested unions, defaults, kept labels, plug-ins, trees and deduction', () => {
  const Versioned = C.taggedUnion('v', { v1: members.dog }, { wireKey: ['meta', 'v'] })
  behaves(withMember(Versioned), {
    reads: [
      [
        { meta: { type: 'dog', v: 'v1' }, name: 'Rex' },
        { ...rex, v: 'v1' },
      ],
    ],
  })
  behaves(C.defaultSubtype(Pet, 'dog', { omitTag: true }), {
    reads: [[{ name: 'Rex' }, rex]],
    refuses: [[{ meta: 1, name: 'Rex' }, 'invalid_type at /meta']],
  })
  behaves(C.taggedUnion('type', { pet: C.struct({ id }) }, { wireKey, labels: { pet: /./ }, keepLabel: 'label' }), {
    reads: [[{ meta: withId.meta }, { type: 'pet', id: 1, label: 'dog' }]],
  })
  behaves(
    C.provide(C.openUnion('type', 'pets', C.struct({ id }), { wireKey }), { pets: new Map([['dog', members.dog]]) }),
    {
      reads: [[withId, { ...rex, id: 1 }]],
    },
  )
  behaves(C.typedTree(Pet), {
    reads: [
      [
        [wire, { meta: {} }],
        [rex, { meta: {} }],
      ],
    ],
  })
  const Plant = C.taggedUnion('type', { fir: C.struct({ name: t.string }) }, { wireKey })
  behaves(C.deducedUnion({ Pet, Plant }), { reads: [[wire, rex]] })
  behaves(C.union([Plant, Pet]), { reads: [[wire, rex]], refuses: [[{ meta: wire.meta }, 'missing_key at /name']] })
  expect(C.withoutTags(withMember(C.struct({ id }))).encode({ type: 'dog', id: 1 })).toEqual({ meta: { id: 1 } })
})

test('a sibling tag may be at a path', () => {
  const Home = C.struct({ id, pet: C.siblingTag(C.optional(C.nullable(Pet)), ['meta', 'kind']) }, strict)
  behaves(Home, {
    reads: [
      [
        { meta: { id: 1, kind: 'dog' }, pet: { name: 'Rex' } },
        { id: 1, pet: rex },
      ],
      [
        { meta: { id: 1 }, pet: null },
        { id: 1, pet: null },
      ],
      [{ meta: { id: 1 } }, { id: 1 }],
    ],
    refuses: [
      [{ meta: { id: 1, kind: 'cow' } }, 'unknown_tag at /meta/kind'],
      [{ meta: { id: 1 }, pet: {} }, 'missing_tag at /meta/kind'],
    ],
    looseSchema: true,
  })
  const Letter = C.struct({
    meta: C.struct({ id: t.number }),
    a: C.siblingTag(Pet, wireKey),
    b: C.siblingTag(Pet, wireKey),
  })
  const letter = { meta: withId.meta, a: { name: 'Rex' }, b: { name: 'Rex' } }
  behaves(Letter, { reads: [[letter, { meta: { id: 1 }, a: rex, b: rex }]] })
  behaves(C.configure(C.struct({ meta: t.type({ type: t.string }), pet: C.siblingTag(Pet, wireKey) }), strict), {
    reads: [
      [
        { meta: withId.meta, pet: letter.a },
        { meta: withId.meta, pet: rex },
      ],
    ],
  })
  expect(() => Letter.encode({ ...right(Letter.decode(letter)), b: { type: 'cat', lives: 9 } })).toThrow('disagree')
})

test.each([
  [() => C.taggedUnion('type', members, { wireKey: [] }), 'expected a string or an array of strings'],
  [() => C.taggedUnion('type', members, { wireKey, layout: 'wrapperArray' }), 'wireKey cannot be a path'],
  [() => C.taggedUnion('type', members, { wireKey, layout: { content: 'meta' } }), 'both use the key "meta"'],
  [() => C.struct({ meta: C.siblingTag(Pet, wireKey) }), 'both use the key "meta"'],
  [() => withMember(C.struct({ meta: t.string })), 'clashes with the tag meta.type'],
  [() => withMember(C.struct({ x: C.field(t.string, { key: [...wireKey, 'x'] }) })), 'clashes with the tag meta.type'],
])('misuse %# is a DefinitionError', (define, message) => {
  expect(define).toThrow(C.DefinitionError)
  expect(define).toThrow(message)
})

test('the schema of a header is closed for just those members of a member that reject unknown keys', () => {
  const one = C.union([C.struct({ a: t.string }, { unknownKeys: 'reject' }), C.struct({ b: t.string })])
  const Message = C.taggedUnion('type', { one }, { wireKey: ['meta', 'type'] })
  const [meta, more] = [{ type: 'one' }, { type: 'one', id: 1 }]
  agrees(
    Message,
    [
      { meta, a: '' },
      { meta: more, b: '' },
    ],
    [{ meta: more, a: '' }, { a: '' }, { meta: {}, b: '' }],
  )
})
