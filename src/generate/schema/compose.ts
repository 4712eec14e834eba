import { isDict } from '../../core/objects.js'
import { entry } from '../entry.js'
import { show } from '../problem.js'
import type { Files } from '../read/files.js'
import { child, type Place, read, refuse, type Warn, where } from '../read/place.js'
import type { Spec } from '../read/spec.js'
import { type Composer, discriminated } from './discriminator.js'
import { enumsOf } from './enums.js'
import { Family, isNullable } from './family.js'
import { Intersections } from './intersect.js'
import { plainOf } from './keywords.js'
import { ANYTHING, Cell, cellOf, choiceOf, isAnything, NOTHING } from './shape.js'

const unchecked = (at: Place): Cell => cellOf(at, { ...ANYTHING, loose: true })

const orNull = (at: Place, cell: Cell): Cell =>
  isAnything(cell.shape)
    ? cell
    : choiceOf(at, [cell, cellOf(at, { ...ANYTHING, kinds: ['null'] })], { exclusive: false })

/** With `allOf` worked out, the properties that are unevaluated are just the additional ones. */
const sealed = (cell: Cell, others: Cell): Cell => {
  const { shape, at } = cell
  if (shape.form === 'choice')
    return choiceOf(
      at,
      shape.members.map((member) => sealed(member, others)),
      shape,
    )
  return shape.otherProperties
    ? cell
    : cellOf(at, { ...shape, implied: [...shape.implied, 'object'], otherProperties: others })
}

/** Whether `sealed` gives the verdict of the spec, in which each `anyOf` member that matches evaluates its keys. */
const canSeal = ({ shape }: Cell): boolean =>
  shape.form === 'plain'
    ? !shape.checks.some(({ name }) => name === 'patternProperties')
    : (shape.exclusive || shape.tagKey !== undefined) && shape.members.every(canSeal)

/** Reads the schemas of a spec into cells. */
export const composerFor = (files: Files, spec: Spec, warn: Warn): Composer => {
  const family = new Family(files, spec, warn)
  const intersections = new Intersections()
  // By the schema object itself, so that a YAML alias is read once however often it is used.
  const [cells, bases, names] = [new Map<unknown, Cell>(), new Map<unknown, Cell>(), new Map<unknown, string>()]
  for (const { name, place } of spec.schemas) entry(names, place.value, () => name)
  for (const { name, place } of spec.schemas) entry(names, family.resolve(place).value, () => name)

  const all = (at: Place, parts: Cell[]): Cell =>
    parts.length === 0 ? cellOf(at, ANYTHING) : parts.reduce((a, b) => intersections.both(a, b))

  const base = (schema: Place): Cell => {
    const parents = family
      .parentsOf(schema)
      .map((parent) => (family.isSubtype(schema, parent) ? baseAt(parent) : cellAt(parent)))
    if (family.isRemote(schema)) parents.push(unchecked(schema))
    if (!family.hasOwnKeywords(schema)) return all(schema, parents)
    const own = plainOf(schema, composer)
    return all(schema, [...parents, ...enumsOf(schema, own, warn), cellOf(schema, own)])
  }

  const whole = (schema: Place): Cell => {
    const discriminator = family.discriminatorOf(schema)
    const tagged = discriminator && discriminated(schema, discriminator, composer)
    const choices = ['oneOf', 'anyOf'].flatMap((keyword) => {
      const members = family.listed(schema, keyword).map(cellAt)
      if (members.length === 0 || (tagged && keyword === family.choiceKeyword(schema))) return []
      return [choiceOf(schema, members, { exclusive: keyword === 'oneOf' })]
    })
    let cell = all(schema, [tagged ?? baseAt(schema), ...choices])
    const unevaluated = child(schema, 'unevaluatedProperties')
    if (unevaluated.value !== undefined && family.hasOwnKeywords(schema)) {
      const conditional = ['if', 'dependentSchemas'].some((keyword) => read(schema, keyword) !== undefined)
      if (!conditional && canSeal(cell)) cell = sealed(cell, cellAt(unevaluated))
      else {
        warn(unevaluated, '"unevaluatedProperties" is not checked beside anyOf, if or patternProperties')
        cell = all(schema, [cell, unchecked(schema)])
      }
    }
    return isNullable(schema) ? orNull(schema, cell) : cell
  }

  const cached = (table: Map<unknown, Cell>, schema: Place, define: (schema: Place) => Cell): Cell => {
    const { value } = schema
    if (typeof value === 'boolean') return entry(table, where(schema), () => cellOf(schema, value ? ANYTHING : NOTHING))
    if (!isDict(value)) return refuse(schema, `expected a schema, got ${show(value)}`)
    return entry(table, value, () => new Cell(schema, () => define(schema)))
  }
  const baseAt = (place: Place): Cell => cached(bases, place, base)
  const cellAt = (place: Place): Cell => cached(cells, family.resolve(place), whole)
  const nameAt = (place: Place): string | undefined => names.get(place.value)

  const composer: Composer = { dialect: spec.dialect, warn, family, intersections, cellAt, baseAt, nameAt }
  return composer
}
