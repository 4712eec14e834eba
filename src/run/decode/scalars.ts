import { type Failure, fail } from '../../core/failure.js'
import type { LiteralNode, Node, PrimitiveNode } from '../../core/node.js'
import type { Decoder } from '../../core/state.js'
import { didYouMean } from '../../core/suggest.js'
import { kindName, mismatch } from '../../core/text.js'
import { expectedBy } from '../../shape/expected.js'
import { kindOf, kindsOf } from '../../shape/kinds.js'
import { folded, literalsOf, wireValues } from '../../shape/literals.js'
import { wrongType } from './step.js'

export const primitiveDecoder = ({ type }: PrimitiveNode): Decoder =>
  type === 'unknown'
    ? (input) => input
    : (input) => (typeof input === type ? input : fail('invalid_type', mismatch(type, input), input))

/** The fault for input that is none of a node's literals. */
export const notListed = (node: Node, input: unknown): Failure => {
  if (!(kindsOf(node) & kindOf(input))) return wrongType(node, input)
  const hint = typeof input === 'string' ? didYouMean(input, wireValues(literalsOf(node) ?? [])) : ''
  return fail('invalid_value', `expected ${expectedBy(node)}, got another ${kindName(input)}${hint}`, input)
}

export const literalTable = ({ entries, ignoreCase }: LiteralNode): ReadonlyMap<unknown, unknown> =>
  new Map(entries.map(([wire, value]) => [folded(wire, ignoreCase), value]))

export const literalDecoder = (node: LiteralNode): Decoder => {
  const table = literalTable(node)
  return (input) => {
    const key = folded(input, node.ignoreCase)
    const value = table.get(key)
    return value !== undefined || table.has(key) ? value : notListed(node, input)
  }
}
