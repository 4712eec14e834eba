import { type Argument, Cell, type Check, type Notes, type Scalar } from '../schema/shape.js'

export interface Field extends Notes {
  readonly key: string
  readonly cell: Cell
  readonly required: boolean
}

/** Which combinator stands for a cell. Its codec and its type are both printed from this, so that they agree. */
export type Plan =
  | { readonly use: 'unknown' | 'never' | 'null' | 'boolean' | 'string' | 'number' | 'integer' }
  | { readonly use: 'literals'; readonly values: ReadonlyArray<Scalar> }
  | { readonly use: 'array'; readonly item: Cell }
  | { readonly use: 'tuple'; readonly items: ReadonlyArray<Cell> }
  | { readonly use: 'record'; readonly key: Cell | undefined; readonly value: Cell }
  /** `others` is `'keep'` where the spec is silent and `'open'` where it invites more keys, which the type then shows. */
  | {
      readonly use: 'struct'
      readonly fields: ReadonlyArray<Field>
      readonly others: 'keep' | 'open' | 'reject' | Cell
    }
  | { readonly use: 'checked'; readonly inner: Plan; readonly checks: ReadonlyArray<Check> }
  | { readonly use: 'nullable'; readonly inner: Cell }
  | { readonly use: 'union' | 'exactlyOne' | 'deducedUnion'; readonly members: ReadonlyArray<Cell> }
  | { readonly use: 'taggedUnion'; readonly key: string; readonly members: ReadonlyMap<string, Cell> }

export const cellsIn = (argument: Argument): Cell[] =>
  argument instanceof Cell ? [argument] : Array.isArray(argument) ? argument.flatMap(cellsIn) : []

/** The cells that a plan is made of, once for each use. */
export const partsOf = (plan: Plan): ReadonlyArray<Cell> => {
  switch (plan.use) {
    case 'array':
      return [plan.item]
    case 'tuple':
      return plan.items
    case 'record':
      return plan.key ? [plan.key, plan.value] : [plan.value]
    case 'struct':
      return [...plan.fields.map(({ cell }) => cell), ...(plan.others instanceof Cell ? [plan.others] : [])]
    case 'checked':
      return [...partsOf(plan.inner), ...plan.checks.flatMap(({ args }) => cellsIn(args))]
    case 'nullable':
      return [plan.inner]
    case 'union':
    case 'exactlyOne':
    case 'deducedUnion':
    case 'taggedUnion':
      return [...plan.members.values()]
    default:
      return []
  }
}
