import { expect, test } from 'vitest'
import { generate } from './generate.js'
import { at, changed, damaged, pathsIn } from './inputs.js'
import { forAllSeeds } from './random.js'

/** These drop what they read, and are meant to. */
const DROPPING = ['writeOnly', 'views', 'partition', 'withFallback', 'missingOrUnknown', 'openEnum']

test('whatever decodes, damaged or not, comes back whole from what it is encoded to', () => {
  let damagedValues = 0
  forAllSeeds((random) => {
    const { codec, wire } = generate(random, DROPPING)
    for (let round = 0; round < 6; round++) {
      const input = round === 0 ? wire() : damaged(random, wire())
      const result = codec.decode(input)
      if (round === 0) expect(result._tag, JSON.stringify(input)).toBe('Right')
      // `t.type` hands on such a key when it reads, and like io-ts drops it when it writes.
      if (result._tag === 'Left' || (round > 0 && JSON.stringify(input).includes('__proto__'))) continue
      if (round > 0) damagedValues++
      expect(codec.decode(codec.encode(result.right)), JSON.stringify(input)).toEqual(result)
    }
  })
  expect(damagedValues).toBeGreaterThan(100)
})

test('a string that the codec reads is written again, and junk in its place is refused or written too', () => {
  const MARK = 'a mark'
  let read = 0
  forAllSeeds((random) => {
    const { codec, wire } = generate(random, DROPPING)
    const input = wire()
    const fateOf = (path, replacement) => {
      const result = codec.decode(changed(input, path, () => replacement))
      if (result._tag === 'Left') return 'refused'
      return JSON.stringify(codec.encode(result.right)).includes(MARK) ? 'written' : 'dropped'
    }
    for (const path of pathsIn(input).filter((own) => typeof at(input, own) === 'string')) {
      const fates = [fateOf(path, MARK), fateOf(path, [[MARK]])]
      if (fates[0] === 'written') read++
      // Where both are dropped, the codec does not read the place.
      if (fates.includes('dropped'))
        expect(fates, `at ${path} in ${JSON.stringify(input)}`).toEqual(['dropped', 'dropped'])
    }
  })
  expect(read).toBeGreaterThan(200)
})
