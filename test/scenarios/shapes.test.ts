import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { expect, test } from 'vitest'
import { faults, report, roundTrips } from '../helpers.js'

const User = C.struct({ name: t.string })
const ada = { name: 'Ada' }

test('27: one or many, into a list or a set', () => {
  const Reply = C.struct({ result: C.oneOrMany(User) })
  roundTrips(Reply, { result: ada }, { result: [ada] }, { result: [ada] })
  roundTrips(Reply, { result: [ada, ada] }, { result: [ada, ada] })
  expect(faults(Reply.decode({ result: {} }))).toEqual(['missing_key at /result/name'])
  expect(faults(Reply.decode({ result: [ada, {}] }))).toEqual(['missing_key at /result/1/name'])
  const Tags = C.shorthand(C.set(t.string), t.string, (tag) => new Set([tag]))
  roundTrips(Tags, 'a', new Set(['a']), ['a'])
})

test('28: false or an empty string means null', () => {
  const Details = C.nullWhen(User, [false, ''])
  roundTrips(Details, false, null)
  roundTrips(Details, '', null, false)
  roundTrips(Details, ada, ada)
  expect(faults(Details.decode(true))).toEqual(['invalid_value at /'])
})

test('29: numbers in strings on request, and strict otherwise', () => {
  const Row = C.struct({ code: C.coerce.int, zip: t.string })
  roundTrips(Row, { code: '021', zip: '1234' }, { code: 21, zip: '1234' }, { code: 21, zip: '1234' })
  expect(faults(Row.decode({ code: '', zip: 1234 }))).toEqual(['invalid_value at /code', 'invalid_type at /zip'])
})

test('30: JSON inside a string', () => {
  const Contact = C.struct({ emails: C.jsonString(C.array(t.string)) })
  roundTrips(Contact, { emails: '["a@example.com"]' }, { emails: ['a@example.com'] })
  expect(report(Contact.decode({ emails: '["a", 5]' }))).toBe(
    'emails: in the JSON text at [1]: expected string, got number',
  )
  expect(faults(Contact.decode({ emails: '["a"' }))).toEqual(['syntax at /emails'])
})

test('32: flat on the wire, nested in the value', () => {
  const Mail = C.struct({
    from: C.flatten(C.struct({ name: t.string, email: t.string }), { prefix: 'from_' }),
    father: C.optional(C.flatten(User, { prefix: 'father.' })),
  })
  const from = { name: 'Ada', email: 'a@example.com' }
  roundTrips(
    Mail,
    { from_name: 'Ada', from_email: from.email, 'father.name': 'George' },
    { from, father: { name: 'George' } },
  )
  roundTrips(Mail, { from_name: 'Ada', from_email: from.email }, { from })
  expect(report(Mail.decode({ from_name: 'Ada' }))).toBe('from_email: missing key "from_email", expected string')
})

test('33: nested on the wire, flat in the value', () => {
  const Place = C.struct({
    latitude: C.field(t.number, { key: ['location', 'latitude'] }),
    longitude: C.field(t.number, { key: ['location', 'longitude'] }),
  })
  roundTrips(Place, { location: { latitude: 1, longitude: 2 } }, { latitude: 1, longitude: 2 })
  expect(faults(Place.decode({ location: { latitude: '1' } }))).toEqual([
    'invalid_type at /location/latitude',
    'missing_key at /location/longitude',
  ])
  expect(faults(Place.decode({}))).toEqual(['missing_key at /location'])
})

test('34: known keys beside arbitrary ones', () => {
  const Quotes = C.struct({ timestamp: t.string, exchanges: C.rest(C.struct({ bid: t.number })) })
  roundTrips(
    Quotes,
    { timestamp: 'now', a: { bid: 1 }, b: { bid: 2 } },
    { timestamp: 'now', exchanges: { a: { bid: 1 }, b: { bid: 2 } } },
  )
  expect(faults(Quotes.decode({ timestamp: 'now', a: { bid: '1' } }))).toEqual(['invalid_type at /a/bid'])
})

test('35: numbered keys are a list', () => {
  const Contact = C.struct({ phones: C.numbered(t.string, 'PHONE_') })
  const phones = Array.from({ length: 12 }, (_, index) => `p${index}`)
  const wire = Object.fromEntries(phones.map((phone, index) => [`PHONE_${index + 1}`, phone]).sort())
  roundTrips(Contact, wire, { phones })
  expect(faults(Contact.decode({ PHONE_10: 5 }))).toEqual(['invalid_type at /PHONE_10'])
})

test('36: an object that is really a list', () => {
  const Edges = C.indexedBy(C.struct({ id: t.string, color: t.string }), 'id')
  roundTrips(Edges, { e1: { color: 'red' } }, [{ id: 'e1', color: 'red' }])
  expect(faults(Edges.decode({ e1: {}, e2: { id: 'e3', color: 'red' } }))).toEqual([
    'missing_key at /e1/color',
    'invalid_value at /e2/id',
  ])
})

test('37: key and value entries; enum keys in a map', () => {
  roundTrips(C.entries(t.number), [{ key: 'a', value: 1 }], { a: 1 })
  expect(
    faults(
      C.entries(t.number).decode([
        { key: 'a', value: 1 },
        { key: 'a', value: 2 },
      ]),
    ),
  ).toEqual(['invalid_value at /1/key'])
  const Jobs = C.map(C.enumOf({ Sentiment: 'sentiment' }), C.enumOf({ Done: 'DONE' }))
  roundTrips(Jobs, { sentiment: 'DONE' }, new Map([['Sentiment', 'Done']]))
  expect(report(Jobs.decode({ sentimemt: 'DONE' }))).toContain('did you mean "sentiment"?')
})

test('38: two names for one field; naming conventions', () => {
  const Book = C.struct({ title: C.field(t.string, { aliases: ['name'] }) })
  roundTrips(Book, { name: 'Emma' }, { title: 'Emma' }, { title: 'Emma' })
  expect(faults(Book.decode({ name: 5 }))).toEqual(['invalid_type at /name'])
  const Flow = C.struct({ netCashFlow: t.number }, { naming: 'SCREAMING_SNAKE_CASE' })
  roundTrips(Flow, { NET_CASH_FLOW: 1 }, { netCashFlow: 1 })
  expect(report(Flow.decode({ NET_CASHFLOW: 1 }))).toContain('found "NET_CASHFLOW", did you mean "NET_CASH_FLOW"?')
})

test('39: generic envelopes, also with a varying key', () => {
  const Page = <I extends C.Any>(item: I) => C.struct({ items: C.array(item) })
  const Listing = <I extends C.Any>(key: string, item: I) =>
    C.struct({ count: t.number, items: C.field(C.array(item), { key }) })
  roundTrips(Page(User), { items: [ada] }, { items: [ada] })
  roundTrips(Listing('Clients', User), { count: 1, Clients: [ada] }, { count: 1, items: [ada] })
  expect(faults(Listing('Clients', User).decode({ count: 1, Clients: [{}] }))).toEqual([
    'missing_key at /Clients/0/name',
  ])
})

test('40: classes, value objects and normalising', () => {
  class Authority {
    constructor(readonly name: string) {}
  }
  class Id {
    constructor(readonly text: string) {}
  }
  const Account = C.struct({
    id: C.transform(t.string, {
      decode: (text) => E.right(new Id(text)),
      encode: (id) => id.text,
      is: (u) => u instanceof Id,
    }),
    note: C.transform(t.string, { decode: (text) => E.right(text.trim()), encode: (text) => text, is: t.string.is }),
    roles: C.set(C.instance(Authority, User, ({ name }) => new Authority(name))),
  })
  const wire = { id: 'a1', note: 'hi', roles: [{ name: 'admin' }] }
  roundTrips(
    Account,
    { ...wire, note: ' hi ' },
    { id: new Id('a1'), note: 'hi', roles: new Set([new Authority('admin')]) },
    wire,
  )
  expect(faults(Account.decode({ ...wire, roles: ['admin'] }))).toEqual(['invalid_type at /roles/0'])
})

test('41: enums by name or number, and bit flags', () => {
  const State = C.union([t.keyof({ OPEN: null, SHUT: null }), C.enumOf({ OPEN: 0, SHUT: 1 })])
  roundTrips(State, 1, 'SHUT', 'SHUT')
  const Door = C.flags({ OPEN: 1, LOCKED: 2, CRACKED: 4 })
  roundTrips(Door, 5, new Set(['OPEN', 'CRACKED']))
  expect(faults(Door.decode(9))).toEqual(['invalid_value at /'])
})

test('42: a recursive tree, and the map of strings from a query', () => {
  type Tree = { name: string; children: Tree[] }
  const Tree: C.Codec<Tree> = C.lazy('Tree', () => C.struct({ name: t.string, children: C.array(Tree) }))
  const tree = { name: 'a', children: [{ name: 'b', children: [] }] }
  roundTrips(Tree, tree, tree)
  expect(faults(Tree.decode({ name: 'a', children: [{ children: [] }] }))).toEqual(['missing_key at /children/0/name'])
  const Query = C.struct({ page: C.withDefault(C.coerce.int, 1), draft: C.coerce.boolean })
  const value = { page: 2, draft: true }
  roundTrips(Query, Object.fromEntries(new URLSearchParams('page=2&draft=true')), value, value)
})
