import { PGlite } from '@electric-sql/pglite'
import { XMLParser } from 'fast-xml-parser'
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { expect, test } from 'vitest'
import { faults, report, right, roundTrips } from '../helpers.js'

const Pet = C.struct({ name: t.string, legs: t.number })
type Pet = C.TypeOf<typeof Pet>
const Owner = C.struct({ pets: C.array(C.lookup('pets', { key: t.string, keyOf: (pet: Pet) => pet.name })) })
const rex = { name: 'Rex', legs: 4 }
const byName = (pets: Pet[]) => new Map(pets.map((pet) => [pet.name, pet]))

test('19: names resolve to the objects of a registry', () => {
  const Provided = C.provide(Owner, { pets: byName([rex]) })
  roundTrips(Provided, { pets: ['Rex'] }, { pets: [rex] })
  expect(right(Provided.decode({ pets: ['Rex'] })).pets[0]).toBe(rex)
  expect(report(Provided.decode({ pets: ['Rex', 'Tom'] }))).toBe('pets[1]: "Tom" is not in "pets"')
})

test('20: the registry is in the same document, before or after its use', () => {
  const Zoo = C.scoped(
    C.struct({ animals: C.array(Pet) }),
    ({ animals }) => ({ pets: byName(animals) }),
    C.struct({ owners: C.array(Owner) }),
  )
  const wire = { owners: [{ pets: ['Rex'] }], animals: [rex] }
  roundTrips(Zoo, wire, { animals: [rex], owners: [{ pets: [rex] }] })
  const zoo = right(Zoo.decode(wire))
  expect(zoo.owners[0]?.pets[0]).toBe(zoo.animals[0])
  expect(faults(Zoo.decode({ ...wire, animals: [] }))).toEqual(['not_found at /owners/0/pets/0'])
  expect(faults(Zoo.decode({ ...wire, animals: [{ name: 'Rex' }] }))).toEqual(['missing_key at /animals/0/legs'])
})

test('21: the parent decides which enum a nested field is', () => {
  const kinds = { A: t.keyof({ FOO: null, BAR: null }), B: t.keyof({ BAR: null }) }
  const Amount = C.struct({ type: C.contextual((env: { product: 'A' | 'B' }) => kinds[env.product]) })
  const Line = C.scoped(
    C.struct({ product: t.keyof(kinds) }),
    ({ product }) => ({ product }),
    C.struct({ amount: Amount }),
  )
  roundTrips(Line, { amount: { type: 'FOO' }, product: 'A' }, { product: 'A', amount: { type: 'FOO' } })
  expect(faults(Line.decode({ product: 'B', amount: { type: 'FOO' } }))).toEqual(['invalid_value at /amount/type'])
})

test('22: a value is computed from two fields and a service', () => {
  const Head = C.struct({ savedBy: C.array(t.string), channelId: t.string }, { naming: 'snake_case' })
  type Env = { head: C.TypeOf<typeof Head>; user: { id: string; reads: (channel: string) => boolean } }
  const saved = C.injected(({ head, user }: Env) => head.savedBy.includes(user.id) && user.reads(head.channelId))
  const Post = C.provide(
    C.scoped(Head, (head) => ({ head }), C.struct({ saved })),
    { user: { id: 'u1', reads: (id) => id === 'c1' } },
  )
  roundTrips(Post, { saved_by: ['u1'], channel_id: 'c1' }, { savedBy: ['u1'], channelId: 'c1', saved: true })
  expect(right(Post.decode({ saved_by: ['u1'], channel_id: 'c2', saved: true })).saved).toBe(false)
  expect(faults(Post.decode({ saved_by: ['u1'] }))).toEqual(['missing_key at /channel_id'])
})

test('23: an injected value that the sender cannot set', () => {
  const fields = { text: t.string, tenant: C.injected((env: { tenant: string }) => env.tenant) }
  const env = { tenant: 'acme' }
  for (const unknownKeys of ['strip', 'keep'] as const) {
    roundTrips(
      C.provide(C.struct(fields, { unknownKeys }), env),
      { text: 'hi', tenant: 'evil' },
      { text: 'hi', tenant: 'acme' },
      { text: 'hi' },
    )
  }
  expect(
    faults(C.provide(C.struct(fields, { unknownKeys: 'reject' }), env).decode({ text: 'hi', tenant: 'evil' })),
  ).toEqual(['unknown_key at /tenant'])
})

test('24: plug-ins add subtypes, and a missing one loses nothing', () => {
  const Widgets = C.array(C.keepUnknown(C.openUnion('type', 'widgets', C.struct({ id: t.string }))))
  const widgets = new Map([['chart', C.struct({ since: C.isoDate })]])
  const map = { type: 'map', id: 'b', zoom: [3] }
  const wire = [{ type: 'chart', id: 'a', since: '2020-01-01T00:00:00.000Z' }, map]
  roundTrips(C.provide(Widgets, { widgets }), wire, [
    { type: 'chart', id: 'a', since: new Date('2020-01-01') },
    { type: 'unknown', label: 'map', raw: map },
  ])
  expect(faults(C.provide(Widgets, { widgets }).decode([{ type: 'chart' }]))).toEqual([
    'missing_key at /0/id',
    'missing_key at /0/since',
  ])
})

test('24: the same for XML with xsi:type', () => {
  const xml = '<shape xsi:type="circle"><id>a</id><r>2</r></shape><shape xsi:type="star"><id>b</id></shape>'
  const Shape = C.keepUnknown(C.openUnion('type', 'shapes', C.struct({ id: t.string }), { wireKey: '@_xsi:type' }))
  const Drawing = C.provide(C.struct({ shape: C.oneOrMany(Shape) }), {
    shapes: new Map([['circle', C.struct({ r: t.number })]]),
  })
  const parsed = new XMLParser({ ignoreAttributes: false }).parse(xml)
  roundTrips(Drawing, parsed, {
    shape: [
      { type: 'circle', id: 'a', r: 2 },
      { type: 'unknown', label: 'star', raw: parsed.shape[1] },
    ],
  })
})

test('25: an object with a known id is merged with the stored one', () => {
  const stored = C.field(C.lookup('pets', { key: t.string, keyOf: (pet: Pet) => pet.name }), { key: 'id' })
  const Update = C.transform(C.struct({ stored, legs: C.optional(t.number) }), {
    decode: ({ stored, ...changes }) => E.right({ ...stored, ...changes }),
    encode: (pet) => ({ stored: pet, legs: pet.legs }),
    is: Pet.is,
  })
  const Provided = C.provide(Update, { pets: byName([rex]) })
  roundTrips(Provided, { id: 'Rex', legs: 3 }, { name: 'Rex', legs: 3 })
  expect(faults(Provided.decode({ id: 'Rex', legs: 'three' }))).toEqual(['invalid_type at /legs'])
  expect(rex.legs).toBe(4)
})

test('26: ids resolve from a database, in one query', async () => {
  type Product = { id: number; name: string }
  const Order = C.array(
    C.struct({ product: C.lookup('products', { key: t.number, keyOf: (product: Product) => product.id }) }),
  )
  const db = new PGlite()
  await db.exec(`create table product as select id, 'p' || id as name from generate_series(0, 39) as id`)
  const queries: number[][] = []
  const getMany = async (ids: number[]) => {
    queries.push(ids)
    const { rows } = await db.query<Product>('select id, name from product where id = any($1)', [ids])
    return new Map(rows.map((row) => [row.id, row]))
  }
  const lines = Array.from({ length: 500 }, (_, index) => ({ product: index % 40 }))

  const order = right(await C.decodeTask(Order)(lines)({ products: { getMany } })())
  expect(order.map(({ product }) => product.name)).toEqual(lines.map(({ product }) => `p${product}`))
  expect(queries.map((ids) => ids.length)).toEqual([40])

  const damaged = await C.decodeTask(Order)([...lines, { product: 99 }, {}])({ products: { getMany } })()
  expect(faults(damaged)).toEqual(['not_found at /500/product', 'missing_key at /501/product'])
  expect(queries).toHaveLength(2)
  await db.close()
})
