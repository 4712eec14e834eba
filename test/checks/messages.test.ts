import * as t from 'io-ts'
import { NumberFromString } from 'io-ts-types/lib/NumberFromString.js'
import { withMessage } from 'io-ts-types/lib/withMessage.js'
import * as C from 'polycodec'
import { decodeJson, int64 } from 'polycodec/json'
import { describe, expect, test } from 'vitest'
import { left } from '../helpers.js'

const Dog = C.struct({ breed: t.string })
const Cat = C.struct({ lives: t.number })
const Pet = C.taggedUnion('type', { dog: Dog, cat: Cat })
const Deduced = C.deducedUnion({ dog: Dog, cat: Cat })
const Strict = C.struct({ name: C.optional(t.string) }, { unknownKeys: 'reject' })
const Short = C.check(t.string, C.maxLength(1))
const labels = ['dog', 'cat']
const lookup = (get) => C.provide(C.lookup('pets', { key: t.string, keyOf: String }), { pets: { get } })
const broken = () => {
  throw new Error('secret')
}

describe('rule and params', () => {
  test.each([
    ['a wrong type', C.nullable(t.string), 1, undefined, { expected: 'null or string', received: 'number' }],
    ['a missing key', Dog, {}, undefined, { key: 'breed', expected: 'string' }],
    [
      'a misspelt key',
      Dog,
      { bred: '' },
      undefined,
      { key: 'breed', expected: 'string', found: 'bred', suggestion: 'breed' },
    ],
    ['a missing item', C.tuple([t.string]), [], undefined, { expected: 'string' }],
    ['an unknown key', Strict, { nmae: 'secret' }, undefined, { key: 'nmae', suggestion: 'name' }],
    ['a long unknown key', Strict, { ['k'.repeat(500)]: 1 }, undefined, { key: `${'k'.repeat(60)}…` }],
    ['a missing tag', Pet, {}, undefined, { key: 'type', labels }],
    ['an unknown tag', Pet, { type: 'dgo' }, undefined, { key: 'type', labels, received: 'dgo', suggestion: 'dog' }],
    [
      'a tag that is none',
      Pet,
      { type: ['secret'] },
      undefined,
      { key: 'type', labels, expected: 'tag', received: 'array' },
    ],
    [
      'a literal',
      t.keyof({ dog: 0, cat: 0 }),
      'cta',
      undefined,
      { expected: '"dog" or "cat"', received: 'string', labels, suggestion: 'cat' },
    ],
    ['no member', Deduced, {}, undefined, { labels: ['cat', 'dog'] }],
    [
      'mixed members',
      Deduced,
      { breed: '', lives: 1 },
      undefined,
      { keys: ['breed', 'lives'], labels: ['cat', 'dog'] },
    ],
    ['an entry that is not there', lookup(() => undefined), 'rex', undefined, { key: 'rex', registry: 'pets' }],
    ['a registry that fails', lookup(broken), 'rex', undefined, { key: 'rex', registry: 'pets' }],
    ['an exception', C.refine(t.string, broken, 'no'), 'secret', undefined, {}],
    ['depth', C.withLimits(C.array(C.array(Dog)), { maxDepth: 1 }), [[{}]], undefined, { limit: 1 }],
    ['an io-ts codec', NumberFromString, true, undefined, { expected: 'NumberFromString', received: 'boolean' }],
    [
      'a message of its own',
      C.struct({ a: withMessage(t.string, () => 'Required') }),
      {},
      undefined,
      { key: 'a', expected: 'string' },
    ],
    ['refine', C.refine(t.string, () => false, 'expected less'), 'secret', 'refine', {}],
    ['a coercion', C.coerce.int, 'secret', 'coerce.int', { expected: 'a safe integer', received: 'string' }],
    [
      'a date',
      C.isoDate,
      '2023-02-30',
      'isoDate',
      { expected: 'a date', received: 'a day that is not in the calendar' },
    ],
    ['an exact number', int64, 0.5, 'int64', { expected: 'a 64-bit integer', received: 'a fraction' }],
    ['a repeat in a set', C.set(t.string), ['secret', 'secret'], 'unique', { first: 0 }],
    ['a bad key', C.record(Short, t.number), { ab: 1 }, 'maxLength', { key: 'ab', limit: 1, unit: 'character' }],
    ['a long tuple', C.tuple([t.number]), [1, 2], 'maxLength', { limit: 1, unit: 'item' }],
    ['a bound', C.check(t.number, C.min(2, { exclusive: true })), 1, 'min', { limit: 2, exclusive: true }],
    ['a length', Short, 'secret', 'maxLength', { limit: 1, unit: 'character' }],
    ['a format', C.check(t.string, C.format('email')), 'secret', 'format', { expected: 'email' }],
    ['a pattern', C.check(t.string, C.pattern(/^a/)), 'secret', 'pattern', { expected: '^a' }],
    [
      'a rule inside an io-ts codec',
      new t.Type('Own', Short.is, Short.validate, String),
      'secret',
      'maxLength',
      { limit: 1, unit: 'character' },
    ],
    [
      'a rule inside a string',
      C.jsonString(C.array(Short)),
      '["secret"]',
      'maxLength',
      { limit: 1, unit: 'character', within: '[0]' },
    ],
  ])('of %s', (_, codec, input, rule, params) => {
    const [error] = left(C.fromIoTs(codec).decode(input))
    expect({ rule: error.rule, params: error.params }).toStrictEqual({ rule, params })
    expect(Object.keys(error)).toEqual(['path', 'code', 'message'])
  })

  test('of the limits on errors and text', () => {
    expect(left(C.withLimits(C.array(Dog), { maxErrors: 2 }).decode([1, 1, 1]))[2]?.params).toEqual({ limit: 2 })
    expect(left(decodeJson(Dog, { maxBytes: 4 })('{"a": 1}'))[0].params).toEqual({ limit: 4 })
  })

  test('are the error’s own to change', () => {
    const [first] = left(Pet.decode({}))
    first.params.labels.pop()
    expect(first.params?.labels).toEqual(labels)
  })
})

describe('reword', () => {
  const inFrench = C.reword(({ code, params }) =>
    code === 'invalid_type' ? `type attendu : ${params.expected}` : undefined,
  )

  test('changes the message and nothing else', () => {
    const errors = left(decodeJson(C.merge(Dog, Cat))('{\n"breed": 1}'))
    const [first, second] = inFrench(errors)
    expect({ ...first }).toEqual({ ...errors[0], message: 'type attendu : string', line: 2 })
    expect([first.value, first.params, first.context]).toEqual([1, errors[0].params, errors[0].context])
    expect(second).toBe(errors[1])
    expect(errors[0].message).toBe('expected string, got number')
    expect(C.toProblem([first]).errors[0]?.detail).toBe('type attendu : string')
  })

  test('takes the errors of io-ts, and ours after a trip through JSON', () => {
    const ofIoTs = t.type({ breed: t.string }).decode({ breed: 1 }).left
    const parsed = JSON.parse(JSON.stringify(left(Dog.decode({ breed: 1 }))))
    expect(C.formatErrors(inFrench([...ofIoTs, ...parsed]))).toBe(
      'breed: type attendu : string\nbreed: type attendu : string',
    )
    expect(inFrench(ofIoTs)[0].context).toEqual(ofIoTs[0].context)
  })

  test('keeps a message on one line, and refuses what is none', () => {
    const errors = left(Dog.decode(1))
    expect(C.reword(() => 'a\nb')(errors)[0].message).toBe('a\\u000ab')
    expect(() => C.reword(() => 1)(errors)).toThrow('expected a string or undefined, got number')
    expect(() => inFrench(Dog.decode(1))).toThrow(C.DefinitionError)
  })
})

describe('errorsByPath', () => {
  test('gathers the messages of each path', () => {
    const Name = C.check(t.string, C.minLength(2, { message: 'short' }), C.pattern(/a/, { message: 'odd' }))
    const Owner = C.struct({ pets: C.array(C.struct({ name: Name })) })
    expect(C.errorsByPath(left(Owner.decode({ pets: [{ name: 'b' }] })))).toEqual({ 'pets[0].name': ['short', 'odd'] })
    expect(C.errorsByPath(left(Owner.decode(1)))).toEqual({ '': ['expected object, got number'] })
  })

  test('keeps odd and long keys apart', () => {
    const long = 'k'.repeat(100)
    const input = JSON.parse(`{"__proto__": 1, "constructor": 1, "a.b": 1, "${long}1": 1, "${long}2": 1}`)
    const byPath = C.errorsByPath(left(C.record(t.string, t.string).decode(input)))
    expect(Object.keys(byPath)).toEqual(['__proto__', 'constructor', '["a.b"]', `${long}1`, `${long}2`])
  })
})
