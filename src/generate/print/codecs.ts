import type { Module } from '../plan/module.js'
import { Names } from '../plan/names.js'
import type { Field, Plan } from '../plan/plan.js'
import { leavesOf } from '../schema/inspect.js'
import { type Argument, Cell, isAnything, type Scalar } from '../schema/shape.js'
import type { Scope } from './scope.js'
import { array, call, literal, object, valueKey } from './syntax.js'

/** Prints the expression for a plan, with the name that messages and schemas made from the codec are to call it. */
export const codecPrinter = ({ planOf, nameOf }: Module, scope: Scope): ((plan: Plan, name?: string) => string) => {
  const ofCell = (cell: Cell): string => nameOf(cell) ?? ofPlan(planOf(cell))
  const combinator = (name: string, ...args: string[]): string => call(scope.polycodec(name), ...args)
  const table = (entries: ReadonlyArray<readonly [string, string]>): string =>
    object(entries.map(([key, value]) => `${valueKey(key)}: ${value}`))

  const argument = (value: Argument): string => {
    if (value instanceof Cell) return ofCell(value)
    return Array.isArray(value) ? array(value.map(argument)) : literal(value as Scalar)
  }

  const field = ({ cell, required }: Field): string => {
    if (!required) return combinator('optional', ofCell(cell))
    // A codec that takes undefined would let the key be absent.
    return leavesOf(cell).some(isAnything) ? call(scope.helper('present'), ofCell(cell)) : ofCell(cell)
  }

  const struct = ({ fields, others }: Extract<Plan, { use: 'struct' }>, named: string[]): string => {
    const declared = table(fields.map((one) => [one.key, field(one)]))
    if (others instanceof Cell)
      return combinator(
        'merge',
        combinator('struct', declared),
        combinator('record', scope.ioTs('string'), ofCell(others)),
      )
    return combinator(
      'struct',
      declared,
      `{ ${[...named, `unknownKeys: '${others === 'reject' ? 'reject' : 'keep'}'`].join(', ')} }`,
    )
  }

  const literals = (values: ReadonlyArray<Scalar>): string => {
    if (values.length > 1 && values.every((value) => typeof value === 'string'))
      return call(scope.ioTs('keyof'), table(values.map((value) => [value, 'null'])))
    const each = values.map((value) => call(scope.ioTs('literal'), literal(value)))
    return each.length === 1 ? each.join() : combinator('union', array(each))
  }

  const ofPlan = (plan: Plan, named: string[] = []): string => {
    switch (plan.use) {
      case 'never':
        return scope.helper('nothing')
      case 'integer':
        return scope.helper('integer')
      case 'literals':
        return literals(plan.values)
      case 'array':
        return combinator('array', ofCell(plan.item))
      case 'tuple':
        return combinator('tuple', array(plan.items.map(ofCell)))
      case 'record':
        return combinator('record', plan.key ? ofCell(plan.key) : scope.ioTs('string'), ofCell(plan.value))
      case 'struct':
        return struct(plan, named)
      case 'checked':
        return plan.checks.reduce(
          (inner, { name, args }) => call(scope.helper(name), inner, ...args.map(argument)),
          ofPlan(plan.inner),
        )
      case 'nullable':
        return combinator('nullable', ofCell(plan.inner))
      case 'union':
        return combinator('union', array(plan.members.map(ofCell)))
      case 'exactlyOne':
        return call(scope.helper('exactlyOne'), array(plan.members.map(ofCell)))
      case 'deducedUnion': {
        const names = new Names()
        const members = plan.members.map(
          (cell, index) => [names.take(nameOf(cell) ?? `option${index + 1}`), ofCell(cell)] as const,
        )
        return combinator('deducedUnion', table(members))
      }
      case 'taggedUnion':
        return combinator(
          'taggedUnion',
          literal(plan.key),
          table([...plan.members].map(([label, cell]) => [label, ofCell(cell)])),
          ...named.map((option) => `{ ${option} }`),
        )
      default:
        return scope.ioTs(plan.use)
    }
  }
  return (plan, name) => {
    if (name === undefined) return ofPlan(plan)
    const option = `name: ${literal(name)}`
    const takesName = plan.use === 'taggedUnion' || (plan.use === 'struct' && !(plan.others instanceof Cell))
    return takesName ? ofPlan(plan, [option]) : combinator('annotate', ofPlan(plan), `{ ${option} }`)
  }
}
