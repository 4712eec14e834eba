import type * as E from 'fp-ts/lib/Either.js'
import * as C from 'polycodec'
import { expect } from 'vitest'

type Result<A> = E.Either<C.DecodeErrors, A>

/** The value of a decode that must succeed. */
export const right = <A>(result: Result<A>): A => {
  if (result._tag === 'Left') throw new Error(`expected a Right, got:\n${C.formatErrors(result.left)}`)
  return result.right
}

/** The errors of a decode that must fail. */
export const left = (result: Result<unknown>): C.DecodeErrors => {
  if (result._tag === 'Right') throw new Error('expected a Left, got a Right')
  return result.left
}

/** Each error as `code at path`, with the path's keys joined by `/`. */
export const faults = (result: Result<unknown>): string[] =>
  left(result).map(({ code, path }) => `${code} at /${path.join('/')}`)

export const report = (result: Result<unknown>): string => C.formatErrors(left(result))

/** `wire` decodes to `value`, which passes `is` and encodes to `written`. */
export const roundTrips = <A, O>(
  codec: C.Codec<A, O>,
  wire: unknown,
  value: NoInfer<A>,
  written: unknown = wire,
): void => {
  const decoded = right(codec.decode(wire))
  expect(decoded).toStrictEqual(value)
  expect(codec.is(decoded)).toBe(true)
  expect(codec.encode(decoded)).toStrictEqual(written)
}

/** Uses a codec until it is compiled, parts included. `wire` must be input that it takes. */
export const heat = <A, O>(codec: C.Codec<A, O>, wire: unknown): C.Codec<A, O> => {
  for (let count = 0; count < 420; count++) codec.encode(right(codec.decode(wire)))
  return codec
}
