import type { Module } from '../plan/module.js'
import type { Plan } from '../plan/plan.js'
import { Cell } from '../schema/shape.js'
import { array, docComment, fitsOnLine, indent, literal, objectType, typeKey } from './syntax.js'

/** The alternatives of a type. They are kept apart until it is known where they go. */
type Alternatives = ReadonlyArray<string>

/** A type with the space or the line break that goes before it. */
const spaced = (alternatives: Alternatives): string =>
  fitsOnLine(alternatives) || alternatives.filter((one) => one !== 'null').length === 1
    ? ` ${alternatives.join(' | ')}`
    : alternatives.map((one) => `\n${indent(`| ${one.replaceAll('\n', '\n  ')}`)}`).join('')

/** Prints the right side of a type alias. Types are written out, since inferred ones outgrow the compiler's limits. */
export const typePrinter = ({ planOf, nameOf }: Module): ((plan: Plan | string) => string) => {
  const ofCell = (cell: Cell): Alternatives => {
    const name = nameOf(cell)
    return name === undefined ? ofPlan(planOf(cell)) : [name]
  }
  const dictionary = (value: Alternatives): string => `[key: string]:${spaced(value)}`

  const struct = ({ fields, others }: Extract<Plan, { use: 'struct' }>): string => {
    const members = fields.map(
      (field) => `${docComment(field)}${typeKey(field.key)}${field.required ? '' : '?'}:${spaced(ofCell(field.cell))}`,
    )
    if (others instanceof Cell) return `(${objectType(members)} & ${objectType([dictionary(ofCell(others))])})`
    if (others === 'open') return objectType([...members, dictionary(['unknown'])])
    return members.length === 0 ? '{}' : objectType(members)
  }

  const ofPlan = (plan: Plan): Alternatives => {
    switch (plan.use) {
      case 'never':
        // No JSON value is undefined, and a codec of `never` could not be part of another.
        return ['undefined']
      case 'integer':
        return ['number']
      case 'literals':
        return plan.values.map(literal)
      case 'array': {
        const item = ofCell(plan.item)
        return [item.length === 1 ? `${item[0]}[]` : `(${item.join(' | ')})[]`]
      }
      case 'tuple':
        return [array(plan.items.map((item) => ofCell(item).join(' | ')))]
      case 'record':
        return [objectType([dictionary(ofCell(plan.value))])]
      case 'struct':
        return [struct(plan)]
      case 'checked':
        return ofPlan(plan.inner)
      case 'nullable':
        return [...new Set([...ofCell(plan.inner), 'null'])]
      case 'union':
      case 'exactlyOne':
      case 'deducedUnion':
      case 'taggedUnion':
        return [...new Set([...plan.members.values()].flatMap(ofCell))]
      default:
        return [plan.use]
    }
  }
  return (plan) => spaced(typeof plan === 'string' ? [plan] : ofPlan(plan))
}
