// Dates, times and durations, as RFC 3339 writes them.

const DATE = /^\d{4}-\d\d-\d\d$/
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/

/** The grammar lets no unit be skipped between two that are there: `PT1H2S` is written `PT1H0M2S`. */
const DURATION =
  /^P(?:\d+W|(?=.)(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)?(?:T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S))?)$/

const MINUTES_IN_DAY = 1440
const CODE_OF_ZERO = 48

const twoDigits = (text: string, at: number): number =>
  (text.charCodeAt(at) - CODE_OF_ZERO) * 10 + (text.charCodeAt(at + 1) - CODE_OF_ZERO)

const daysIn = (year: number, month: number): number => {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31
}

export const isDate = (text: string): boolean => {
  if (!DATE.test(text)) return false
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2)
  const month = twoDigits(text, 5)
  const day = twoDigits(text, 8)
  return month >= 1 && month <= 12 && day >= 1 && day <= daysIn(year, month)
}

/** `08:30` as 510. */
const minutesOf = (text: string): number => twoDigits(text, 0) * 60 + twoDigits(text, 3)

const offsetOf = (time: string): number => {
  if (/z$/i.test(time)) return 0
  const minutes = minutesOf(time.slice(-5))
  return time.at(-6) === '-' ? -minutes : minutes
}

export const isTime = (text: string): boolean => {
  if (!TIME.test(text)) return false
  if (twoDigits(text, 6) < 60) return true
  // A leap second ends a day in UTC.
  const inUtc = (minutesOf(text) - offsetOf(text) + MINUTES_IN_DAY) % MINUTES_IN_DAY
  return inUtc === MINUTES_IN_DAY - 1
}

export const isDateTime = (text: string): boolean =>
  (text[10] === 'T' || text[10] === 't') && isDate(text.slice(0, 10)) && isTime(text.slice(11))

export const isDuration = (text: string): boolean => DURATION.test(text)
