import { escaped } from '../keywords.js'

// JSON Schema speaks of unlisted keys by regular expressions, and the plan's tables of one key at a time. So the keys
// are cut into ranges in which the tables cannot tell one from another, and one key stands for each range.

/** The keys with a prefix and then a number, or all keys with a prefix. */
export interface KeyRange {
  readonly prefix: string
  readonly numbered: boolean
}

/** What no declared key ends in. */
const UNDECLARED = '\u0000'

export const isInRange = ({ prefix, numbered }: KeyRange, key: string): boolean =>
  key.startsWith(prefix) && (!numbered || /^\d+$/.test(key.slice(prefix.length)))

/** A key that is in the range, and in no narrower one. */
export const sampleOf = ({ prefix, numbered }: KeyRange): string => prefix + (numbered ? '0' : UNDECLARED)

/** The narrowest of the ranges that the key is in. */
export const rangeOf = <R extends KeyRange>(key: string, ranges: ReadonlyArray<R>): R | undefined => {
  const around = ranges.filter((range) => isInRange(range, key))
  const longestFirst = around.toSorted((a, b) => b.prefix.length - a.prefix.length)
  return around.find(({ numbered }) => numbered) ?? longestFirst[0]
}

export const distinctRanges = (ranges: ReadonlyArray<KeyRange>): KeyRange[] => {
  const byName = new Map(ranges.map(({ prefix, numbered }) => [`${numbered} ${prefix}`, { prefix, numbered }]))
  return [...byName.values()]
}

/** Every expression that matches a key applies to it, so each leaves out the listed keys and the narrower ranges. */
export const expressionOf = (own: KeyRange, listed: ReadonlyArray<string>, all: ReadonlyArray<KeyRange>): string => {
  const { prefix, numbered } = own
  if (numbered) return `^${escaped(prefix)}[0-9]+$`
  const tail = (text: string): string => escaped(text.slice(prefix.length))
  const keys = listed.filter((key) => key.startsWith(prefix)).map((key) => `${tail(key)}$`)
  const ranges = all.flatMap((other) => {
    if (other.numbered && isInRange(other, prefix)) return ['[0-9]*$']
    if (other === own || !other.prefix.startsWith(prefix)) return []
    return [tail(other.prefix) + (other.numbered ? '[0-9]+$' : '')]
  })
  const excluded = [...new Set([...keys, ...ranges])]
  return `^${escaped(prefix)}${excluded.length > 0 ? `(?!${excluded.join('|')})` : ''}`
}
