import { type Dict, put } from '../../core/objects.js'
import type { WirePath } from '../../declare/node.js'
import { hasRestFor } from '../../plan/key-table.js'
import { both, escaped, isAnything, isNothing, NOTHING, oneOfValues, type Schema } from '../keywords.js'
import type { Job } from '../location.js'
import { narrowedBy } from '../narrow.js'
import { type Fragment, join, type PathSchema, type PrefixSchema } from './fragment.js'
import { isPlainNeed, needAsBranches, needsAsKeywords } from './need-keywords.js'
import { keysMentioned } from './owned-keys.js'

const deeper = (path: WirePath): WirePath => path.slice(1) as unknown as WirePath

const grouped = <A>(items: ReadonlyArray<A>, keyOf: (item: A) => string): Map<string, A[]> => {
  const groups = new Map<string, A[]>()
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item])
  return groups
}

/** The schema under one key: that of the fields there, and the object that longer paths lead through. */
const propertyOf = (entries: ReadonlyArray<PathSchema>, required: ReadonlyArray<WirePath>, job: Job): Schema => {
  const own = entries.filter(({ path }) => path.length === 1).map(({ schema }) => schema)
  const passing = entries.filter(({ path }) => path.length > 1)
  if (passing.length === 0) return both(own)
  const inner = join({
    entries: passing.map((entry) => ({ ...entry, path: deeper(entry.path) })),
    needs: required.filter((path) => path.length > 1).map((path) => ({ paths: [deeper(path)] })),
    // A field that reads the whole object judges its keys itself.
    closed: own.length === 0 && passing.every(({ sealed }) => sealed) ? [''] : [],
  })
  return both([...own, flatSchema(inner, job)])
}

/** The patterns, with one that takes nothing for each closed prefix that no `rest` covers. */
const patternsOf = ({ patterns, closed }: Fragment): PrefixSchema[] => {
  const keys = keysMentioned(join({ patterns }))
  const refused = closed.filter((prefix) => !hasRestFor(keys, prefix))
  return [...patterns, ...refused.map((prefix) => ({ prefix, numbered: false, schema: NOTHING }))]
}

/** Every expression that matches a key applies to it, so each leaves out the keys that others have a better right to. */
const expressionOf = (own: PrefixSchema, listed: ReadonlyArray<string>, all: ReadonlyArray<PrefixSchema>): string => {
  const { prefix, numbered } = own
  if (numbered) return `^${escaped(prefix)}[0-9]+$`
  const tail = (text: string): string => escaped(text.slice(prefix.length))
  const taken = [
    ...listed.filter((key) => key.startsWith(prefix)).map((key) => `${tail(key)}$`),
    ...all
      .filter((other) => other.prefix.startsWith(prefix) && (other.numbered || other.prefix !== prefix))
      .map((other) => tail(other.prefix) + (other.numbered ? '[0-9]+$' : '')),
  ]
  return `^${escaped(prefix)}${taken.length > 0 ? `(?!${[...new Set(taken)].join('|')})` : ''}`
}

/** The schema of a fragment, without its splits. */
export const flatSchema = (whole: Fragment, job: Job): Schema => {
  const patterns = patternsOf(whole)
  const judges = patterns.some(({ numbered, schema }) => !numbered && !isAnything(schema))
  const entries = grouped(
    whole.entries.filter(({ ignored }) => judges || !ignored),
    ({ path }) => path[0],
  )
  const required = grouped(
    whole.needs.filter(isPlainNeed).flatMap(({ paths }) => paths),
    (path) => path[0],
  )

  const properties: Dict = {}
  const patternProperties: Dict = {}
  const forbidden: string[] = []
  for (const [key, own] of entries) {
    const schema = propertyOf(own, required.get(key) ?? [], job)
    if (job.selfContained && isNothing(schema)) forbidden.push(key)
    else if (job.selfContained && own.every(({ ignored }) => ignored)) patternProperties[`^${escaped(key)}$`] = schema
    else put(properties, key, schema)
  }

  const others: Dict = {}
  const expressions = grouped(patterns, (own) =>
    own.numbered || own.prefix !== '' ? expressionOf(own, [...entries.keys()], patterns) : '',
  )
  for (const [expression, own] of expressions) {
    const schema = both(own.map((pattern) => pattern.schema))
    if (expression !== '') patternProperties[expression] = schema
    else others.additionalProperties = isNothing(schema) ? false : isAnything(schema) || schema
  }

  const schema = {
    type: 'object',
    ...(!isAnything(properties) && { properties }),
    ...(required.size > 0 && { required: [...required.keys()] }),
    ...(!isAnything(patternProperties) && { patternProperties }),
    ...others,
    ...(forbidden.length > 0 && { propertyNames: { not: oneOfValues(forbidden) } }),
  }
  const needs = whole.needs.filter((need) => !isPlainNeed(need))
  if (job.selfContained) return [needsAsKeywords(needs), ...whole.conditions].reduce(narrowedBy, schema)
  const allOf = [...needs.map(needAsBranches), ...whole.conditions]
  return allOf.length > 0 ? { ...schema, allOf } : schema
}
