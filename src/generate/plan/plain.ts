import type { Place } from '../read/place.js'
import { isRequired, leavesOf, valueAt } from '../schema/inspect.js'
import {
  ANYTHING,
  type Cell,
  type Check,
  cellOf,
  isAnything,
  isNothing,
  type Kind,
  kindOf,
  kindsOf,
  type Plain,
  valuesOf,
} from '../schema/shape.js'
import { isImpossibleObject } from './overlap.js'
import type { Field, Plan } from './plan.js'

/** A tuple with more optional places than this is an array with a check, and not a union of tuples. */
const MAX_OPTIONAL_ITEMS = 4

const checked = (inner: Plan, checks: ReadonlyArray<Check>): Plan =>
  checks.length === 0 ? inner : { use: 'checked', inner, checks }

/** Whether a cell is any string that passes some checks, which can be the key of a record. */
const isFreeText = ({ shape }: Cell): boolean =>
  shape.form === 'plain' && shape.values === undefined && kindsOf(shape).join() === 'string'

const objectPlan = (at: Place, shape: Plain, checks: Check[]): Plan => {
  if (isImpossibleObject(shape)) return { use: 'never' }
  const { otherProperties: others } = shape
  const keys = shape.keys && !isAnything(shape.keys.shape) ? shape.keys : undefined
  const closed = others !== undefined && isNothing(others.shape)
  const fields = [...new Set([...shape.properties.keys(), ...shape.required])]
    .map((key): Field => {
      const cell = valueAt(shape, key) ?? cellOf(at, ANYTHING)
      return { ...shape.properties.get(key), key, cell, required: isRequired(shape, key) }
    })
    .filter(({ cell }) => !(closed && isNothing(cell.shape)))
  const isRecord = fields.length === 0 && !closed
  const key = isRecord && keys && isFreeText(keys) ? keys : undefined
  const all: Check[] = keys && !key ? [...checks, { on: 'object', name: 'propertyNames', args: [keys] }] : checks
  if (isRecord) return checked({ use: 'record', key, value: others ?? cellOf(at, ANYTHING) }, all)
  const invites = others ? isAnything(others.shape) : checks.some(({ name }) => name === 'patternProperties')
  return checked({ use: 'struct', fields, others: closed ? 'reject' : invites ? 'open' : (others ?? 'keep') }, all)
}

const arrayPlan = (at: Place, shape: Plain, checks: Check[]): Plan => {
  const { firstItems, otherItems } = shape
  const anything = cellOf(at, ANYTHING)
  const counts = (name: string): number[] =>
    checks.filter((check) => check.name === name).map(({ args }) => Number(args[0]))
  const closed = otherItems !== undefined && isNothing(otherItems.shape)
  if (firstItems.length === 0 && !closed) return checked({ use: 'array', item: otherItems ?? anything }, checks)
  const fewest = Math.max(0, ...counts('minItems'))
  const most = Math.min(closed ? firstItems.length : Number.POSITIVE_INFINITY, ...counts('maxItems'))
  if (fewest > most) return { use: 'never' }
  if (most > firstItems.length || most - fewest > MAX_OPTIONAL_ITEMS) {
    const args = otherItems ? [firstItems, otherItems] : [firstItems]
    return checked({ use: 'array', item: anything }, [...checks, { on: 'array', name: 'prefixItems', args }])
  }
  const uncounted = checks.filter(({ name }) => name !== 'minItems' && name !== 'maxItems')
  if (fewest === most) return checked({ use: 'tuple', items: firstItems.slice(0, most) }, uncounted)
  const members = Array.from({ length: most - fewest + 1 }, (_, extra) => {
    const exactly = ['minItems', 'maxItems'].map((name): Check => ({ on: 'array', name, args: [fewest + extra] }))
    return cellOf(at, { ...shape, checks: [...uncounted, ...exactly] })
  })
  return { use: 'union', members }
}

const planOfKind = (at: Place, shape: Plain, kind: Kind): Plan => {
  const checks = shape.checks.filter(({ on }) => on === kind)
  const values = valuesOf(shape)?.filter((value) => kindOf(value) === kind)
  if (kind === 'null') return { use: 'null' }
  if (values) return checked({ use: 'literals', values }, checks)
  if (kind === 'object') return objectPlan(at, shape, checks)
  if (kind === 'array') return arrayPlan(at, shape, checks)
  return checked({ use: kind === 'number' && shape.integer ? 'integer' : kind }, checks)
}

export const isNull = (cell: Cell): boolean => leavesOf(cell).every((leaf) => kindsOf(leaf).join() === 'null')

/** The plan for a schema with no alternatives but its types. */
export const plainPlan = (at: Place, shape: Plain): Plan => {
  if (isAnything(shape)) return { use: 'unknown' }
  const kinds = kindsOf(shape)
  if (kinds[0] === undefined) return { use: 'never' }
  if (kinds.length === 1) return planOfKind(at, shape, kinds[0])
  const only = (some: Kind[]): Cell => cellOf(at, { ...shape, kinds: some })
  return kinds.includes('null')
    ? { use: 'nullable', inner: only(kinds.filter((kind) => kind !== 'null')) }
    : { use: 'union', members: kinds.map((kind) => only([kind])) }
}
