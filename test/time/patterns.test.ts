import 'temporal-polyfill/global'
import * as C from 'polycodec'
import * as time from 'polycodec/time'
import { expect, test } from 'vitest'
import { patternOf } from '../../src/time/time-pattern.js'
import { forAllSeeds, type Random } from '../laws/random.js'

const MAKERS = { ...time }
const BETWEEN = ['', '', ' ', ' ', '-', '-', '.', ':', ':', "'T'", "''", '1', '[ ]', '[:]']
const OFFSETS = [undefined, 'Z', 'Z', '+01:00', '-09:30', '+05:45', '+00:19:32', 'Europe/Oslo']
const YEARS = [-271_820, -1, 0, 1, 99, 1893, 1969, 1999, 2000, 2000, 2024, 2024, 2099, 2100, 9999, 10_000, 275_759]
const STEPS = [1n, 10n ** 3n, 10n ** 6n, 10n ** 8n, 10n ** 9n, 60n * 10n ** 9n, 3600n * 10n ** 9n, 86_400n * 10n ** 9n]

const dateLetters = ({ one }: Random) => [
  one(['y', 'yy', 'yyy', 'yyyy', 'yyyy', 'u', 'uu', 'uuuu']),
  one(['M', 'MM', 'MMM', 'MMMM']),
  one(['d', 'dd']),
  ...one([[], [], [], ['E'], ['EEEE'], ['yy']]),
]

const clockLetters = ({ one, int }: Random) => [
  ...one([['H'], ['HH'], ['k'], ['kk'], ['h', 'a'], ['hh', 'a'], ['K', 'a'], ['HH', 'h']]),
  ...[one(['m', 'mm']), one(['s', 'ss']), 'S'.repeat(1 + int(9)), 'S'].slice(0, one([0, 1, 1, 2, 2, 3, 3, 4])),
]

const placeLetters = ({ one }: Random) =>
  one([[], [], [one(['X', 'XX', 'XXX', 'XXXX', 'XXXXX', 'x', 'xxx', 'Z', 'VV'])], ['X', 'xxx']])

const patternFor = (random: Random, name: string): string => {
  const isPoint = !name.startsWith('plain')
  const letters = [
    ...(name === 'plainTime' ? [] : dateLetters(random)),
    ...(name === 'plainDate' || (isPoint && random.int(5) === 0) ? [] : clockLetters(random)),
    ...(isPoint ? placeLetters(random) : []),
  ]
  const ordered = random.maybe() ? letters : random.shuffled(letters)
  return ordered.map((run) => (random.int(10) === 0 ? `[${run}]` : run) + random.one(BETWEEN)).join('')
}

/** Near the ends of years, and in whole units of the codec's own clock. */
const momentIn = (random: Random, offset: string | undefined): Temporal.ZonedDateTime => {
  const zone = offset === undefined || offset === 'Z' || offset === '+00:19:32' ? 'UTC' : offset
  const newYear = Temporal.ZonedDateTime.from({ year: random.one(YEARS), month: 1, day: 1, timeZone: zone })
  const day = newYear.add({ days: random.one([0, 0, random.int(365)]) })
  const steps = BigInt(random.one([0, -1, 1, random.int(24), random.int(80)]))
  return new Temporal.ZonedDateTime(day.epochNanoseconds + steps * random.one(STEPS), zone)
}

const VALUES = {
  date: (moment) => new Date(moment.epochMilliseconds),
  instant: (moment) => moment.toInstant(),
  zonedDateTime: (moment) => moment,
  plainDate: (moment) => moment.toPlainDate(),
  plainTime: (moment) => moment.toPlainTime(),
  plainDateTime: (moment) => moment.toPlainDateTime(),
}

const attempt = (run) => {
  try {
    return run()
  } catch (error) {
    if (error instanceof C.EncodeError || error instanceof C.DefinitionError) return undefined
    throw error
  }
}

/** A part that stands twice in the same letters loses nothing, but leaves the verdict to the round trip. */
const doubled = (pattern: string, name: string): string => `${name === 'plainTime' ? 'a_a' : 'E_E'}_${pattern}`

test('what the letters of a pattern tell of a value is what writing it and reading it back would', () => {
  const counts = { told: 0, untold: 0, held: 0, lost: 0 }
  forAllSeeds((random) => {
    const name = random.one(['date', 'date', 'date', ...Object.keys(VALUES)])
    const pattern = patternFor(random, name)
    const offset = name.startsWith('plain') ? undefined : random.one(OFFSETS)
    random.source = () => `${name}(${JSON.stringify({ pattern, offset })})`
    const codec = attempt(() => MAKERS[name]({ pattern, offset }))
    if (codec === undefined) return
    const byRoundTrip = MAKERS[name]({ pattern: doubled(pattern, name), offset })
    expect(patternOf(doubled(pattern, name)).capacity).toBeUndefined()
    counts[patternOf(pattern).capacity ? 'told' : 'untold']++
    for (let count = 0; count < 12; count++) {
      const value = VALUES[name](momentIn(random, offset))
      const text = attempt(() => byRoundTrip.encode(value))?.replace(/^[^_]+_[^_]+_/, '')
      expect([codec.is(value), attempt(() => codec.encode(value))], String(value)).toEqual([text !== undefined, text])
      counts[text === undefined ? 'lost' : 'held']++
    }
  }, 2000)
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(100)
})

test.each([
  'dd.MM.yyyy HH:mm',
  'MMM d, yyyy, h:mm:ss a',
  "yyyy-MM-dd'T'HH:mm:ss[.SSS][XXX]",
  'yyyyMMddHHmmss',
  'M/d/yy',
])('%s needs no round trip', (pattern) => {
  expect(patternOf(pattern).capacity).toBeDefined()
})

test('a date that is invalid, or has digits noted beside it, is judged by those', () => {
  const Micros = time.date({ pattern: 'yyyy-MM-dd HH:mm:ss.SSSSSS', offset: 'Z' })
  const text = '2024-03-05 10:20:30.123456'
  const { right: value } = Micros.decode(text)
  expect([Micros.is(value), Micros.encode(value), Micros.is(new Date(Number.NaN))]).toEqual([true, text, false])
})
