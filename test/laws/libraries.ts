import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { DateFromNumber } from 'io-ts-types/lib/DateFromNumber.js'
import { fromNullable } from 'io-ts-types/lib/fromNullable.js'
import { NumberFromString } from 'io-ts-types/lib/NumberFromString.js'
import { nonEmptyArray } from 'io-ts-types/lib/nonEmptyArray.js'
import { optionFromNullable } from 'io-ts-types/lib/optionFromNullable.js'
import { withFallback } from 'io-ts-types/lib/withFallback.js'
import { withMessage } from 'io-ts-types/lib/withMessage.js'
import type { Libraries } from './kit.js'

const types = {
  DateFromNumber,
  fromNullable,
  NumberFromString,
  nonEmptyArray,
  optionFromNullable,
  withFallback,
  withMessage,
}

/** One version of polycodec, with the libraries that all versions share. */
export const librariesWith = ({ C, json, time = {} }): Libraries => ({
  C,
  json,
  time,
  t,
  E,
  types,
  bind: (make, ...args) => make(...args),
})
