import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { decodeJson } from 'polycodec/json'
import { describe, expect, test } from 'vitest'
import { faults, heat, left, report, right } from '../helpers.js'

const Pet = C.struct({ petName: t.string }, { naming: 'snake_case' })
const pet = { pet_name: 'Rex' }
const tagged = (layout?) => C.taggedUnion('type', { dog: Pet }, { layout })
const aliased = C.struct({ own: C.field(Pet, { key: 'new', aliases: ['old'] }) })
const same = (value) => value
const issueAt = (...path) => C.rule('at', () => ({ path, message: 'no' }))

class Dog {}

describe('the path of an issue is reported as it was sent', () => {
  test.each([
    ['naming', Pet, pet, 'petName', 'pet_name'],
    ['a key', aliased, { new: pet }, 'own/petName', 'new/pet_name'],
    ['an alias', aliased, { old: pet }, 'own/petName', 'old/pet_name'],
    [
      'a key path',
      C.struct({ own: C.field(Pet, { key: ['a', 'b'] }) }),
      { a: { b: pet } },
      'own/petName',
      'a/b/pet_name',
    ],
    [
      'an absent field',
      C.struct({ myPet: C.optional(Pet) }, { naming: 'kebab-case' }),
      {},
      'myPet/petName',
      'my-pet/pet_name',
    ],
    [
      'a prefix',
      C.struct({ own: C.flatten(Pet, { prefix: 'x_' }) }),
      { x_pet_name: 'Rex' },
      'own/petName',
      'x_pet_name',
    ],
    ['a flattened part as a whole', C.struct({ own: C.flatten(Pet) }), pet, 'own', ''],
    ['a merge', C.merge(t.type({ id: t.number }), tagged()), { id: 1, type: 'dog', ...pet }, 'petName', 'pet_name'],
    [
      'keys in any case',
      C.configure(aliased, { ignoreKeyCase: true }),
      { OLD: { Pet_Name: 'Rex' } },
      'own/petName',
      'OLD/Pet_Name',
    ],
    [
      'a tag in any case',
      C.configure(tagged({ content: 'c' }), { ignoreKeyCase: true }),
      { Type: 'dog', C: pet },
      'petName',
      'C/pet_name',
    ],
    ['an alias beside null', C.configure(aliased, { nulls: 'absent' }), { new: null, old: pet }, 'own', 'old'],
    [
      'a tag at a path',
      C.taggedUnion('type', { dog: Pet }, { wireKey: ['meta', 't'], keepLabel: 'label' }),
      { meta: { t: 'dog' }, ...pet },
      'label',
      'meta/t',
    ],
    ['a definition', C.array(C.identity(Pet, { id: '@id' })), [{ '@id': 1, ...pet }, 1], '0/petName', '0/pet_name'],
    ['a reference', C.array(C.identity(Pet, { id: '@id' })), [{ '@id': 1, ...pet }, 1], '1/petName', '1'],
    [
      'a reference in an object',
      C.array(C.identity(Pet, { id: '$id', ref: '$ref' })),
      [{ $id: '1', ...pet }, { $ref: '1' }],
      '1/petName',
      '1',
    ],
    ['the rest of a tuple', C.tuple([t.number], { rest: Pet }), [1, pet, pet], '2/petName', '2/pet_name'],
    ['an option', C.struct({ own: C.option(Pet) }), { own: pet }, 'own/value/petName', 'own/pet_name'],
    ['an array', C.array(aliased), [{ new: pet }, { old: pet }], '1/own', '1/old'],
    ['a tuple', C.tuple([t.number, Pet]), [1, pet], '1/petName', '1/pet_name'],
    ['a record', C.record(t.string, Pet), { a: pet }, 'a/petName', 'a/pet_name'],
    ['a map with changed keys', C.map(C.coerce.int, Pet), { '07': pet }, '7/petName', '07/pet_name'],
    ['a set', C.set(Pet), [pet], '0/petName', '0/pet_name'],
    [
      'entries',
      C.entries(Pet),
      [
        { key: 'b', value: pet },
        { key: '1x', value: pet },
      ],
      '1x/petName',
      '1/value/pet_name',
    ],
    [
      'indexedBy',
      C.indexedBy(C.merge(Pet, t.type({ id: t.string })), 'id'),
      { a: pet, b: pet },
      '1/petName',
      'b/pet_name',
    ],
    ['one of oneOrMany', C.oneOrMany(Pet), pet, '0/petName', 'pet_name'],
    ['many of oneOrMany', C.oneOrMany(Pet), [pet], '0/petName', '0/pet_name'],
    ['a wrapper object', tagged('wrapperObject'), { dog: pet }, 'petName', 'dog/pet_name'],
    ['a wrapper array', tagged('wrapperArray'), ['dog', pet], 'petName', '1/pet_name'],
    ['a tag in a wrapper array', tagged('wrapperArray'), ['dog', pet], 'type', '0'],
    ['content', tagged({ content: 'c' }), { type: 'dog', c: pet }, 'petName', 'c/pet_name'],
    ['a bare default member', C.defaultSubtype(tagged('wrapperObject'), 'dog'), pet, 'petName', 'pet_name'],
    ['a wire key', C.taggedUnion('type', { dog: Pet }, { wireKey: '@t' }), { '@t': 'dog', ...pet }, 'type', '@t'],
    [
      'a box',
      C.taggedUnion('type', { all: C.boxed(C.array(Pet)) }, { layout: 'wrapperObject' }),
      { all: [pet] },
      'value/0/petName',
      'all/0/pet_name',
    ],
    [
      'a sibling tag',
      C.struct({ own: C.siblingTag(tagged(), 'kind') }),
      { kind: 'dog', own: pet },
      'own/petName',
      'own/pet_name',
    ],
    ['the member that was sent', C.union([C.struct({ petName: t.string }), Pet]), pet, 'petName', 'pet_name'],
    ['a deduced member', C.deducedUnion({ a: C.struct({ petName: t.string }), b: Pet }), pet, 'petName', 'pet_name'],
    ['nullable and lazy', C.nullable(C.lazy('Pet', () => Pet)), pet, 'petName', 'pet_name'],
    [
      'io-ts',
      t.partial({ pets: t.readonlyArray(t.union([t.null, Pet])) }),
      { pets: [pet] },
      'pets/0/petName',
      'pets/0/pet_name',
    ],
    ['an instance', C.instance(Dog, Pet, (value) => Object.assign(new Dog(), value)), pet, 'petName', 'pet_name'],
    [
      'a contextual codec',
      C.provide(
        C.contextual((env) => env.codec),
        { codec: Pet },
      ),
      pet,
      'petName',
      'pet_name',
    ],
    ['JSON in a string', C.struct({ text: C.jsonString(Pet) }), { text: JSON.stringify(pet) }, 'text/petName', 'text'],
    ['what a transform made', C.transform(Pet, { decode: () => E.right({ made: 1 }), encode: same }), pet, 'made', ''],
  ])('%s', (_, codec, input, inValue, onWire) => {
    const path = inValue.split('/').map((key) => (/^\d+$/.test(key) ? Number(key) : key))
    expect(faults(C.check(codec, issueAt(...path)).decode(input))).toEqual([`invalid_value at /${onWire}`])
  })

  test('under a naming from around the check', () => {
    const Named = C.configure(C.check(C.struct({ petName: t.string }), issueAt('petName')), { naming: 'snake_case' })
    expect(faults(Named.decode(pet))).toEqual(['invalid_value at /pet_name'])
  })

  test('from inside a flattened part, with the value and position of what was sent', () => {
    const Owner = C.struct({ own: C.flatten(C.check(Pet, issueAt('petName')), { prefix: 'x_' }) })
    const [{ path, value, line, column }] = left(decodeJson(Owner)('{\n"x_pet_name": "Rex"}'))
    expect({ path, value, line, column }).toEqual({ path: ['x_pet_name'], value: 'Rex', line: 2, column: 15 })
  })
})

describe('needs', () => {
  const fields = { name: t.string, pin: t.string, again: t.string }
  const matching = C.rule(
    'same',
    (user) => (user.pin === user.again ? undefined : { path: ['again'], message: 'must match' }),
    { needs: ['pin', 'again'] },
  )

  describe.each([
    ['a struct', C.struct(fields)],
    ['a merge', C.merge(C.struct({ name: t.string }), C.struct({ pin: t.string, again: t.string }))],
    ['a merge whose part fails', C.merge(C.struct({ id: C.optional(t.number) }), t.type(fields))],
    ['t.type', t.type(fields)],
    ['t.strict', t.strict(fields)],
    ['t.intersection', t.intersection([t.type({ name: t.string, pin: t.string }), t.partial({ again: t.string })])],
    ['a tagged union', C.taggedUnion('type', { user: C.struct(fields) })],
    [
      'another check',
      C.check(
        C.struct(fields),
        C.rule('none', () => []),
      ),
    ],
  ])('on %s', (_, codec) => {
    const Signup = heat(C.check(codec, matching), { type: 'user', name: 'a', pin: '1', again: '1' })

    test('the rule runs though another field failed', () => {
      expect(faults(Signup.decode({ type: 'user', name: 1, pin: '1', again: '2' }))).toEqual([
        'invalid_type at /name',
        'invalid_value at /again',
      ])
    })

    test('it does not run if one that it needs failed', () => {
      expect(faults(Signup.decode({ type: 'user', name: 'a', pin: 1, again: '2' }))).toEqual(['invalid_type at /pin'])
      expect(faults(Signup.decode({ type: 'user', name: 'a', again: '2' }))).toEqual(['missing_key at /pin'])
    })
  })

  test('an absent optional field has decoded, and a bad one has not', () => {
    const Signup = C.check(C.struct({ ...fields, again: C.optional(C.field(t.string, { key: ['a', 'b'] })) }), matching)
    expect(faults(Signup.decode({ pin: '1' }))).toEqual(['missing_key at /name', 'invalid_value at /a/b'])
    expect(faults(Signup.decode({ name: 'a', pin: '1', a: { b: 1 } }))).toEqual(['invalid_type at /a/b'])
    expect(faults(Signup.decode({ name: 'a', pin: '1', a: 1 }))).toEqual(['invalid_type at /a'])
  })

  test('the rule sees no field that failed, and loses no error if it throws for that', () => {
    const Signup = C.check(
      t.type(fields),
      C.rule('rash', (user) => void user.name.toString(), { needs: ['pin'] }),
    )
    expect(faults(Signup.decode({ name: 1, pin: '1', again: '1' }))).toEqual(['invalid_type at /name', 'threw at /'])
  })

  test('it waits for a transform', () => {
    const Swapped = C.transform(C.struct(fields), {
      decode: (user) => E.right({ ...user, again: user.pin }),
      encode: same,
    })
    expect(faults(C.check(Swapped, matching).decode({ name: 1, pin: '1', again: '2' }))).toEqual([
      'invalid_type at /name',
    ])
  })

  test('a rule without them waits for all fields', () => {
    expect(faults(C.check(C.struct(fields), issueAt('pin')).decode({ pin: '1', again: '2' }))).toEqual([
      'missing_key at /name',
    ])
  })
})

describe('transform', () => {
  test('may give issues, with paths into the value that it was given', () => {
    const issues = [{ path: ['petName'], message: 'is taken', params: { by: 1 } }, { message: 'is odd' }]
    const Named = C.transform(Pet, {
      decode: (own) => (own.petName === 'Rex' ? E.left(issues) : E.right(own)),
      encode: same,
    })
    const result = heat(Named, { pet_name: 'Tom' }).decode(pet)
    expect(report(result)).toBe('pet_name: is taken\n(root): is odd')
    expect(left(result)[0]).toMatchObject({ rule: 'transform', params: { by: 1 } })
  })

  test('an empty list of issues still refuses', () => {
    expect(faults(C.transform(t.string, { decode: () => E.left([]), encode: same }).decode(''))).toEqual([
      'invalid_value at /',
    ])
  })

  test('without `is`, a value is what comes back', () => {
    const Words = C.transform(t.string, {
      decode: (text) => E.right(text.split(' ')),
      encode: (words) => words.join(' '),
    })
    expect([['a', 'b'], ['a b'], [1], 'a', null].map(Words.is)).toEqual([true, false, false, false, false])
    const Link = C.transform(t.string, { decode: (text) => E.right(new URL(text)), encode: String })
    expect([right(Link.decode('a:b')), 'a:b', new Date(0)].map(Link.is)).toEqual([true, false, false])
    const Either = C.union([Words, t.number, Link])
    expect([1, ['a', 'b'], ['a b'], new URL('a:b')].map((value) => Either.encode(value))).toEqual([
      1,
      'a b',
      'a b',
      'a:b',
    ])
  })
})
