import * as t from 'io-ts'
import * as C from 'polycodec'
import { expect, test } from 'vitest'
import { right } from '../helpers.js'
import { behaves } from './kit.js'

const members = { dog: C.struct({ breed: t.string }), cat: C.struct({ lives: t.number }) }
const Pet = C.taggedUnion('type', members)
const dog = { type: 'dog', breed: 'pug' } as const
const cat = { type: 'cat', lives: 9 } as const

type Expr = { op: 'num'; value: number } | { op: 'add'; terms: Expr[] }
const Expr: C.Codec<Expr> = C.lazy('Expr', () =>
  C.taggedUnion('op', { num: C.struct({ value: t.number }), add: C.struct({ terms: C.array(Expr) }) }),
)

test('members are the codecs that were given', () => {
  expect(Pet.members.dog).toBe(members.dog)
  expect(C.deducedUnion({ text: t.string, count: t.Int }).members).toEqual({ text: t.string, count: t.Int })
  expect(C.keepUnknown(C.lazy('Pet', () => Pet)).members).toEqual(members)
  expect(Object.keys(C.extendUnion(Pet, { eel: C.unit }).members)).toEqual(['dog', 'cat', 'eel'])
  expect(C.taggedUnion('kind', { ...Pet.members }).encode({ kind: 'cat', lives: 1 })).toEqual({ kind: 'cat', lives: 1 })
  expect(C.annotate(Pet, { name: 'Pet' }).members).toEqual(members)
})

test('the functions that take a union see through lazy, and do not define it early', () => {
  const Early = C.lazy('Early', () => Late)
  const Kept = C.keepUnknown(C.defaultSubtype(C.extendUnion(Early, { eel: C.unit }), 'cat'))
  const Dog = C.member(Early, 'dog')
  const sound = C.match(Early, { dog: () => 'woof', cat: () => 'miaow' })
  const Late = C.taggedUnion('type', members)
  behaves(Kept, {
    reads: [
      [{ lives: 9 }, cat, cat],
      [{ type: 'eel' }, { type: 'eel' }],
      [{ type: 'x' }, { type: 'unknown', label: 'x', raw: { type: 'x' } }],
    ],
  })
  behaves(Dog, { reads: [[{ breed: 'pug' }, dog]] })
  expect(sound(dog)).toBe('woof')
  behaves(C.member(Expr, 'add'), {
    reads: [[{ terms: [{ op: 'num', value: 1 }] }, { op: 'add', terms: [{ op: 'num', value: 1 }] }]],
  })
})

test('a check around a union stays around it', () => {
  const Alive = C.check(
    Pet,
    C.rule('alive', (pet) => (pet.type === 'cat' && pet.lives < 1 ? { message: 'no lives' } : undefined)),
  )
  behaves(C.defaultSubtype(Alive, 'cat'), {
    reads: [[{ lives: 9 }, cat, cat]],
    refuses: [[{ lives: 0 }, 'invalid_value at /']],
    looseSchema: true,
  })
})

test('a lazy that is no union is refused on first use', () => {
  const Self: C.Codec<Expr> = C.lazy('Self', () => Self)
  for (const codec of [Self, C.lazy('Text', () => t.string)]) {
    expect(() => C.keepUnknown(codec as typeof Expr).decode({})).toThrow('keepUnknown takes a union')
    expect(() => C.match(codec as typeof Expr, { _: () => 0 })({ op: 'num', value: 1 })).toThrow('match takes a union')
  }
})

test('match goes by the tag, with _ for the rest', () => {
  const describe = C.match(C.keepUnknown(Pet), {
    dog: ({ breed }) => breed,
    unknown: ({ label }) => label,
    _: ({ type }) => type,
  })
  expect([dog, cat, { type: 'unknown', label: 7, raw: {} } as const].map(describe)).toEqual(['pug', 'cat', 7])

  const sum: (expr: Expr) => number = C.match(Expr, {
    num: ({ value }) => value,
    add: ({ terms }) => terms.map(sum).reduce((a, b) => a + b),
  })
  expect(
    sum({
      op: 'add',
      terms: [
        { op: 'num', value: 1 },
        { op: 'num', value: 2 },
      ],
    }),
  ).toBe(3)
  const Widget = C.openUnion('type', 'widgets', C.struct({}))
  expect(['chart', 'toString'].map((type) => C.match(Widget, { chart: () => 1, _: () => 0 })({ type }))).toEqual([1, 0])
})

test('in a union with no tag, it picks the member that would write the value', () => {
  const Item = C.deducedUnion({
    plain: C.struct({ id: t.number }),
    named: C.struct({ id: t.number, name: t.string }),
    code: t.string,
  })
  const kind = C.match(Item, { plain: () => 'plain', named: ({ name }) => name, code: (code) => code.length })
  for (let round = 0; round < 500; round++)
    expect([{ id: 1 }, { id: 1, name: 'a' }, 'abc'].map(kind)).toEqual(['plain', 'a', 3])
})

test('an instance goes to its most specific class', () => {
  class Animal {}
  class Dog extends Animal {
    readonly barks = true
  }
  class Puppy extends Dog {}
  const classes = {
    animal: C.instance(Animal, C.unit, () => new Animal()),
    dog: C.instance(Dog, C.unit, () => new Dog()),
  }
  const handlers = { animal: () => 'animal', dog: () => 'dog' }
  const Mixed = C.taggedUnion('type', { ...classes, cat: members.cat })
  const values = [new Animal(), new Dog(), new Puppy()]
  expect(values.map(C.match(C.taggedUnion('type', classes), handlers))).toEqual(['animal', 'dog', 'dog'])
  expect([...values, right(Mixed.decode(cat))].map(C.match(Mixed, { ...handlers, cat: () => 'cat' }))).toEqual([
    'animal',
    'dog',
    'dog',
    'cat',
  ])
})

test('handlers that are missing, misspelt or no functions are DefinitionErrors', () => {
  const define = (handlers) => () => C.match(Pet, handlers)
  expect(define({ dog: String })).toThrow(new C.DefinitionError('match has no handler for "cat", and no "_"'))
  expect(define({ dgo: String, _: String })).toThrow('did you mean "dog"?')
  expect(define({ dog: 1, _: String })).toThrow('handler "dog" of match: expected a function, got number')
  expect(() => C.match(Pet, { dog: String, cat: String })({ type: 'cow' } as never)).toThrow('"cow" is no member')
})
