import * as t from 'io-ts'
import * as C from 'polycodec'
import { toJsonSchema, withJsonSchema } from 'polycodec/schema'
import { describe, expect, test } from 'vitest'
import { report, right } from '../helpers.js'
import { behaves } from './kit.js'

const Named = C.struct({ name: t.string })
const members = { dog: Named, cat: Named, other: Named }
const name = 'Rex'

describe('null', () => {
  const labels = { other: null }
  const Pet = C.taggedUnion('type', members, { labels })
  const other = { type: 'other', name }

  test('is a label, and an absent tag is not', () => {
    behaves(Pet, {
      reads: [[{ type: null, name }, other]],
      refuses: [
        [{ name }, 'missing_tag at /type'],
        [{ type: 'null', name }, 'unknown_tag at /type'],
      ],
    })
    behaves(C.taggedUnion('type', { none: C.struct({}) }, { layout: { content: 'c' }, labels: { none: null } }), {
      reads: [[{ type: null }, { type: 'none' }, { type: null, c: {} }]],
    })
    behaves(C.struct({ pet: C.siblingTag(Pet, 'kind') }), { reads: [[{ kind: null, pet: { name } }, { pet: other }]] })
  })

  test('goes before the default, in a merge too', () => {
    const Lenient = C.keepUnknown(C.defaultSubtype(Pet, 'dog', { omitTag: true }))
    for (const codec of [
      Lenient,
      C.merge(C.struct({}), Lenient),
      C.merge(t.partial({ id: t.number }), C.defaultSubtype(Pet, 'dog', { omitTag: true })),
    ])
      behaves<unknown, unknown>(codec as never, {
        reads: [
          [{ type: null, name }, other],
          [{ name }, { type: 'dog', name }],
        ],
      })
  })
})

describe('keepLabel', () => {
  const labels = { other: [/^c/g, /x-\d+$/y], dog: ['dog', 'canine', 1], cat: ['cat', /at$/] }
  const Pet = C.taggedUnion('type', members, { labels, keepLabel: 'label' })
  const sent = [
    ['dog', 'dog'],
    ['canine', 'dog'],
    [1, 'dog'],
    ['cat', 'cat'],
    ['rat', 'cat'],
    ['coat', 'cat'],
    ['cow', 'other'],
    ['cow', 'other'],
    ['x-1', 'other'],
  ] as const

  test.each([
    ['property', (type, body) => ({ type, ...body })],
    [{ content: 'c' }, (type, c) => ({ type, c })],
    ['wrapperArray', (type, body) => [type, body]],
    ['wrapperObject', (type, body) => ({ [type]: body })],
  ] as const)('exact labels win, then patterns in the order of the members: %j', (layout, wrap) => {
    behaves(C.taggedUnion('type', members, { labels, keepLabel: 'label', layout }), {
      reads: sent.map(([label, type]) => [
        wrap(label, { name }),
        { type, name, label: layout === 'wrapperObject' ? String(label) : label },
      ]),
      foreign: [
        [{ type: 'dog', name, label: 'cat' }, 'the label "cat" does not belong to member "dog"'],
        [{ type: 'other', name, label: 'canine' }, 'does not belong'],
        [{ type: 'dog', name, label: null }, 'does not belong'],
        [{ type: 'dog', name, label: ['dog'] }, 'does not belong'],
        [{ type: 'other', name }, 'member "other" needs a label under "label"'],
      ],
    })
  })

  test('a value with no label writes the first', () => {
    expect(Pet.encode({ type: 'dog', name })).toEqual({ type: 'dog', name })
    expect(Pet.is({ type: 'dog', name })).toBe(true)
  })

  test('an unknown tag names the patterns', () => {
    expect(report(Pet.decode({ type: 'ax-1', name }))).toBe(
      'type: unknown tag "ax-1", expected "dog", "cat", a match of /at$/, a match of /^c/g or a match of /x-\\d+$/y',
    )
  })

  test('the schema says which labels are whose', () => {
    const Exact = C.taggedUnion(
      'type',
      { a: Named, b: C.struct({ id: t.number }) },
      { labels: { a: /^a/, b: ['ab', /b/] }, keepLabel: 'label' },
    )
    behaves(Exact, {
      reads: [
        [
          { type: 'abc', name },
          { type: 'a', name, label: 'abc' },
        ],
        [
          { type: 'ab', id: 1 },
          { type: 'b', id: 1, label: 'ab' },
        ],
      ],
      refuses: [
        [{ type: 'ab', name }, 'missing_key at /id'],
        [{ type: 'abc', id: 1 }, 'missing_key at /name'],
        [{ type: 'x', name }, 'unknown_tag at /type'],
        [{ type: 5, name }, 'unknown_tag at /type'],
      ],
    })
    expect(toJsonSchema(Exact)).toHaveProperty('oneOf')
  })

  test('keeps the unknown tags of a default, and its case', () => {
    const Plain = C.taggedUnion('kind', members, { wireKey: 'type', keepLabel: 'type', ignoreCase: true })
    behaves(C.defaultSubtype(Plain, 'other', { when: 'missingOrUnknown', omitTag: true }), {
      reads: [
        ...['cow', 7, null].map(
          (type) =>
            [
              { type, name },
              { kind: 'other', type, name },
            ] as const,
        ),
        [
          { type: 'DOG', name },
          { kind: 'dog', type: 'DOG', name },
        ],
        [{ name }, { kind: 'other', name }],
      ],
      foreign: [
        [{ kind: 'other', type: 'Dog', name }, 'does not belong'],
        [{ kind: 'dog', type: 'cow', name }, 'does not belong'],
      ],
    })
  })

  test('a default with its tag outside keeps the label, or has none when it is bare', () => {
    const Listed = C.taggedUnion('type', members, { layout: 'wrapperArray', keepLabel: 'label' })
    behaves(C.defaultSubtype(Listed, 'other', { when: 'missingOrUnknown', omitTag: true }), {
      reads: [
        [['cow', { name }], { type: 'other', name, label: 'cow' }],
        [{ name }, { type: 'other', name }],
      ],
      refuses: [[5, 'invalid_type at /']],
    })
  })

  test('with members of every make', () => {
    class Cat {
      constructor(readonly name: string) {}
    }
    const mixed = {
      props: t.type({ name: t.string }),
      strict: C.struct({ type: t.literal('strict') }, { unknownKeys: 'reject' }),
      keeps: C.struct({}, { unknownKeys: 'keep' }),
      counts: C.record(t.string, t.number),
      nested: C.taggedUnion('mode', { a: Named }, { labels: { a: /a/ }, keepLabel: 'modeLabel' }),
      cat: C.instance(Cat, Named, (cat) => new Cat(cat.name)),
    }
    const labels = Object.fromEntries(Object.keys(mixed).map((own) => [own, new RegExp(`^${own}`)]))
    const bodies = { props: { name }, strict: {}, keeps: { more: 1 }, counts: { a: 1 } }
    behaves(C.taggedUnion('type', mixed, { labels, keepLabel: 'label' }), {
      reads: [
        ...Object.entries(bodies).map(
          ([type, body]) =>
            [
              { ...body, type: `${type}!` },
              { ...body, type, label: `${type}!` },
            ] as const,
        ),
        [
          { type: 'nested!', mode: 'aa', name },
          { type: 'nested', label: 'nested!', mode: 'a', modeLabel: 'aa', name },
        ],
        [{ type: 'cat!', name }, Object.assign(new Cat(name), { label: 'cat!' })],
      ],
    })
  })

  test('in merged, flattened, sibling, deduced and extended unions', () => {
    const wire = { type: 'cow', name }
    const pet = { type: 'other', name, label: 'cow' }
    const Id = C.struct({ id: t.number }, { unknownKeys: 'reject' })
    behaves(C.merge(Id, Pet), {
      reads: [
        [
          { id: 1, ...wire },
          { id: 1, ...pet },
        ],
      ],
      refuses: [[{ id: 1, ...wire, label: 'x' }, 'unknown_key at /label']],
    })
    behaves(C.merge(C.struct({}, { unknownKeys: 'keep' }), Pet), {
      reads: [
        [
          { more: 1, ...wire },
          { more: 1, ...pet },
        ],
      ],
    })
    behaves(C.struct({ pet: C.flatten(Pet, { prefix: '_' }) }), { reads: [[{ _type: 'cow', _name: name }, { pet }]] })
    behaves(C.struct({ pet: C.siblingTag(Pet, 'kind') }), { reads: [[{ kind: 'cow', pet: { name } }, { pet }]] })
    behaves(C.deducedUnion({ pet: Pet, id: Id }), { reads: [[wire, pet]] })
    behaves(C.typedTree(Pet), { reads: [[[wire], [pet]]] })
    behaves(C.keepUnknown(C.extendUnion(Pet, { eel: Named }, { labels: { eel: /^e/ } })), {
      reads: [
        [
          { type: 'elk', name },
          { type: 'eel', name, label: 'elk' },
        ],
        [{ type: 'yak' }, { type: 'unknown', label: 'yak', raw: { type: 'yak' } }],
      ],
    })
    behaves(C.member(Pet, 'other'), {
      reads: [
        [wire, pet],
        [{ name }, { type: 'other', name }],
      ],
    })
    expect(C.withoutTags(Pet).encode(right(Pet.decode(wire)))).toEqual({ name })
  })
})

test.each([
  [{ labels: { dog: /d/ } }, 'member "dog" has a pattern, which needs keepLabel to be written back'],
  [{ labels: { dog: null }, layout: 'wrapperObject' }, 'the label null of "dog" cannot be the key of a wrapper object'],
  [{ labels: { dog: null, cat: [null] } }, 'members "dog" and "cat" have the same label null'],
  [{ labels: { dog: [{}] } }, 'must be strings, numbers, booleans, null or regular expressions'],
  [{ labels: { dog: [] }, keepLabel: 'label' }, 'member "dog" has no label'],
  [{ keepLabel: 'type' }, 'the tag and keepLabel both use the property "type"'],
  [{ keepLabel: 'name' }, 'member "dog" has a property "name", which clashes with keepLabel'],
  [{ keepLabel: true }, 'option keepLabel of taggedUnion: expected a string'],
])('%o is a DefinitionError', (options, message) => {
  const define = () => C.taggedUnion('type', members, options as never)
  expect(define).toThrow(C.DefinitionError)
  expect(define).toThrow(message)
})

test('the schema of decoded values has the kept label', () => {
  const Pet = C.taggedUnion('type', { dog: Named }, { keepLabel: 'label' })
  const schema = withJsonSchema(Pet)['~standard'].jsonSchema.output({ target: 'draft-2020-12' })
  expect(schema).toHaveProperty('properties.label')
})
