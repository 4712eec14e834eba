import type { WirePath } from '../../core/node.js'
import { type Dict, put } from '../../core/objects.js'
import { both, either, escaped, isAnything, isNothing, NOTHING, type Schema } from '../keywords.js'
import { type Family, type Shape, type Slot, shape } from './shape.js'

const deeper = (path: WirePath): WirePath => path.slice(1) as unknown as WirePath

const having = ([key, ...rest]: ReadonlyArray<string>): Schema => ({
  type: 'object',
  required: [key],
  ...(rest.length > 0 && { properties: { [key as string]: having(rest) } }),
})

/** The schema under one key: that of the fields there, and the object that longer paths lead through. */
const propertyOf = (slots: ReadonlyArray<Slot>, required: ReadonlyArray<WirePath>): Schema => {
  const own = slots.filter(({ path }) => path.length === 1).map(({ schema }) => schema)
  const passing = slots.filter(({ path }) => path.length > 1)
  if (passing.length === 0) return both(own)
  const inner = shape({
    slots: passing.map((slot) => ({ ...slot, path: deeper(slot.path) })),
    needs: required.filter((path) => path.length > 1).map((path) => [deeper(path)]),
    closed: passing.every(({ sealed }) => sealed) ? [''] : [],
  })
  return both([...own, flatSchema(inner)])
}

/** The families, with one that takes nothing for each closed prefix that no `rest` covers. */
const familiesOf = ({ families, closed }: Shape): Family[] => {
  const covered = (start: string): boolean => families.some((own) => !own.numbered && start.startsWith(own.prefix))
  const refusals = closed.filter((prefix) => !covered(prefix))
  return [...families, ...refusals.map((prefix) => ({ prefix, numbered: false, schema: NOTHING }))]
}

/** Every pattern that matches a key applies to it, so each leaves out the keys that others have a better right to. */
const patternOf = (family: Family, keys: ReadonlyArray<string>, families: ReadonlyArray<Family>): string => {
  const { prefix, numbered } = family
  if (numbered) return `^${escaped(prefix)}[0-9]+$`
  const tail = (text: string): string => escaped(text.slice(prefix.length))
  const taken = [
    ...keys.filter((key) => key.startsWith(prefix)).map((key) => `${tail(key)}$`),
    ...families
      .filter((other) => other.prefix.startsWith(prefix) && (other.numbered || other.prefix !== prefix))
      .map((other) => tail(other.prefix) + (other.numbered ? '[0-9]+$' : '')),
  ]
  return `^${escaped(prefix)}${taken.length > 0 ? `(?!${[...new Set(taken)].join('|')})` : ''}`
}

const grouped = <A>(items: ReadonlyArray<A>, keyOf: (item: A) => string): Map<string, A[]> => {
  const groups = new Map<string, A[]>()
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item])
  return groups
}

/** The schema of a shape, without its choices. */
export const flatSchema = (whole: Shape): Schema => {
  const families = familiesOf(whole)
  const watching = families.some(({ numbered, schema }) => !numbered && !isAnything(schema))
  const slots = grouped(
    whole.slots.filter(({ ignored }) => watching || !ignored),
    ({ path }) => path[0],
  )
  const required = grouped(whole.needs.filter((paths) => paths.length === 1).flat(), (path) => path[0])
  const properties: Dict = {}
  for (const [key, own] of slots) put(properties, key, propertyOf(own, required.get(key) ?? []))

  const patternProperties: Dict = {}
  const others: Dict = {}
  const patterns = grouped(families, (family) =>
    family.numbered || family.prefix !== '' ? patternOf(family, [...slots.keys()], families) : '',
  )
  for (const [pattern, own] of patterns) {
    const schema = both(own.map((family) => family.schema))
    if (pattern !== '') patternProperties[pattern] = schema
    else others.additionalProperties = isNothing(schema) ? false : isAnything(schema) || schema
  }

  const alternatives = whole.needs.filter((paths) => paths.length > 1).map((paths) => either(paths.map(having)))
  const rules = [...alternatives, ...whole.rules]
  return {
    type: 'object',
    ...(slots.size > 0 && { properties }),
    ...(required.size > 0 && { required: [...required.keys()] }),
    ...(!isAnything(patternProperties) && { patternProperties }),
    ...others,
    ...(rules.length > 0 && { allOf: rules }),
  }
}
