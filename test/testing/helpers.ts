import * as fc from 'fast-check'
import { arbitrary } from 'polycodec/testing'
import { expect } from 'vitest'
import { right } from '../helpers.js'

export const sample = (codec, options?, numRuns = 40) => fc.sample(arbitrary(codec, options), { seed: 1, numRuns })

/** Draws values, each of which must pass `is` and come back through JSON. */
export const drawn = (codec, options?, numRuns?) => {
  const values = sample(codec, options, numRuns)
  for (const value of values) {
    expect(codec.is(value)).toBe(true)
    expect(right(codec.decode(JSON.parse(JSON.stringify(codec.encode(value)))))).toEqual(value)
  }
  return values
}

/** The value that a failing property shrinks to. */
export const smallest = (codec, fails) =>
  fc.check(
    fc.property(arbitrary(codec), (value) => !fails(value)),
    { seed: 1, numRuns: 300 },
  ).counterexample?.[0]
