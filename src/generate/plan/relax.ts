import type { Warn } from '../read/place.js'
import { isRequired } from '../schema/labels.js'
import type { Cell } from '../schema/shape.js'
import { apart, everyPair } from './overlap.js'
import { type Plan, partsOf } from './plan.js'

const takesMore = ({ shape }: Cell): boolean =>
  shape.form === 'plain' && (shape.loose === true || [...shape.required].some((key) => !isRequired(shape, key)))

/**
 * Other plans for each `oneOf` in which it would do harm to refuse input that matches two members. Where a member takes
 * more than its schema, valid input would be refused. Under recursion, counting would double the work at each level.
 */
export const relaxedPlans = (
  groups: ReadonlyArray<Cell[]>,
  planOf: (cell: Cell) => Plan,
  recursive: ReadonlySet<Cell>,
  warn: Warn,
): Map<Cell, Plan> => {
  const loose = new Set<Cell>()
  const relaxed = new Map<Cell, Plan>()
  for (const group of groups) {
    const isLoose = group.some(
      (cell) => takesMore(cell) || partsOf(planOf(cell)).some((part) => loose.has(part.target)),
    )
    for (const cell of group) {
      const plan = planOf(cell)
      if (isLoose) loose.add(cell)
      if (plan.use !== 'exactlyOne' && plan.use !== 'deducedUnion') continue
      const harmful = isLoose || (plan.use === 'exactlyOne' && recursive.has(cell))
      if (!harmful || everyPair(plan.members, apart)) continue
      relaxed.set(cell, { use: 'union', members: plan.members })
      const reason = isLoose ? 'are not checked in full' : 'are recursive'
      warn(cell.at, `the members of this oneOf ${reason} and may overlap, so input that matches several is accepted`)
    }
    if (group.some((cell) => relaxed.has(cell))) for (const cell of group) loose.add(cell)
  }
  return relaxed
}
