import * as t from 'io-ts'
import * as C from 'polycodec'
import { decimal, rawJson } from 'polycodec/json'
import { decodeYaml, encodeYaml } from 'polycodec/yaml'
import { expect, test } from 'vitest'
import { left, report, right } from '../helpers.js'
import { generate } from '../laws/generate.js'
import { forAllSeeds } from '../laws/random.js'

const read = (codec, text) => decodeYaml(codec, { tags: true })(text)
const write = (codec, value) => encodeYaml(codec, { tags: true })(value)
const places = (result) =>
  left(result).map(({ line, column, code, path }) => `${line}:${column} ${code} /${path.join('/')}`)

const members = { dog: C.struct({ name: t.string }), cat: C.struct({ lives: t.number }) }
const Pet = C.taggedUnion('type', members)
const Wrapped = C.taggedUnion(
  'type',
  { ...members, n: C.boxed(t.number), s: C.boxed(t.string) },
  { layout: 'wrapperObject' },
)
const Size = C.taggedUnion('size', { big: C.struct({}), small: C.struct({}) })
const Thing = C.taggedUnion('kind', { pet: Pet })
const rex = { type: 'dog', name: 'Rex' }
const REX = '!<dog>\nname: Rex\n'

test.each([
  ['a union', Pet, REX, rex],
  ['a list', C.array(Pet), '- !<dog>\n  name: Rex\n', [rex]],
  [
    'a tag that is a field too',
    C.taggedUnion('type', { dog: C.struct({ type: t.literal('dog') }) }),
    '!<dog>\ntype: dog\n',
    { type: 'dog' },
  ],
  [
    'a default subtype',
    C.array(C.defaultSubtype(Pet, 'dog', { omitTag: true })),
    '- name: Rex\n- !<cat>\n  lives: 9\n',
    [rex, { type: 'cat', lives: 9 }],
  ],
  [
    'a sibling tag, which keeps its key',
    C.struct({ a: C.siblingTag(Thing, 'k') }),
    'k: pet\na:\n  type: dog\n  name: Rex\n',
    { a: { kind: 'pet', ...rex } },
  ],
  [
    'the name of a built-in property',
    C.taggedUnion('type', members, { labels: { dog: 'constructor' } }),
    '!<constructor>\nname: Rex\n',
    rex,
  ],
  ['a tag at a path', C.taggedUnion('type', members, { wireKey: ['meta', 'type'] }), REX, rex],
  [
    'a tag at a shared path',
    C.taggedUnion(
      'type',
      { a: C.struct({ id: C.field(t.number, { key: ['meta', 'id'] }) }) },
      { wireKey: ['meta', 'type'] },
    ),
    '!<a>\nmeta:\n  id: 1\n',
    { type: 'a', id: 1 },
  ],
  [
    'a kept label',
    C.taggedUnion('type', members, { labels: { dog: ['dog', /^hound/] }, keepLabel: 'label' }),
    '!<hound2>\nname: Rex\n',
    { ...rex, label: 'hound2' },
  ],
  ['the rest of a tuple', C.tuple([t.number], { rest: Pet }), '- 1\n- !<dog>\n  name: Rex\n', [1, rex]],
  ['a unit', C.taggedUnion('type', { halt: C.unit }), '!<halt> {}\n', { type: 'halt' }],
  ['a shared object', C.array(C.identity(Pet, { id: '@id' })), '- !<dog>\n  "@id": 1\n  name: Rex\n- 1\n', [rex, rex]],
  ['a wrapper', Wrapped, REX, rex],
  ['a wrapped number', Wrapped, '!<n> 5\n', { type: 'n', value: 5 }],
  ['a wrapped string', Wrapped, '!<s> "5"\n', { type: 's', value: '5' }],
  ['wrapped lines', Wrapped, '!<s> "a\\nb"\n', { type: 's', value: 'a\nb' }],
  ['content', C.taggedUnion('type', members, { layout: { content: 'c' } }), REX, rex],
  ['a union in a union', Thing, '!<pet>\ntype: dog\nname: Rex\n', { kind: 'pet', ...rex }],
  [
    'a flattened union',
    C.struct({ id: t.number, pet: C.flatten(Pet) }),
    '!<dog>\nid: 1\nname: Rex\n',
    { id: 1, pet: rex },
  ],
  ['two merged unions', C.merge(Pet, Size), `${REX}size: big\n`, { ...rex, size: 'big' }],
  [
    'a prefix, which keeps its key',
    C.struct({ pet: C.flatten(Pet, { prefix: 'p_' }) }),
    'p_type: dog\np_name: Rex\n',
    { pet: rex },
  ],
  ['an untagged union', C.union([t.string, Size, Pet]), REX, rex],
  ['io-ts', t.type({ a: t.array(t.union([t.null, Pet])) }), 'a:\n  - !<dog>\n    name: Rex\n', { a: [rex] }],
  ['a path', C.struct({ pet: C.field(Pet, { key: ['a', 'b'] }) }), 'a:\n  b: !<dog>\n    name: Rex\n', { pet: rex }],
  ['a number as label', C.taggedUnion('type', members, { labels: { dog: 1 } }), '!<1>\nname: Rex\n', rex],
  [
    'a label that is no tag',
    C.taggedUnion('type', members, { labels: { dog: 'a dog' } }),
    'type: a dog\nname: Rex\n',
    rex,
  ],
  [
    'an environment',
    C.provide(
      C.contextual(({ codec }) => codec),
      { codec: Pet },
    ),
    REX,
    rex,
  ],
  ['raw text', rawJson, '- !<a>\n  b: 1.10\n', '[{"!tag":"a","b":1.10}]'],
  [
    'an untyped place',
    t.unknown,
    'a: !Ref b\nc: !Join\n  - d\n',
    { a: { '!tag': '!Ref', '!value': 'b' }, c: { '!tag': '!Join', '!value': ['d'] } },
  ],
])('reads and writes %s', (_, codec, text, value) => {
  expect(right(read(codec, text))).toEqual(value)
  expect(write(codec, value)).toBe(text)
})

test.each([
  ['a local tag', Pet, '--- !dog\nname: Rex', rex],
  ['a key in place of the tag', Pet, 'type: dog\nname: Rex', rex],
  ['a key beside the tag', Pet, `${REX}type: dog`, rex],
  ['an escaped tag', C.taggedUnion('type', members, { labels: { dog: 'a dog' } }), '!a%20dog {name: Rex}', rex],
  [
    'an unknown tag as the default',
    C.defaultSubtype(Pet, 'dog', { when: 'missingOrUnknown' }),
    '!cow {name: Rex}',
    rex,
  ],
  ['a key in any case', C.struct({ pet: Pet }, { ignoreKeyCase: true }), 'PET: !dog {name: Rex}', { pet: rex }],
  [
    'a wrapped unit',
    C.taggedUnion('type', { halt: C.unit }, { layout: 'wrapperObject' }),
    '!<halt> {}',
    { type: 'halt' },
  ],
  ['a tag alone', Size, '!big', { size: 'big' }],
  ['the tag of the inner union', Thing, `${REX}kind: pet`, { kind: 'pet', ...rex }],
  ['an alias', C.tuple([Pet, Wrapped]), '- &a !dog {name: Rex}\n- *a', [rex, rex]],
  ['a tag under a key that is dropped', Pet, `${REX}toy: !ball {}`, rex],
  [
    'exact digits',
    C.taggedUnion('type', { d: C.boxed(decimal) }, { layout: 'wrapperArray' }),
    '!d 1.10',
    { type: 'd', value: '1.10' },
  ],
  ["YAML's own tags", Pet, '!dog {name: !!str 5}', { type: 'dog', name: '5' }],
])('reads %s', (_, codec, text, value) => {
  expect(right(read(codec, text))).toEqual(value)
})

test('an open union finds the unions in its plug-ins', () => {
  const plugins = new Map([['home', C.struct({ pet: Pet })]])
  const Open = C.provide(C.openUnion('type', 'plugins', C.struct({})), { plugins })
  const text = '!<home>\npet: !<dog>\n  name: Rex\n'
  expect(write(Open, right(read(Open, text)))).toBe(text)
})

test.each(['property', 'wrapperObject', 'wrapperArray', { content: 'c' }])(
  'what is kept under %j is saved as it came',
  (layout) => {
    const Kept = C.array(C.keepUnknown(C.taggedUnion('type', members, { layout })))
    const text = '- !<fish>\n  id: 9007199254740993\n  foes:\n    - !<cat>\n      weight: 1.10\n    - !<n> 5\n'
    const value = right(read(Kept, text))
    expect(value[0].label).toBe('fish')
    expect(write(Kept, value)).toBe(text)
  },
)

test('errors have the position of the tag or the value', () => {
  expect(places(read(C.array(Pet), '- !<cow>\n  name: Rex\n- !cat\n  lives: x'))).toEqual([
    '1:3 unknown_tag /0/type',
    '4:10 invalid_type /1/lives',
  ])
  expect(places(read(Wrapped, '!cat\nlives: x'))).toEqual(['2:8 invalid_type /cat/lives'])
})

test.each([
  [C.struct({ a: members.dog }), 'a: !dog {name: Rex}', '1:4 syntax /a', 'no tagged union'],
  [C.struct({ a: t.string }), 'a: !Ref b', '1:4 syntax /a', 'no tagged union'],
  [Pet, '!dog {type: cat, lives: 9}', '1:1 syntax /', 'contradicts'],
  [C.struct({ a: C.siblingTag(Pet, 'k') }), 'k: cat\na: !dog {}', '2:4 syntax /', 'contradicts'],
  [Pet, '!dog Rex', '1:1 syntax /', 'on a mapping'],
  [t.unknown, 'a: 1\n!b c: 1', '2:1 syntax /', 'a key has'],
  [t.unknown, '!!dog {}', '1:1 syntax /', 'unknown'],
])('a tag that cannot be used is an error: %#', (codec, text, place, why) => {
  expect(places(read(codec, text))).toEqual([place])
  expect(report(read(codec, text))).toContain(why)
})

test('without the option, a tag is refused and none is written', () => {
  expect(places(decodeYaml(Pet)(REX))).toEqual(['1:1 syntax /'])
  expect(encodeYaml(Pet)(rex)).toBe('type: dog\nname: Rex\n')
  expect(() => decodeYaml(Pet, { tags: 'yes' })).toThrow(C.DefinitionError)
})

test('members that share a recursive field do not multiply the work', () => {
  const Chain = C.lazy('Chain', () => C.union([C.struct({ next: Chain }), C.struct({ next: Chain, n: t.number }), Pet]))
  const value = right(read(Chain, `${'{next: '.repeat(60)}!dog {name: Rex}${'}'.repeat(60)}`))
  expect(write(Chain, value)).toContain('!<dog>')
})

test('any codec reads back with tags what it reads back without', () => {
  let tagged = 0
  forAllSeeds((random) => {
    const { codec, wire, used } = generate(random, ['writeOnly', 'views'])
    const value = right(codec.decode(wire()))
    const text = write(codec, value)
    if (text.includes('!<')) tagged++
    expect(read(codec, text), `${used}\n${text}`).toEqual(decodeYaml(codec)(encodeYaml(codec)(value)))
  }, 250)
  expect(tagged).toBeGreaterThan(10)
})
