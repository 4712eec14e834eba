import { type Dict, isDict, once, pick } from '../../core/objects.js'
import type { Rearrange } from '../../declare/conversion.js'
import type { Defaults, Node } from '../../declare/node.js'
import { keysOf } from '../../plan/keys.js'
import { lower } from '../../plan/lower.js'
import type { Plan } from '../../plan/plan.js'
import { propertiesOf } from '../../plan/properties.js'
import { converted } from '../converted.js'

/*
 * To an object that keeps unknown keys, a removed field is one more of those: a sender could still set it, and a secret
 * would still be written. So such an object gets a screen, which drops the removed names in both directions.
 */

/** For each screen, the plans of the objects that had the removed fields. */
const origins = new WeakMap<object, ReadonlyArray<Plan>>()

const originsOf = (node: Node): ReadonlyArray<Plan> | undefined =>
  node.kind === 'convert' ? origins.get(node.conversion) : undefined

/** The object behind a screen. Any other node stays as it is. */
export const unscreened = (node: Node): Node => (node.kind === 'convert' && originsOf(node) ? node.inner : node)

const planUnder = (defaults: Defaults, inner: Node): Plan =>
  lower(Object.keys(defaults).length === 0 ? inner : { kind: 'defaults', inner, defaults })

const namesAndKeys = (plan: Plan): string[] => [...propertiesOf(plan).names, ...keysOf(plan).listed]

/** `after`, with a screen if it needs one. `before` is what it was derived from, which may have a screen itself. */
export const screened = (before: Node, after: Node, removes: boolean, defaults: Defaults): Node => {
  const own = planUnder(defaults, unscreened(before))
  const keeps = own.form !== 'object' || own.unknownKeys === 'keep'
  const from = [...(originsOf(before) ?? []), ...(removes && keeps ? [own] : [])]
  if (from.length === 0) return after
  const { names } = propertiesOf(planUnder(defaults, after))
  const removed = once(() => new Set(from.flatMap(namesAndKeys).filter((name) => !names.includes(name))))
  const drop = (value: unknown): Dict => pick(value as Dict, (name) => !removed().has(name))
  const conversion: Rearrange = { how: 'rearrange', decode: drop, encode: drop, is: isDict, names }
  origins.set(conversion, from)
  return converted(after, conversion)
}
