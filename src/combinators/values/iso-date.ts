import type { Codec } from '../../core/codec.js'
import { fail } from '../../core/failure.js'
import { stringNode } from '../../core/nodes.js'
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
  return date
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
    encode: (date, state) =>
      Number.isNaN((date as Date).getTime()) ? refuse(state, 'the date is invalid') : (date as Date).toISOString(),
    is: (date) => date instanceof Date && (!Number.isNaN(date.getTime()) || 'loosely'),
    stateless: true,
    notes: {
      jsonSchema: { type: 'string', anyOf: [{ format: 'date-time' }, { format: 'date' }], pattern: RFC_3339.source },
    },
  },
  'isoDate',
)
