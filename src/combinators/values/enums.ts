import type { Codec } from '../../core/codec.js'
import { DefinitionError } from '../../core/errors.js'
import { fail } from '../../core/failure.js'
import type { Label, Node } from '../../core/node.js'
import { numberNode } from '../../core/nodes.js'
import { quote } from '../../core/text.js'
import { make } from '../../entry/make.js'
import { folded } from '../../shape/literals.js'

const requireDistinct = (table: Readonly<Record<string, unknown>>, ignoreCase?: boolean): void => {
  const names = new Map<unknown, string>()
  for (const [name, wire] of Object.entries(table)) {
    const twin = names.get(folded(wire, ignoreCase))
    if (twin !== undefined)
      throw new DefinitionError(`${quote(twin)} and ${quote(name)} have the same value ${quote(wire)}`)
    names.set(folded(wire, ignoreCase), name)
  }
}

/**
 * A closed list of wire values, each decoded to its name.
 *
 * @example
 * C.enumOf({ Open: 1, Closed: 2 }) // 1 ↔ 'Open'
 */
export const enumOf = <const Table extends Readonly<Record<string, Label | null>>>(
  table: Table,
  options?: { readonly ignoreCase?: boolean | undefined },
): Codec<keyof Table & string, Table[keyof Table]> => {
  const ignoreCase = options?.ignoreCase
  requireDistinct(table, ignoreCase)
  const entries = Object.entries(table).map(([name, wire]) => [wire, name] as const)
  return make({ kind: 'literal', entries, ignoreCase }, Object.keys(table).join(' | '))
}

/**
 * A bit mask on the wire and a `Set` of names in the value. A bit that no flag has is an error.
 *
 * @example
 * C.flags({ OPEN: 1, LOCKED: 2, CRACKED: 4 }) // 5 ↔ Set { 'OPEN', 'CRACKED' }
 */
export const flags = <Name extends string>(table: Readonly<Record<Name, number>>): Codec<Set<Name>, number> => {
  requireDistinct(table)
  // Bitwise operators on numbers stop at 32 bits.
  const bits = new Map<unknown, bigint>(
    Object.entries<number>(table).map(([name, mask]) => {
      if (Number.isSafeInteger(mask) && mask > 0) return [name, BigInt(mask)]
      throw new DefinitionError(`the flag ${quote(name)} must be a whole number above 0, got ${quote(mask)}`)
    }),
  )
  const maskOf = (names: unknown): number =>
    Number([...(names as Set<Name>)].reduce((mask, name) => mask | (bits.get(name) ?? 0n), 0n))
  const node: Node = {
    kind: 'transform',
    inner: numberNode,
    decode: (wire) => {
      const mask = wire as number
      if (!Number.isSafeInteger(mask) || mask < 0)
        return fail('invalid_value', 'expected a bit mask, got another number', mask)
      const names = new Set([...bits].filter(([, bit]) => (BigInt(mask) & bit) === bit).map(([name]) => name))
      return maskOf(names) === mask ? names : fail('invalid_value', 'the mask has bits that belong to no flag', mask)
    },
    encode: maskOf,
    is: (names) => names instanceof Set && [...names].every((name) => bits.has(name)),
    stateless: true,
    notes: { jsonSchema: { type: 'integer', minimum: 0, maximum: maskOf(bits.keys()) } },
  }
  return make(node, `Set<${Object.keys(table).join(' | ')}>`)
}
