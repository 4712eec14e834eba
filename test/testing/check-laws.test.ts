import * as fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { checkLaws } from 'polycodec/testing'
import { describe, expect, test } from 'vitest'

const reportOn = (codec, options = {}) => {
  try {
    checkLaws(codec, { seed: 1, ...options })
    return 'no breach'
  } catch (error) {
    return error.message
  }
}

const mapped = (codec, decode, encode, is?) => C.transform(codec, { decode: (own) => E.right(decode(own)), encode, is })
const Name = C.struct({ first: t.string, middle: C.optional(t.string) })
const ForgetsOnEncode = mapped(
  Name,
  (name) => name,
  ({ first }) => ({ first }),
)
const Trimmed = mapped(t.string, (text) => text.trim(), String, t.string.is)

describe('finds', () => {
  test('an encode that drops a field, with the smallest value', () => {
    const codec = C.struct({ id: t.Int, people: C.array(ForgetsOnEncode) })
    expect(reportOn(codec).split('\n')).toEqual([
      'the codec breaks the law that a value comes back whole',
      '  at: people[].middle',
      '  was: ""',
      '  came back as: undefined',
      '  by way of: { first: "" }',
      '  counterexample: { id: 0, people: [{ first: "", middle: "" }] }',
      expect.stringMatching(/^ {2}to repeat: \{ seed: 1, numRuns: \d+ \}$/),
    ])
  })

  test('a decode that drops a field', () => {
    const codec = mapped(
      Name,
      ({ first }) => first,
      (first) => ({ first }),
    )
    expect(reportOn(codec)).toMatch(/decoding loses nothing\n {2}at: middle\n {2}read: ""\n {2}written as: undefined/)
  })

  test('an encode that rounds values which decode never gives', () => {
    const toSeconds = (date) => Math.floor(date.getTime() / 1000)
    const Seconds = C.check(t.Int, C.min(0), C.max(2 ** 32))
    const codec = mapped(
      Seconds,
      (seconds) => new Date(seconds * 1000),
      toSeconds,
      (own) => own instanceof Date,
    )
    expect(reportOn(codec)).toMatch(/counterexample: Date\("2000-01-01T00:00:00.001Z"\)/)
  })

  test('a loss that a union could pass over, or that lies beside a write-only field', () => {
    expect(reportOn(C.struct({ name: C.nullable(ForgetsOnEncode) }))).toMatch(/at: name\.middle/)
    const secret = C.field(t.string, { writeOnly: true })
    expect(reportOn(C.struct({ secret, name: ForgetsOnEncode }))).toMatch(/at: name\.middle/)
  })

  test('a constructor that forgets a field', () => {
    class Person {
      first
      constructor({ first }) {
        this.first = first
      }
    }
    expect(reportOn(C.instance(Person, Name, (name) => new Person(name)))).toMatch(/at: middle/)
  })

  test('a keyOf that gives another key', () => {
    const users = new Map([[1, { id: 2 }]])
    const codec = C.provide(C.lookup('users', { key: t.number, keyOf: (user) => user.id }), { users })
    expect(reportOn(codec)).toMatch(/what is encoded decodes[\s\S]*2 is not in "users"/)
  })

  test('a wrong guard, and functions that throw', () => {
    expect(reportOn(mapped(t.string, String, String, t.number.is))).toMatch(/a value passes `is`/)
    const fail = () => {
      throw new Error('not today')
    }
    expect(reportOn(mapped(t.string, String, fail))).toMatch(/a value encodes[\s\S]*threw: not today/)
    expect(reportOn(C.nullable(C.struct({ n: C.computed(t.number, fail) })))).toMatch(/at: n\n {2}threw: not today/)
  })

  test('a loss in an io-ts codec that an override reaches', () => {
    const Rounded = new t.Type('Rounded', t.number.is, t.number.validate, Math.round)
    const overrides = [[Rounded, fc.constantFrom(1, 1.5)]]
    expect(reportOn(C.struct({ n: C.nullable(Rounded) }), { overrides })).toMatch(
      /at: n\n {2}was: 1.5\n {2}came back as: 2/,
    )
  })
})

test('a transform may be declared lossy, but its values must still come back', () => {
  const codec = C.struct({ name: Trimmed })
  expect(reportOn(codec)).toContain('if it is meant: { lossy: ["name"] }')
  expect(reportOn(codec, { lossy: ['name'] })).toBe('no breach')
  expect(reportOn(codec, { lossy: [Trimmed] })).toBe('no breach')
  expect(reportOn(ForgetsOnEncode, { lossy: [ForgetsOnEncode] })).toMatch(/comes back whole/)
  expect(reportOn(codec, { lossy: ['nam'] })).toMatch(/"nam" names no part/)
})

test('fields that are not meant to come back raise no alarm', () => {
  let serial = 0
  const Account = C.struct({
    name: t.string,
    password: C.field(t.string, { writeOnly: true }),
    notes: C.field(C.withDefault(t.string, ''), { views: ['admin'] }),
    length: C.computed(t.number, ({ name }) => name.length),
    serial: C.injected(() => serial++),
  })
  const Renamed = mapped(
    Account,
    ({ password, ...rest }) => ({ ...rest, pin: password }),
    ({ pin, ...rest }) => ({ ...rest, password: pin }),
  )
  const Tagged = C.withoutTags(C.taggedUnion('kind', { a: Name }))
  const codecs = [
    Account,
    C.partial(C.omit(Account, ['length'])),
    C.view(Account, 'admin', { reads: true }),
    Renamed,
    Tagged,
  ]
  for (const codec of codecs) expect(reportOn(C.array(C.nullable(codec)), { numRuns: 20 })).toBe('no breach')
  const overrides = [[Account, fc.constant({ name: '', password: 'x', notes: 'y', serial: 0 })]]
  expect(reportOn(C.array(Account), { overrides })).toBe('no breach')
})

test('the seed of a report repeats it, and the number of runs is kept to', () => {
  const first = reportOn(ForgetsOnEncode, { seed: undefined })
  const [, seed, numRuns] = /seed: (-?\d+), numRuns: (\d+)/.exec(first).map(Number)
  expect(reportOn(ForgetsOnEncode, { seed, numRuns })).toBe(first)
  let draws = 0
  checkLaws(t.number, { numRuns: 7, overrides: { '': fc.nat().map(() => draws++) } })
  expect(draws).toBe(7)
  expect(() => checkLaws(t.number, { numRuns: 0 })).toThrow(C.DefinitionError)
})
