import * as C from 'polycodec'
import { expect, test } from 'vitest'
import { compileDecoder } from '../../src/compile/decode/index.js'
import { compileEncoder, ENCODE_LEVELS } from '../../src/compile/encode.js'
import { Failure } from '../../src/core/failure.js'
import { nodeOf } from '../../src/interop/node-of.js'
import { NO } from '../../src/run/decode/foreign.js'
import { referenceDecoder } from '../../src/run/decode/index.js'
import { BAIL, newState } from '../../src/run/decode/step.js'
import { encodeWith } from '../../src/run/encode/index.js'
import { newEncodeState } from '../../src/run/values.js'
import { heat } from '../helpers.js'
import { generate } from './generate.js'
import { damaged } from './inputs.js'
import { forAllSeeds, randomFrom } from './random.js'

const inputsOf = (random, wire) => [wire(), wire(), ...Array.from({ length: 6 }, () => damaged(random, wire()))]

/** Also holds the order of keys, which `toStrictEqual` does not. */
const expectSame = (actual, expected, about) => {
  expect(actual, about).toEqual(expected)
  expect(JSON.stringify(actual), about).toBe(JSON.stringify(expected))
}

test('compiled code gives the value of the reference decoder, says no where that fails, and seldom gives up', () => {
  const counts = { values: 0, refusals: 0, bails: 0 }
  forAllSeeds((random) => {
    const { codec, wire, used } = generate(random)
    const node = nodeOf(codec)
    heat(codec, wire())
    for (const input of inputsOf(random, wire)) {
      const about = `${JSON.stringify(input)} (${used})`
      const maxDepth = random.int(4) === 0 ? 1 + random.int(4) : 1000
      const expected = referenceDecoder(node)(input, { ...newState(), maxDepth })
      let actual: unknown
      try {
        actual = compileDecoder(node)(input, { ...newState(), maxDepth, fast: true }, maxDepth)
      } catch (error) {
        if (error !== BAIL) throw error
        if (maxDepth === 1000) counts.bails++
        continue
      }
      if (expected instanceof Failure) expect(actual, about).toBe(NO)
      else expectSame(actual, expected, about)
      counts[actual === NO ? 'refusals' : 'values']++
    }
  }, 400)
  expect(counts.refusals).toBeGreaterThan(500)
  expect(counts.bails * 50).toBeLessThan(counts.values)
})

test('compiled code writes what the reference encoder writes', () => {
  forAllSeeds((random) => {
    const { codec, wire, used } = generate(random)
    const node = nodeOf(codec)
    heat(codec, wire())
    for (const result of inputsOf(random, wire).map(codec.decode)) {
      if (result._tag === 'Left') continue
      const actual = compileEncoder(node)(result.right, newEncodeState(), ENCODE_LEVELS)
      expectSame(actual, encodeWith(node, result.right, undefined), `${used}`)
    }
  }, 300)
})

test('a hot codec gives the values and errors of a cold one', () => {
  forAllSeeds((random) => {
    const seed = random.int(2 ** 30)
    const [hot, cold] = [generate(randomFrom(seed)), generate(randomFrom(seed))]
    heat(hot.codec, hot.wire())
    const outcome = ({ codec }, input) => {
      const result = codec.decode(input)
      if (result._tag === 'Left') return result.left
      return [codec, C.view(codec, 'never used'), C.withoutTags(codec)].map(({ encode }) => encode(result.right))
    }
    for (const input of inputsOf(random, hot.wire).slice(1, 5))
      expectSame(outcome(hot, input), outcome(cold, input), `${hot.used}`)
  }, 300)
})
