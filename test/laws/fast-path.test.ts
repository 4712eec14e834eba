import { execFileSync } from 'node:child_process'
import { build } from 'esbuild'
import * as C from 'polycodec'
import { expect, test } from 'vitest'
import { compileDecoder } from '../../src/compile/decode/index.js'
import { compileEncoder, ENCODE_LEVELS } from '../../src/compile/encode.js'
import { Failure } from '../../src/core/failure.js'
import { rootOf } from '../../src/entry/root.js'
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
    const { decoding, encoding } = rootOf(nodeOf(hot.codec))
    expect([typeof decoding.compiled, typeof encoding.compiled], `${hot.used}`).toEqual(['function', 'function'])
    const outcome = ({ codec }, input) => {
      const result = codec.decode(input)
      if (result._tag === 'Left') return result.left
      return [codec, C.view(codec, 'never used'), C.withoutTags(codec)].map(({ encode }) => encode(result.right))
    }
    for (const input of inputsOf(random, hot.wire).slice(1, 5))
      expectSame(outcome(hot, input), outcome(cold, input), `${hot.used}`)
  }, 300)
})

test('all results are the same where code generation is forbidden', async () => {
  const outfile = '.cache/outcomes.mjs'
  await build({ entryPoints: ['test/laws/outcomes.ts'], outfile, bundle: true, platform: 'node', format: 'esm' })
  const run = (...flags) =>
    execFileSync(process.execPath, [...flags, outfile], { encoding: 'utf8', maxBuffer: 2 ** 26 })
  const compiled = run()
  expect(compiled).toMatch(/'Right'[\s\S]*'Left'/)
  expect(run('--disallow-code-generation-from-strings')).toBe(compiled)
})

test('a contextual codec is compiled once, whatever the environment', () => {
  const Ref = C.array(C.lookup('things', { key: C.coerce.int, keyOf: ({ id }) => id }))
  const provided = (id) => C.provide(Ref, { things: new Map([[1, { id }]]) })
  for (let id = 0; id < 300; id++) expect(provided(id).decode([1]).right).toEqual([{ id }])
  expect(rootOf(nodeOf(provided(0))).decoding.compiled).toBe(compileDecoder(nodeOf(Ref)))
})

test.each([7, 40, 400])('a hot union of %i members finds each, and no near miss', (count) => {
  const names = Array.from({ length: count }, (_, index) => `event.${index.toString(7)}`)
  const members = Object.fromEntries(names.map((name) => [name, C.struct({ [name]: C.coerce.int })]))
  const tagged = heat(C.taggedUnion('type', members), { type: names[0], [names[0]]: 1 })
  const deduced = heat(C.deducedUnion(members, { tag: 'type' }), { [names[0]]: 1 })
  for (const name of names) {
    const value = { type: name, [name]: 1 }
    for (const union of [tagged, deduced])
      expect(compileDecoder(nodeOf(union))(value, { ...newState(), fast: true }, 9)).toEqual(value)
    expect(tagged.encode(value)).toEqual(value)
    for (const type of [name.replace('v', 'x'), '', 1]) expect(tagged.decode({ ...value, type })._tag).toBe('Left')
    if (name !== names[0]) expect(deduced.decode({ ...value, [names[0]]: 1 }).left[0].code).toBe('ambiguous')
  }
})
