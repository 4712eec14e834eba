// By hand, a regular expression finds the parts, and Date or Temporal makes the value. Node 20 needs the polyfill.
import 'temporal-polyfill/global'
import { load } from '../library.mjs'
import { isNumber, isString } from '../parts.mjs'

const { date, duration, instant, plainDate, plainDateTime, plainTime, zonedDateTime } = await load('polycodec/time')

const iso = (index) => new Date(1_700_000_000_000 + index * 98_765_432).toISOString()

const DAY = '\\d{4}-\\d\\d-\\d\\d'
const CLOCK = '\\d\\d:\\d\\d(?::[0-5]\\d(?:\\.\\d{1,9})?)?'
const OFFSET = '(?:Z|[+-]\\d\\d(?::?\\d\\d)?)'
const INSTANT = new RegExp(`^${DAY}[T ]${CLOCK}${OFFSET}$`)

const isDate = (value) => value instanceof Date && !Number.isNaN(value.getTime())

/** `Date` would roll 30 February over into March. */
const isInCalendar = (day) => new Date(day).getUTCDate() === Number(day.slice(8))

const temporalRow = (codec, Type, source, input, bad) => {
  const form = new RegExp(`^${source}$`)
  const decode = (text) => {
    try {
      return isString(text) && form.test(text) ? Type.from(text) : undefined
    } catch {
      return undefined
    }
  }
  return { codec, input, decode, encode: String, is: (value) => value instanceof Type, comparable: String, bad }
}

export default {
  date: {
    codec: date(),
    input: (index) => iso(index).replace('Z', '+0000'),
    decode: (text) => {
      const value = isString(text) && INSTANT.test(text) && isInCalendar(text.slice(0, 10)) && new Date(text)
      return isDate(value) ? value : undefined
    },
    encode: (value) => value.toISOString(),
    is: isDate,
    bad: ['2023-02-29T10:20Z', '2024-03-05T10:20'],
  },

  'date, timestamp': {
    codec: date({ timestamp: 'millis' }),
    input: (index) => Date.parse(iso(index)),
    decode: (millis) => (isNumber(millis) && Math.abs(millis) <= 8.64e15 ? new Date(Math.floor(millis)) : undefined),
    encode: (value) => value.getTime(),
    is: isDate,
    bad: [1e16],
  },

  'date, pattern': {
    codec: date({ pattern: 'dd.MM.yyyy HH:mm', offset: 'Z' }),
    input: (index) => iso(index).replace(/^(\d+)-(\d+)-(\d+)T(.{5}).*/, '$3.$2.$1 $4'),
    decode: (text) => {
      const parts = isString(text) && /^(\d\d)\.(\d\d)\.(\d{4}) ((?:[01]\d|2[0-3]):[0-5]\d)$/.exec(text)
      const day = parts && `${parts[3]}-${parts[2]}-${parts[1]}`
      return day && isInCalendar(day) ? new Date(`${day}T${parts[4]}Z`) : undefined
    },
    encode: (value) => value.toISOString().replace(/^(\d+)-(\d+)-(\d+)T(.{5}).*/, '$3.$2.$1 $4'),
    is: (value) => isDate(value) && value.getTime() % 60_000 === 0,
    bad: ['30.02.2024 10:20', '05.03.2024 24:00'],
  },

  instant: temporalRow(instant(), Temporal.Instant, `${DAY}[T ]${CLOCK}${OFFSET}`, iso, ['2016-12-31T23:59:60Z']),

  zonedDateTime: temporalRow(
    zonedDateTime(),
    Temporal.ZonedDateTime,
    `${DAY}[T ]${CLOCK}${OFFSET}\\[[\\w/]+\\]`,
    (index) => Temporal.Instant.from(iso(index)).toZonedDateTimeISO('Europe/Oslo').toString(),
    ['2024-07-05T10:20+01:00[Europe/Oslo]'],
  ),

  plainDate: temporalRow(plainDate(), Temporal.PlainDate, DAY, (index) => iso(index).slice(0, 10), ['2023-02-29']),

  plainTime: temporalRow(plainTime(), Temporal.PlainTime, CLOCK, (index) => iso(index).slice(11, -1), ['24:00']),

  plainDateTime: temporalRow(
    plainDateTime(),
    Temporal.PlainDateTime,
    `${DAY}[T ]${CLOCK}`,
    (index) => iso(index).slice(0, -1),
    ['2024-03-05T10:20Z'],
  ),

  duration: temporalRow(duration(), Temporal.Duration, '-?P[\\dYMWDTHS.]+', (index) => `PT${index}H30M1.5S`, ['PT']),
}
