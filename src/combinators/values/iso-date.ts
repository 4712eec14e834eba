import type { Codec } from '../../core/codec.js'
import { fail } from '../../core/failure.js'
import { stringNode } from '../../core/nodes.js'
import type { EncodeState } from '../../core/state.js'
import { make } from '../../entry/make.js'
import { refuse } from '../../run/encode/step.js'

const RFC_3339 =
  /^(\d{4})-(\d\d)-(\d\d)(?:[Tt ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d)(?:\.(\d+))?(?:[Zz]|([+-])([01]\d|2[0-3]):([0-5]\d)))?$/

const parse = (text: string): unknown => {
  const [, year, month, day, hour = 0, minute = 0, second = 0, fraction = '', sign, zoneHour = 0, zoneMinute = 0] =
    RFC_3339.exec(text) ?? []
  if (year === undefined)
    return fail('invalid_value', 'expected an RFC 3339 date or date-time, got another string', text)
  // `Date.UTC` would read the years below 100 as 19xx.
  const date = new Date(0)
  date.setUTCFullYear(Number(year), Number(month) - 1, Number(day))
  if (date.getUTCMonth() !== Number(month) - 1)
    return fail('invalid_value', 'expected a date, got a day that is not in the calendar', text)
  const offset = (sign === '-' ? -1 : 1) * (Number(zoneHour) * 60 + Number(zoneMinute))
  date.setUTCHours(Number(hour), Number(minute) - offset, Number(second), Number(fraction.slice(0, 3).padEnd(3, '0')))
  const inUtc = date.getUTCFullYear()
  return inUtc >= 0 && inUtc <= 9999
    ? date
    : fail('invalid_value', 'expected a date in the years 0 to 9999 in UTC', text)
}

const DAY = 86_400_000
const [DASH, DOT, ZERO, COLON, T, Z] = [45, 46, 48, 58, 84, 90] as const

const digit = (n: number, place: number): number => ZERO + (((n / place) | 0) % 10)

/** What `toISOString` gives, several times as fast. */
const format = (date: Date, state: EncodeState): string => {
  const time = date.getTime()
  if (Number.isNaN(time)) refuse(state, 'the date is invalid')
  const year = date.getUTCFullYear()
  if (year < 0 || year > 9999) return date.toISOString()
  const month = date.getUTCMonth() + 1
  const day = date.getUTCDate()
  const ms = (time - Math.floor(time / DAY) * DAY) | 0
  const hour = (ms / 3_600_000) | 0
  const minute = ((ms / 60_000) | 0) % 60
  const second = ((ms / 1000) | 0) % 60
  // biome-ignore format: a line for each part
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1), DASH,
    digit(month, 10), digit(month, 1), DASH,
    digit(day, 10), digit(day, 1), T,
    digit(hour, 10), digit(hour, 1), COLON,
    digit(minute, 10), digit(minute, 1), COLON,
    digit(second, 10), digit(second, 1), DOT,
    digit(ms, 100), digit(ms, 10), digit(ms, 1), Z,
  )
}

/**
 * An RFC 3339 date or date-time, as a `Date`. A date alone is midnight in UTC, and digits beyond
 * milliseconds are cut off. It is written as a date-time in UTC.
 *
 * @example
 * C.isoDate.decode('2021-02-30') // left: not in the calendar
 */
export const isoDate: Codec<Date, string> = /* @__PURE__ */ make(
  {
    kind: 'transform',
    inner: stringNode,
    decode: (text) => parse(text as string),
    encode: (date, state) => format(date as Date, state),
    is: (date) => date instanceof Date && (!Number.isNaN(date.getTime()) || 'loosely'),
    stateless: true,
    notes: {
      jsonSchema: { type: 'string', anyOf: [{ format: 'date-time' }, { format: 'date' }], pattern: RFC_3339.source },
    },
  },
  'isoDate',
)
