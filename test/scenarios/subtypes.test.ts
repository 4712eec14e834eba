import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { BooleanFromString } from 'io-ts-types/lib/BooleanFromString.js'
import { DateFromNumber } from 'io-ts-types/lib/DateFromNumber.js'
import * as C from 'polycodec'
import { expect, test } from 'vitest'
import { faults, report, right, roundTrips } from '../helpers.js'

const Dog = C.struct({ name: t.string, breed: t.string })
const Cat = C.struct({ name: t.string })
const Pet = C.taggedUnion('type', { dog: Dog, cat: Cat })

test('1: the tag is in the object, visible on the value and written once', () => {
  const Answers = C.array(
    C.taggedUnion('type', { single: t.type({ answer: t.string }), boolean: t.type({ answer: BooleanFromString }) }),
  )
  const wire = [
    { type: 'single', answer: 'A' },
    { answer: 'true', type: 'boolean' },
  ]
  roundTrips(Answers, wire, [
    { type: 'single', answer: 'A' },
    { type: 'boolean', answer: true },
  ])
  expect(JSON.stringify(Answers.encode([{ answer: true, type: 'boolean' }]))).toBe(
    '[{"type":"boolean","answer":"true"}]',
  )
  expect(report(Answers.decode([{ type: 'singel', answer: 'A' }]))).toBe(
    '[0].type: unknown tag "singel", expected "single" or "boolean"; did you mean "single"?',
  )
})

test('2: odd tag keys, class names as labels, and aliases', () => {
  const Animal = C.taggedUnion(
    'type',
    { dog: Dog, cat: Cat },
    { wireKey: '@c', labels: { dog: ['com.acme.Dog', '.Dog'] } },
  )
  const rex = { name: 'Rex', breed: 'pug' }
  roundTrips(Animal, { '@c': '.Dog', ...rex }, { type: 'dog', ...rex }, { '@c': 'com.acme.Dog', ...rex })
  for (const label of ['dog', 'java.lang.Runtime', 'constructor', '__proto__']) {
    expect(faults(Animal.decode({ '@c': label, ...rex }))).toEqual(['unknown_tag at /@c'])
  }
})

test('3: the tag is beside the payload', () => {
  const Reading = C.taggedUnion('name', { temperature: C.struct({ value: t.number }) }, { layout: { content: 'data' } })
  roundTrips(Reading, { name: 'temperature', data: { value: 20 } }, { name: 'temperature', value: 20 })
  expect(faults(Reading.decode({ name: 'temperature', data: { value: '20' } }))).toEqual([
    'invalid_type at /data/value',
  ])
  expect(faults(Reading.decode({ name: 'temperature' }))).toEqual(['missing_key at /data'])
})

test('4: the key names the type', () => {
  const Wrapped = C.taggedUnion('type', { dog: Dog, cat: Cat }, { layout: 'wrapperObject' })
  roundTrips(Wrapped, { cat: { name: 'Tom' } }, { type: 'cat', name: 'Tom' })
  expect(faults(Wrapped.decode({ cat: {} }))).toEqual(['missing_key at /cat/name'])
  expect(faults(Wrapped.decode({ cat: { name: 'Tom' }, dog: {} }))).toEqual(['invalid_value at /'])
})

test('5: a wrapper array, for scalars too', () => {
  const Level = C.taggedUnion(
    'type',
    { hard: C.boxed(t.keyof({ first_type: null })), cat: Cat },
    { layout: 'wrapperArray' },
  )
  roundTrips(Level, ['hard', 'first_type'], { type: 'hard', value: 'first_type' })
  roundTrips(Level, ['cat', { name: 'Tom' }], { type: 'cat', name: 'Tom' })
  expect(faults(Level.decode(['hard', 'first_typo']))).toEqual(['invalid_value at /1'])
  expect(faults(Level.decode(['hard']))).toEqual(['invalid_value at /'])
})

test('6: tags in the parent, two levels deep', () => {
  const Leash = C.taggedUnion('type', { ROPE: C.struct({ color: t.string }), CHAIN: C.struct({ links: t.number }) })
  const Animal = C.taggedUnion('type', { DOG: C.struct({ leash: C.siblingTag(Leash, 'leashType') }), CAT: Cat })
  const Home = C.struct({ animal: C.siblingTag(Animal, 'animalType') })
  const wire = { animalType: 'DOG', animal: { leashType: 'ROPE', leash: { color: 'red' } } }
  roundTrips(Home, wire, { animal: { type: 'DOG', leash: { type: 'ROPE', color: 'red' } } })
  expect(faults(Home.decode({ animalType: 'DOG', animal: { leashType: 'ROBE', leash: {} } }))).toEqual([
    'unknown_tag at /animal/leashType',
  ])
})

test('7: several levels with shared base fields', () => {
  const Pick = C.taggedUnion('mode', {
    single: C.struct({ answer: t.number }),
    multiple: C.struct({ answers: C.array(t.number) }),
  })
  const Choice = C.merge(C.struct({ options: C.array(t.string) }), Pick)
  const Question = C.merge(C.struct({ text: t.string }), C.taggedUnion('type', { choice: Choice, open: C.struct({}) }))
  const question = { type: 'choice', mode: 'single', text: '?', options: ['a'], answer: 0 } satisfies C.TypeOf<
    typeof Question
  >
  roundTrips(Question, question, question)
  expect(faults(Question.decode({ type: 'choice', mode: 'multiple', options: [], answer: 0 }))).toEqual([
    'missing_key at /text',
    'missing_key at /answers',
  ])
})

test('8: a default subtype when there is no tag', () => {
  const Lenient = C.defaultSubtype(Pet, 'cat')
  roundTrips(Lenient, { name: 'Tom' }, { type: 'cat', name: 'Tom' }, { type: 'cat', name: 'Tom' })
  expect(faults(Lenient.decode({ type: 'dgo', name: 'Rex' }))).toEqual(['unknown_tag at /type'])
})

test('9: a bare string stands for the default subtype', () => {
  const Vehicle = C.shorthand(C.taggedUnion('type', { car: Cat, boat: Cat }), t.string, (name) => ({
    type: 'car',
    name,
  }))
  roundTrips(Vehicle, 'Herbie', { type: 'car', name: 'Herbie' }, { type: 'car', name: 'Herbie' })
  roundTrips(Vehicle, { type: 'boat', name: 'Ark' }, { type: 'boat', name: 'Ark' })
  expect(report(Vehicle.decode(5))).toBe('(root): expected object or string, got number')
  expect(faults(Vehicle.decode({ type: 'boat' }))).toEqual(['missing_key at /name'])
})

test('10: no tag, distinct keys', () => {
  const Ref = C.deducedUnion(
    { thing: t.type({ packageId: t.string, thingId: t.string }), keyed: t.type({ key: t.string }) },
    { tag: 'kind' },
  )
  roundTrips(Ref, { packageId: 'p', thingId: 't' }, { kind: 'thing', packageId: 'p', thingId: 't' })
  roundTrips(Ref, { key: 'k' }, { kind: 'keyed', key: 'k' })
  expect(faults(Ref.decode({ packageId: 'p' }))).toEqual(['missing_key at /thingId'])
  expect(report(Ref.decode({ key: 'k', thingId: 't' }))).toBe(
    '(root): the keys "key" and "thingId" mix the members "keyed" and "thing"',
  )
})

test('11: no tag, one shape inside another', () => {
  const Order = C.deducedUnion({
    pickup: C.struct({ number: t.number }),
    delivery: C.struct({ number: t.number, address: t.string }),
    legacy: C.struct({ orderNumber: t.number }),
  })
  for (const order of [{ number: 3 }, { number: 5, address: 'Oslo' }, { orderNumber: 1 }])
    roundTrips(Order, order, order)
  expect(faults(Order.decode({ number: 5, address: 7 }))).toEqual(['invalid_type at /address'])
})

test('12: the same keys, different depth', () => {
  const Sizes = C.deducedUnion(
    {
      plain: C.struct({ id: t.number }),
      flat: C.struct({ id: t.number, labels: C.array(t.string) }),
      nested: C.struct({ id: t.number, labels: C.array(C.array(t.string)) }),
    },
    { tag: 'kind' },
  )
  roundTrips(Sizes, { id: 1 }, { kind: 'plain', id: 1 })
  roundTrips(Sizes, { id: 1, labels: ['S', 'M'] }, { kind: 'flat', id: 1, labels: ['S', 'M'] })
  roundTrips(Sizes, { id: 1, labels: [['S'], ['26']] }, { kind: 'nested', id: 1, labels: [['S'], ['26']] })
  expect(faults(Sizes.decode({ id: 1, labels: ['S', 'M', 5] }))).toEqual(['invalid_type at /labels/2'])
  expect(faults(Sizes.decode({ id: 1, labels: [] }))).toEqual(['ambiguous at /'])
  expect(right(C.defaultSubtype(Sizes, 'flat').decode({ id: 1, labels: [] })).kind).toBe('flat')
})

test('13: a string or an object; a member of one of two enums', () => {
  const Code = C.deducedUnion({
    short: t.keyof({ '1C': null, '2C': null }),
    long: t.keyof({ RED: null }),
    full: C.struct({ code: t.string, '#text': t.string }),
  })
  for (const code of ['1C', 'RED', { code: 'HEX', '#text': 'x' }] as const) roundTrips(Code, code, code)
  expect(report(Code.decode('red'))).toContain('"RED"')
  expect(faults(Code.decode({ code: 'HEX' }))).toEqual(['missing_key at /#text'])
})

test('14: a rule on one field picks the type of another', () => {
  const HasCode = t.type({ code: t.number })
  const Reply = C.selectUnion(
    { ok: C.struct({ code: t.number, data: Cat }), failed: C.struct({ code: t.number, data: C.array(t.string) }) },
    (input) => (HasCode.is(input) ? (input.code < 10 ? 'ok' : 'failed') : undefined),
    { tag: 'outcome' },
  )
  roundTrips(Reply, { code: 1, data: { name: 'Tom' } }, { outcome: 'ok', code: 1, data: { name: 'Tom' } })
  roundTrips(Reply, { code: 12, data: ['late'] }, { outcome: 'failed', code: 12, data: ['late'] })
  expect(faults(Reply.decode({ code: 12, data: { name: 'Tom' } }))).toEqual(['invalid_type at /data'])
  expect(faults(Reply.decode({}))).toEqual(['no_match at /'])
})

test('15: a tag anywhere in an otherwise untyped tree', () => {
  const Tree = C.typedTree(C.taggedUnion('$type', { Money: C.struct({ cents: C.coerce.int }) }))
  const tree = { meta: [{ $type: 'Money', cents: 5 }, 1], other: { deep: null } }
  roundTrips(Tree, { ...tree, meta: [{ $type: 'Money', cents: '5' }, 1] }, tree, tree)
  expect(faults(Tree.decode({ a: [[{ $type: 'Money' }], { $type: 'Monkey' }] }))).toEqual([
    'missing_key at /a/0/0/cents',
    'unknown_tag at /a/1/$type',
  ])
})

test('16: a property bag keeps its value types', () => {
  type Item = string | number | { type: 'date'; value: Date } | { type: 'list'; value: Item[] }
  const Item: C.Codec<Item, unknown> = C.lazy('Item', () =>
    C.union([
      t.string,
      t.number,
      C.taggedUnion(
        'type',
        { date: C.boxed(DateFromNumber), list: C.boxed(C.array(Item)) },
        { layout: 'wrapperArray' },
      ),
    ]),
  )
  const Bag = C.record(t.string, C.array(Item))
  roundTrips(
    Bag,
    { seen: [['date', 86400000], 'text', ['list', [1]]] },
    { seen: [{ type: 'date', value: new Date(86400000) }, 'text', { type: 'list', value: [1] }] },
  )
  expect(faults(Bag.decode({ seen: [['list', [['date', 'x']]]] }))).toEqual(['invalid_type at /seen/0/1/0/1'])
})

test('17: tags survive in maps, lists and conversions', () => {
  const pets = [
    { type: 'dog', name: 'Rex', breed: 'pug' },
    { type: 'cat', name: 'Tom' },
  ] satisfies C.TypeOf<typeof Pet>[]
  const ByName = C.indexedBy(Pet, 'name')
  roundTrips(ByName, { Rex: { type: 'dog', breed: 'pug' }, Tom: { type: 'cat' } }, pets)
  expect(faults(ByName.decode({ Rex: { breed: 'pug' } }))).toEqual(['missing_tag at /Rex/type'])
  const Reversed = C.transform(C.array(Pet), {
    decode: (all) => E.right([...all].reverse()),
    encode: (all) => [...all].reverse(),
    is: C.array(Pet).is,
  })
  roundTrips(Reversed, pets, [...pets].reverse())
})

test('18: one wire format, another family of classes', () => {
  class Adapter {
    constructor(readonly name: string) {}
  }
  class CatAdapter extends Adapter {}
  class LionAdapter extends CatAdapter {}
  const Adapted = C.taggedUnion('type', {
    cat: C.instance(CatAdapter, Cat, ({ name }) => new CatAdapter(name)),
    lion: C.instance(LionAdapter, Cat, ({ name }) => new LionAdapter(name)),
  })
  roundTrips(Adapted, Pet.encode({ type: 'cat', name: 'Tom' }), new CatAdapter('Tom'))
  roundTrips(Adapted, { type: 'lion', name: 'Leo' }, new LionAdapter('Leo'))
  expect(faults(Adapted.decode({ type: 'lion' }))).toEqual(['missing_key at /name'])
  expect(() => Adapted.encode(new Adapter('?'))).toThrow(C.EncodeError)
})
