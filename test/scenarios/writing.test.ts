import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { expect, test } from 'vitest'
import { faults, roundTrips } from '../helpers.js'

const Pet = C.taggedUnion('type', {
  dog: C.struct({ petName: t.string }, { naming: 'snake_case' }),
  cat: C.struct({ lives: t.number }),
})
const rex = { type: 'dog', petName: 'Rex' } as const

test('43: export without tags in one place, with all other settings kept', () => {
  const Home = t.type({ pets: t.array(Pet) })
  expect(C.withoutTags(Home).encode({ pets: [rex] })).toEqual({ pets: [{ pet_name: 'Rex' }] })
  expect(Home.encode({ pets: [rex] })).toEqual({ pets: [{ type: 'dog', pet_name: 'Rex' }] })
})

test('44: no tag on a field whose subtype is fixed', () => {
  const Kennel = C.struct({ guard: C.member(Pet, 'dog') })
  roundTrips(Kennel, { guard: { pet_name: 'Rex' } }, { guard: rex })
  roundTrips(Kennel, { guard: { type: 'dog', pet_name: 'Rex' } }, { guard: rex }, { guard: { pet_name: 'Rex' } })
  expect(faults(Kennel.decode({ guard: { type: 'cat', pet_name: 'Tom' } }))).toEqual(['unknown_tag at /guard/type'])
})

test('45: views per audience, and only the id for one field of three', () => {
  const User = C.struct({ id: t.number, email: C.field(t.string, { views: ['staff'] }) })
  const Ticket = C.struct({ author: User, assignee: User, watcher: C.view(User, 'id only') })
  const user = { id: 1, email: 'a@example.com' }
  const ticket = { author: user, assignee: user, watcher: user }
  expect(C.view(Ticket, 'staff').encode(ticket)).toEqual({ author: user, assignee: user, watcher: { id: 1 } })
  expect(C.view(Ticket, 'public').encode(ticket)).toEqual({
    author: { id: 1 },
    assignee: { id: 1 },
    watcher: { id: 1 },
  })
})

test('46: a password is read and never written; chosen map keys are left out', () => {
  const Login = C.struct({
    password: C.field(t.string, { writeOnly: true }),
    headers: C.struct({ cookie: C.field(C.optional(t.string), { writeOnly: true }), others: C.rest(t.string) }),
  })
  const value = { password: 'secret', headers: { cookie: 'c', others: { accept: '*/*' } } }
  roundTrips(Login, { password: 'secret', headers: { cookie: 'c', accept: '*/*' } }, value, {
    headers: { accept: '*/*' },
  })
  expect(faults(Login.decode({ headers: {} }))).toEqual(['missing_key at /password'])
})

test('47: defaults are left out on write and restored on read', () => {
  const Settings = C.struct({
    retries: C.withDefault(t.number, 3, { omit: true }),
    hosts: C.withDefault(C.array(t.string), () => ['localhost'], { omit: true }),
  })
  roundTrips(Settings, {}, { retries: 3, hosts: ['localhost'] })
  roundTrips(Settings, { retries: 0, hosts: [] }, { retries: 0, hosts: [] })
  expect(faults(Settings.decode({ retries: null }))).toEqual(['invalid_type at /retries'])
})

test('48: one field of an existing codec is written differently', () => {
  const Invoice = C.struct({ id: t.string, cents: t.number })
  const euros = C.transform(t.number, {
    decode: (n) => E.right(Math.round(n * 100)),
    encode: (n) => n / 100,
    is: t.number.is,
  })
  const Printed = C.struct({ ...Invoice.fields, cents: C.field(euros, { key: 'euros' }) })
  roundTrips(Printed, { id: 'a', euros: 1.5 }, { id: 'a', cents: 150 })
  roundTrips(Invoice, { id: 'a', cents: 150 }, { id: 'a', cents: 150 })
  expect(faults(Printed.decode({ id: 'a', cents: 150 }))).toEqual(['missing_key at /euros'])
})
