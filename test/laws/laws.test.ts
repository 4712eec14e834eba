import * as t from 'io-ts'
import * as C from 'polycodec'
import { expect, test } from 'vitest'
import { right } from '../helpers.js'
import { generate, SECRET } from './generate.js'
import { at, damaged, frozen, withKeysShuffled } from './inputs.js'
import { forAllSeeds } from './random.js'

const viaText = (wire) => JSON.parse(JSON.stringify(wire))

test('a value comes back whole from what it is encoded to', () => {
  forAllSeeds((random) => {
    const { codec, wire, used } = generate(random, ['writeOnly', 'views'])
    const value = right(codec.decode(wire()))
    expect(right(codec.decode(viaText(codec.encode(value)))), `${used}`).toEqual(value)
  })
})

test('what decodes passes `is`, and encodes', () => {
  forAllSeeds((random) => {
    const { codec, wire, used } = generate(random)
    for (const input of [wire(), damaged(random, wire()), damaged(random, wire())]) {
      const result = codec.decode(input)
      if (result._tag === 'Left') continue
      expect(codec.is(result.right), `${used}`).toBe(true)
      expect(() => codec.encode(result.right), `${used}`).not.toThrow()
    }
  })
})

test('neither input nor value is changed', () => {
  forAllSeeds((random) => {
    const { codec, wire } = generate(random, ['lookup'])
    const input = wire()
    const value = right(codec.decode(frozen(viaText(input))))
    expect(value).toEqual(right(codec.decode(input)))
    expect(codec.encode(frozen(value))).toEqual(codec.encode(right(codec.decode(input))))
  })
})

test('a field that is write-only or out of view is never written', () => {
  forAllSeeds((random) => {
    const { codec, wire, used } = generate(random)
    const value = right(codec.decode(wire()))
    for (const encoder of [codec, C.view(codec, 'public'), C.withoutTags(codec)]) {
      expect(JSON.stringify(encoder.encode(value)), `${used}`).not.toContain(SECRET)
    }
  })
})

test('the order of keys makes no difference', () => {
  forAllSeeds((random) => {
    // Those of `indexedBy` take their order from that of the keys, and `partition` holds errors.
    const { codec, wire, used } = generate(random, ['indexedBy', 'indexedStruct', 'keepKey', 'partition'])
    const input = random.maybe() ? wire() : damaged(random, wire())
    const outcome = (result) =>
      result._tag === 'Right' ? result : result.left.map(({ code, path }) => `${code} ${path}`).sort()
    expect(outcome(codec.decode(withKeysShuffled(random, input))), `${used}`).toEqual(outcome(codec.decode(input)))
  })
})

test('deduction ignores the order of members and of keys', () => {
  const types = [t.string, t.number, t.literal('x'), t.literal('y'), C.optional(t.string)]
  let deduced = 0
  forAllSeeds((random) => {
    const some = (choices) =>
      Object.fromEntries(['a', 'b', 'c', 'd'].filter(random.maybe).map((key) => [key, random.one(choices)]))
    const shapes = new Map(
      random
        .some(5, () => some(types))
        .map((fields) => [
          `${Object.entries(fields).map(([key, type]) => key + types.indexOf(type))}`,
          C.struct(fields),
        ]),
    )
    const [a, b] = [[...shapes], random.shuffled([...shapes])].map((members) =>
      C.deducedUnion(Object.fromEntries(members), { tag: 'tag' }),
    )
    for (const input of random.some(10, () => some(['x', 'y', 'z', 1]))) {
      const result = a.decode(input)
      expect(b.decode(withKeysShuffled(random, input))).toEqual(result)
      if (result._tag === 'Right') deduced++
    }
  })
  expect(deduced).toBeGreaterThan(100)
})

test('each error path leads to the offending place', () => {
  let errors = 0
  forAllSeeds((random) => {
    const { codec, wire, used } = generate(random)
    const input = damaged(random, damaged(random, wire()))
    const result = codec.decode(input)
    for (const { code, path, value, message } of result._tag === 'Left' ? result.left : []) {
      errors++
      const about = `${code} at ${path}: ${message} in ${JSON.stringify(input)} (${used})`
      const parent = at(input, path.slice(0, -1))
      expect(code, about).not.toBe('threw')
      expect(message, about).not.toMatch(/[\n\u2028]/)
      if (path.length > 0) expect(typeof path.at(-1), about).toBe(Array.isArray(parent) ? 'number' : 'string')
      if (path.length > 0) expect(Object(parent), about).toBe(parent)
      // A fault in a key has the key as its value, and one in a flattened part the keys of that part.
      if (value !== path.at(-1) && typeof value !== 'object') expect(at(input, path), about).toBe(value)
      else expect(at(input, path), about).not.toBeUndefined()
    }
  })
  expect(errors).toBeGreaterThan(150)
})
