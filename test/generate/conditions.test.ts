// biome-ignore-all lint/suspicious/noThenProperty: the keyword of JSON Schema
import { describe, expect, test } from 'vitest'
import { faults, left, report } from '../helpers.js'
import { holdsWith, number, object, ref, text } from './cases.js'
import { accepts, workshop } from './workshop.js'

const { generate } = workshop()
const holds = holdsWith(generate)

const when = (kind: string, then: object) => ({ if: { properties: { kind: { const: kind } } }, then })

describe('errors are at the offending key or item', () => {
  test.each<[string, object, unknown, unknown, string[]]>([
    ['then', { type: 'object', ...when('a', object({ n: number })) }, { kind: 'b' }, { kind: 'a', n: '' }, ['/n']],
    ['else', { if: { required: ['a'] }, else: { required: ['b'] } }, 1, {}, ['/b']],
    ['not', { type: 'object', not: { required: ['a', 'b'] } }, { a: 1 }, { a: 1, b: 1 }, ['/b']],
    ['not, on a value', object({ a: { not: { enum: ['x', null] } } }), { a: 'y' }, { a: null }, ['/a']],
    ['contains', object({ a: { contains: text } }), { a: [1, ''] }, { a: [1] }, ['/a']],
    ['maxContains', { contains: text, maxContains: 1 }, ['', 1], ['', 1, ''], ['/2']],
    ['dependentRequired', { dependentRequired: { a: ['b', 'c'] } }, { b: 1 }, { a: 1, c: 1 }, ['/b']],
    ['dependentSchemas', { dependentSchemas: { a: object({ b: text }) } }, { b: 1 }, { a: 1, b: 1 }, ['/b']],
    ['dependencies', { dependencies: { a: ['b'], c: { required: ['d'] } } }, {}, { a: 1, c: 1 }, ['/b', '/d']],
    ['patternProperties', { patternProperties: { '^a': object({ n: number }) } }, { b: 1 }, { ab: {} }, ['/ab/n']],
    [
      'a key that no pattern allows',
      { properties: { a: text }, patternProperties: { '^x-': text }, additionalProperties: false },
      { 'x-a': '' },
      { a: '', b: '' },
      ['/b'],
    ],
    ['propertyNames', { properties: { a: text }, propertyNames: { maxLength: 1 } }, { b: 1 }, { bb: 1 }, ['/bb']],
    ['prefixItems', { prefixItems: [text], items: number }, ['', 1], [1, 1, ''], ['/0', '/2']],
    [
      'unevaluatedProperties',
      { anyOf: [object({ a: text }), object({ b: text })], unevaluatedProperties: false },
      { a: '', b: '' },
      { a: '', b: 1 },
      ['/b'],
    ],
    ['unevaluatedItems', { prefixItems: [true], contains: text, unevaluatedItems: false }, [1, ''], [1, '', 1], ['/2']],
  ])('%s', (_, Main, good, bad, paths) => {
    for (const flags of [[], ['--exact']]) {
      const errors = left(holds({ Main }, { flags, good: [good] }).decode(bad))
      expect(errors.map(({ path }) => `/${path.join('/')}`)).toEqual(paths)
    }
  })
})

describe('an if on a constant tag', () => {
  const Main = {
    ...object({ kind: { enum: ['a', 'b', 'c'] } }),
    allOf: [when('a', object({ n: number })), { ...when('b', object({ s: text })), else: when('c', ref('Tree')) }],
  }
  const schemas = { Main, Tree: object({ next: ref('Main') }) }
  const good = [
    { kind: 'a', n: 1 },
    { kind: 'b', s: '' },
    { kind: 'c', next: { kind: 'a', n: 1 } },
  ]

  test('is a tagged union under --exact, which may be recursive', () => {
    const codec = holds(schemas, { flags: ['--exact'], good, use: `C.lazy('Main', () =>\n  C.taggedUnion('kind'` })
    expect(faults(codec.decode({ kind: 'c', next: { kind: 'b' } }))).toEqual(['missing_key at /next/s'])
    expect(faults(codec.decode({ kind: 'd' }))).toEqual(['unknown_tag at /kind'])
  })

  test('is a check without it, unless that would escape the limit on depth', () => {
    holds(schemas, {
      good,
      bad: [{ kind: 'a' }],
      warns: ['Main: "if" is not checked here, because it leads back', 'else: "if" is not'],
    })
  })
})

test('what is not checked in full is not negated, as that would refuse valid input', () => {
  holds(
    { Main: { ...text, not: { pattern: '\\Aa\\z' } } },
    { good: ['b'], warns: ['is no JavaScript regular expression', '"not" is not checked here'] },
  )
})

test('a fault in a condition is a warning, and costs only that check', () => {
  const Main = object({ a: { ...text, not: { $ref: 'gone.json' } }, b: { dependencies: [] }, c: { not: text } })
  const warns = ['a: its conditions are not checked', 'b: its conditions are not checked']
  holds(
    { Main },
    {
      good: [{ a: '', b: 1, c: 1 }],
      bad: [
        { a: 1, b: 1, c: 1 },
        { a: '', b: 1, c: '' },
      ],
      warns,
    },
  )
})

describe('--exact', () => {
  const flags = ['--exact']

  test('a schema with no type takes the other kinds', () => {
    holds({ Main: { properties: { a: text } } }, { flags, good: [null, 1, { a: '' }], bad: [{ a: 1 }] })
    holds({ Main: { additionalProperties: true } }, { flags, good: ['x'] })
    holds({ Main: { additionalProperties: true } }, { good: [{}], bad: ['x'] })
  })

  test('nullable only adds to the type beside it, and only in OpenAPI 3.0', () => {
    const openapi = '3.0.3'
    holds({ Main: { ...text, nullable: true } }, { flags, openapi, good: [null] })
    holds({ Main: { ...text, nullable: true } }, { flags, good: [''], bad: [null] })
    holds({ Main: { ...text, enum: ['a'], nullable: true } }, { flags, openapi, good: ['a'], bad: [null] })
    holds({ Main: { allOf: [text], nullable: true } }, { flags, openapi, good: [''], bad: [null] })
  })

  test('a required key is required, even if it goes one way', () => {
    holds(
      { Main: object({ id: { ...text, readOnly: true } }) },
      { flags, openapi: '3.0.3', good: [{ id: '' }], bad: [{}] },
    )
  })

  test('$dynamicRef is followed where it has one meaning', () => {
    const tree = { title: 'Tree', $dynamicAnchor: 'node', type: 'array', items: { $dynamicRef: '#node' } }
    const { Tree } = generate<'Tree'>(tree, 'tree.json', '--exact').codecs
    expect([[[[]]], [[1]]].map((value) => accepts(Tree, value))).toEqual([true, false])
    expect(generate(tree).warnings).toEqual([expect.stringContaining('is not checked without --exact')])
  })
})

describe('references and roots', () => {
  test('a relative $ref under an $id on the web is on the web, unless a copy is at hand', () => {
    const { warnings } = generate({ $id: 'https://example.invalid/a.json', ...object({ b: { $ref: 'absent.json' } }) })
    expect(warnings).toEqual([expect.stringContaining('"absent.json" is not fetched')])
  })

  test('in draft 7, a $ref hides the $id beside it', () => {
    const { Spec } = generate<'Spec'>({
      $schema: 'http://json-schema.org/draft-07/schema#',
      $id: 'https://example.invalid/base/',
      definitions: { a: { $id: 'https://example.invalid/n.json', ...text }, b: { $id: 'n.json', ...number } },
      allOf: [{ $id: 'https://example.invalid/', $ref: 'n.json' }],
    }).codecs
    expect([1, ''].map((value) => accepts(Spec, value))).toEqual([true, false])
  })

  test('a $ref finds a $dynamicAnchor', () => {
    const { Spec } = generate<'Spec'>({ $ref: '#word', $defs: { a: { $dynamicAnchor: 'word', ...text } } }).codecs
    expect(['', 1].map((value) => accepts(Spec, value))).toEqual([true, false])
  })

  test('a root that only checks is exported, and takes no name from a definition', () => {
    expect(report(generate<'Spec'>({ pattern: '^a' }).codecs.Spec.decode('b'))).toContain('^a')
    const { codecs } = generate<'Word' | 'Word_2'>({ title: 'Word', if: text, then: false, $defs: { word: text } })
    expect([codecs.Word, codecs.Word_2].map((codec) => accepts(codec, ''))).toEqual([true, false])
  })
})

describe('what nothing can match is pointed out', () => {
  test('a member of a oneOf that another covers', () => {
    const schemas = { Main: { oneOf: [{ type: 'object', required: ['x'] }, { type: 'object' }] } }
    holds(schemas, { good: [{}], bad: [{ x: 1 }], warns: ['no value can match the member "oneOf/0"'] })
    holds(schemas, { flags: ['--open'], good: [{}, { x: 1 }] })
  })

  test('a property, an item or a member that contradicts itself', () => {
    const odd = { type: 'object', allOf: [{ ...text, enum: ['a'] }] }
    holds({ Main: { properties: { p: odd } } }, { good: [{}], warns: ['Main/properties/p: no value can match'] })
    holds({ Main: { items: odd } }, { good: [[]], warns: ['Main/items: no value can match'] })
    holds({ Main: { anyOf: [odd, text] } }, { good: [''], warns: ['Main/anyOf/0: no value can match'] })
  })
})
