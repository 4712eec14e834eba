import type { Warn } from '../read/place.js'
import { isRequired } from '../schema/inspect.js'
import type { Cell } from '../schema/shape.js'
import { apart, everyPair, hasFormat } from './overlap.js'
import { cellsIn, type Plan, partsOf } from './plan.js'

/** Counting the members that match decodes a value again, so each `oneOf` around another doubles the work. */
const MAX_NESTED_COUNTS = 6

interface Traits {
  /** The codec takes more than the schema. */
  readonly loose: boolean
  readonly nestedCounts: number
}

const takesMore = ({ shape }: Cell): boolean =>
  shape.form === 'plain' && (shape.loose === true || [...shape.required].some((key) => !isRequired(shape, key)))

/** Why it would do harm to refuse input that matches two members: valid input would be refused, or decoding would hang. */
const harmIn = (plan: Plan, { loose, nestedCounts }: Traits, recursive: boolean): string | undefined => {
  if (loose) return 'are not checked in full'
  if (plan.use !== 'exactlyOne') return undefined
  if (recursive) return 'are recursive'
  return nestedCounts < MAX_NESTED_COUNTS ? undefined : 'have many levels of oneOf'
}

/** A check decodes by itself, outside the limits on depth, so it must not lead back to the schema that it is on. */
const withoutRecursiveChecks = (cell: Cell, plan: Plan, cycle: ReadonlySet<Cell>, warn: Warn): Plan | undefined => {
  if (plan.use !== 'checked') return undefined
  const dropped = plan.checks.filter(({ args }) => cellsIn(args).some(({ target }) => cycle.has(target)))
  for (const { name } of dropped) warn(cell.at, `"${name}" is not checked here, because it leads back to this schema`)
  return dropped.length > 0 ? { ...plan, checks: plan.checks.filter((check) => !dropped.includes(check)) } : undefined
}

const withoutCount = (cell: Cell, plan: Plan, harm: string | undefined, warn: Warn): Plan | undefined => {
  if ((plan.use !== 'exactlyOne' && plan.use !== 'deducedUnion') || everyPair(plan.members, apart)) return undefined
  if (harm !== undefined) {
    warn(cell.at, `the members of this oneOf ${harm} and may overlap, so input that matches several is accepted`)
    return { use: 'union', members: plan.members }
  }
  if (plan.use === 'exactlyOne' && !everyPair(plan.members, (a, b) => apart(a, b) || hasFormat(a) === hasFormat(b)))
    warn(cell.at, 'formats are not checked, so input may match two members of this oneOf and be refused; use anyOf')
  return undefined
}

/** Plans that check less, for the cells whose own would do harm. `groups` has parts before what they are parts of. */
export const relaxedPlans = (
  groups: ReadonlyArray<Cell[]>,
  planOf: (cell: Cell) => Plan,
  warn: Warn,
): Map<Cell, Plan> => {
  const traits = new Map<Cell, Traits>()
  const relaxed = new Map<Cell, Plan>()
  const relax = (group: Cell[], attempt: (cell: Cell, plan: Plan) => Plan | undefined): boolean => {
    const before = relaxed.size
    for (const cell of group) {
      const plan = attempt(cell, planOf(cell))
      if (plan) relaxed.set(cell, plan)
    }
    return relaxed.size > before
  }
  for (const group of groups) {
    const cycle = new Set(group)
    const parts = group.flatMap((cell) => partsOf(planOf(cell))).map(({ target }) => target)
    const recursive = parts.some((part) => cycle.has(part))
    const below = parts.flatMap((part) => traits.get(part) ?? [])
    const lostChecks = relax(group, (cell, plan) => withoutRecursiveChecks(cell, plan, cycle, warn))
    const loose = lostChecks || group.some(takesMore) || below.some((part) => part.loose)
    const nestedCounts = below.reduce((most, part) => Math.max(most, part.nestedCounts), 0)
    const lostCounts = relax(group, (cell, plan) =>
      withoutCount(cell, plan, harmIn(plan, { loose, nestedCounts }, recursive), warn),
    )
    const counts = Number(group.some((cell) => planOf(cell).use === 'exactlyOne'))
    for (const cell of group) traits.set(cell, { loose: loose || lostCounts, nestedCounts: nestedCounts + counts })
  }
  return relaxed
}
