import * as t from 'io-ts'
import * as C from 'polycodec'
import { describe, expect, test } from 'vitest'
import { both, errors, read, write, XSI } from './helpers.js'

const members = { dog: C.struct({ size: t.number }), cat: C.struct({ size: t.string, toy: C.array(t.string) }) }
const dog = { type: 'dog', size: 1 }
const cat = { type: 'cat', size: '1', toy: [] }

test.each([
  [{}, '<pet><type>dog</type><size>1</size></pet>'],
  [{ wireKey: '@kind', labels: { dog: 7 } }, '<pet kind="7"><size>1</size></pet>'],
  [{ layout: { content: 'is' } }, '<pet><type>dog</type><is><size>1</size></is></pet>'],
  [{ layout: 'wrapperObject' }, '<pet><dog><size>1</size></dog></pet>'],
  [{ layout: 'wrapperArray' }, '<pet>dog</pet><pet><size>1</size></pet>'],
])('the tag %o picks the types of the body', (options, text) => {
  const Home = C.struct({ pet: C.taggedUnion('type', members, options) })
  both(Home, `<r>${text}</r>`, { pet: dog })
  expect(read(Home, write(Home, { pet: cat }))).toEqual({ pet: cat })
})

test('a sibling tag, a default subtype and a plug-in', () => {
  const Pet = C.taggedUnion('type', members)
  both(C.struct({ pet: C.siblingTag(Pet, '@is') }), '<r is="dog"><pet><size>1</size></pet></r>', { pet: dog })
  expect(read(C.defaultSubtype(Pet, 'dog'), '<r><size>1</size></r>')).toEqual(dog)
  const Open = C.provide(C.openUnion('type', 'pets', C.struct({})), { pets: new Map(Object.entries(members)) })
  both(Open, '<r><type>dog</type><size>1</size></r>', dog)
})

describe('untagged unions', () => {
  const Short = C.struct({ n: t.number })
  const Long = C.struct({ n: t.string, m: t.number })

  test('in order, by checks too', () => {
    const Either = C.union([
      C.check(
        Short,
        C.rule('small', ({ n }) => (n < 10 ? undefined : { message: 'big' })),
      ),
      Long,
    ])
    expect(read(Either, '<r><n>1</n><m>2</m></r>')).toEqual({ n: 1 })
    expect(read(Either, '<r><n>x</n><m>2</m></r>')).toEqual({ n: 'x', m: 2 })
    expect(read(Either, '<r><n>11</n><m>2</m></r>')).toEqual({ n: '11', m: 2 })
  })

  test('by deduction, by a function and by a literal', () => {
    both(C.deducedUnion({ short: Short, long: Long }), '<r><n>1</n><m>2</m></r>', { n: '1', m: 2 })
    const Selected = C.selectUnion({ short: Short, long: Long }, (sent) => (sent['@v'] === '2' ? 'long' : 'short'))
    expect(read(Selected, '<r v="2"><n>1</n><m>2</m></r>')).toEqual({ n: '1', m: 2 })
    const ByLiteral = t.union([t.type({ v: t.literal(1), n: t.number }), t.type({ v: t.literal(2), n: t.string })])
    both(ByLiteral, '<r><v>2</v><n>1</n></r>', { v: 2, n: '1' })
  })

  test('text or an object', () => {
    const Title = C.union([t.string, C.struct({ '@type': t.string, '#text': t.string })])
    both(Title, '<r>a</r>', 'a')
    both(Title, '<r type="html">a</r>', { '@type': 'html', '#text': 'a' })
    expect(
      read(
        C.shorthand(Short, t.number, (n) => ({ n })),
        '<r>5</r>',
      ),
    ).toEqual({ n: 5 })
  })
})

describe('interleaved elements', () => {
  const Pet = C.taggedUnion('type', members, { layout: 'wrapperObject' })
  const items = '<dog><size>1</size></dog><cat><size>1</size></cat><dog><size>1</size></dog>'
  const pets = [dog, cat, dog]

  test('stand in the parent, in a wrapper or in the root', () => {
    both(C.struct({ name: t.string, pets: C.array(Pet) }), `<r><name>a</name>${items}</r>`, { name: 'a', pets })
    both(C.struct({ pets: C.field(C.array(Pet), { key: ['pets', 'dog'] }) }), `<r><pets>${items}</pets></r>`, { pets })
    both(C.array(Pet), `<r>${items}</r>`, pets)
    both(t.type({ pets: t.array(Pet) }), `<r>${items}</r>`, { pets })
    both(C.struct({ pets: C.array(Pet) }), '<r/>', { pets: [] })
  })

  test('are also read from elements of the name of the field', () => {
    expect(read(C.struct({ pets: C.array(Pet) }), `<r><pets>${items}</pets></r>`)).toEqual({ pets })
  })

  test('keep unknown names in their places', () => {
    const Zoo = C.struct({ pets: C.array(C.keepUnknown(Pet)), name: t.string })
    const bird = { type: 'unknown', label: 'bird', raw: { bird: { '@wings': '2' } } }
    both(Zoo, `<r><bird wings="2"/>${items}<name>a</name></r>`, { pets: [bird, ...pets], name: 'a' })
  })

  test('have errors at the item', () => {
    const Zoo = C.struct({ pets: C.field(C.array(Pet), { key: ['pets', 'pet'] }) })
    expect(errors(Zoo, '<r><pets>\n<dog><size>x</size></dog>\n<bird/></pets></r>')).toEqual([
      '2:6 pets.pet[0].dog.size: expected number, got string',
      '3:1 pets.pet[1].bird: unknown tag "bird", expected "dog" or "cat"',
    ])
  })
})

describe('namespaces', () => {
  const Pet = C.keepUnknown(C.taggedUnion('type', members, { wireKey: '@xsi:type' }))
  const Zoo = C.struct({ pet: C.array(Pet) })
  const I = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"'

  test.each([
    `<zoo ${XSI}><pet xsi:type="dog"><size>1</size></pet></zoo>`,
    `<zoo xmlns="urn:zoo"><pet ${I} i:type="dog"><size>1</size></pet></zoo>`,
    `<z:zoo xmlns:z="urn:zoo" ${I}><pet i:type="z:dog"><size>1</size></pet></z:zoo>`,
    `<z:zoo xmlns:z="urn:zoo" ${I}><y:pet xmlns:y="urn:zoo" i:type="y:dog"><z:size>1</z:size></y:pet></z:zoo>`,
  ])('prefixes make no difference in %s', (text) => {
    expect(read(Zoo, text, { root: 'zoo' })).toEqual({ pet: [dog] })
    expect(read(Zoo, text, { root: 'zoo', namespaces: { '': 'urn:zoo' } })).toEqual({ pet: [dog] })
  })

  test('a name of another namespace is another name', () => {
    const Entry = C.struct({ title: C.optional(t.string), 'm:title': C.optional(t.string) })
    const text = '<e xmlns="urn:atom" xmlns:media="urn:media"><media:title>a</media:title></e>'
    expect(read(Entry, text)).toEqual({})
    expect(read(Entry, text, { namespaces: { m: 'urn:media' } })).toEqual({ 'm:title': 'a' })
    expect(read(Entry, '<e xmlns:m="urn:other"><m:title/></e>', { namespaces: { m: 'urn:media' } })).toEqual({})
    expect(read(Entry, '<e><title xmlns="urn:other"/></e>', { namespaces: { '': 'urn:atom' } })).toEqual({})
  })

  test('a key may spell out the prefix of the root', () => {
    const text = '<s:Envelope xmlns:s="urn:soap"><s:Body>a</s:Body></s:Envelope>'
    expect(read(C.struct({ 's:Body': t.string }), text, { root: 's:Envelope' })).toEqual({ 's:Body': 'a' })
    both(
      C.struct({ 's:Body': t.string }),
      text,
      { 's:Body': 'a' },
      { root: 's:Envelope', namespaces: { s: 'urn:soap' } },
    )
  })

  test('an unknown subtype is saved again with its namespaces, order and text, even after a copy', () => {
    const body = '<x:a>1.0</x:a><b y:c="x:d"/><x:a/><p xmlns="urn:html">a <i>b</i> c</p><e xsi:nil="true"/>'
    const text = `<zoo xmlns="urn:zoo" xmlns:x="urn:x" xmlns:y="urn:y" xmlns:idle="urn:idle" ${XSI}><pet xsi:type="x:dog">${body}</pet></zoo>`
    const options = { root: 'zoo', namespaces: { '': 'urn:zoo' } }
    const zoo = JSON.parse(JSON.stringify(read(Zoo, text, options)))
    expect(zoo.pet[0]).toMatchObject({ type: 'unknown', label: 'x:dog' })
    expect(write(Zoo, zoo, options)).toBe(
      `<zoo xmlns="urn:zoo" ${XSI}><pet xmlns:x="urn:x" xsi:type="x:dog">${body.replace('<b ', '<b xmlns:y="urn:y" ')}</pet></zoo>`,
    )
  })

  test('a kept type does not pass for a known one', () => {
    const Known = C.struct({
      pet: C.keepUnknown(C.taggedUnion('type', members, { wireKey: '@xsi:type', labels: { dog: 'p:dog' } })),
    })
    const options = { namespaces: { p: 'urn:pets' } }
    const home = read(Known, `<r ${XSI} xmlns:p="urn:other"><pet xsi:type="p:dog"/></r>`, options)
    expect(write(Known, home, options)).toContain('<pet xmlns:p_="urn:other" xsi:type="p_:dog"/>')
  })

  test('kept keys are saved again too', () => {
    const Open = C.struct({ n: t.number }, { unknownKeys: 'keep' })
    const value = read(Open, '<r xmlns:x="urn:x" xmlns:y="urn:y" x:a="1"><n>1</n><y:b>2</y:b><c xmlns="urn:c"/></r>')
    expect(write(Open, value)).toBe(
      '<r xmlns:x="urn:x" x:a="1"><n>1</n><y:b xmlns:y="urn:y">2</y:b><c xmlns="urn:c"/></r>',
    )
  })

  test('a space between inline elements is kept', () => {
    const text = '<r><b>a</b> <i>b</i></r>'
    expect(write(t.unknown, read(t.unknown, text), { indent: 2 })).toBe(text)
  })

  test('a prefix must be declared', () => {
    expect(errors(t.unknown, '<r>\n<a p:b=""/></r>')).toEqual(['2:1 (root): the prefix "p" of "p:b" is not declared'])
  })
})
