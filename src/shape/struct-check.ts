import { DefinitionError } from '../core/errors.js'
import type { FieldNode, StructNode } from '../core/node.js'
import { soleKey } from '../core/nodes.js'
import { cached } from '../core/objects.js'
import { formatPath, quote } from '../core/text.js'
import { expectedBy } from './expected.js'
import { type Claim, declares, type Keys } from './key-table.js'
import { keysOfField } from './keys.js'
import { kindsOf, OBJECT } from './kinds.js'

/** A field that lies under its own name, once. A struct of such fields can have no clash. */
export const isSimple = (field: FieldNode): boolean => field.place === 'keyed' && soleKey(field) === field.name

/** Two paths can share an object as long as they part before either ends. */
const overlap = (a: Claim, b: Claim): boolean =>
  !(a.shared && b.shared) && a.path.every((key, index) => (b.path[index] ?? key) === key)

const clashBetween = (a: Keys, b: Keys): string | undefined => {
  const claim = a.claims.find(
    (own) => declares(b, own.path[0]) && (!b.known.has(own.path[0]) || b.claims.some((other) => overlap(own, other))),
  )
  if (claim) return `the wire key ${claim.path.length > 1 ? formatPath(claim.path) : quote(claim.path[0])}`
  const numbered = a.numbered.find((prefix) => declares(b, `${prefix}1`))
  if (numbered !== undefined) return `the keys numbered after ${quote(numbered)}`
  if (a.rests.some((prefix) => b.rests.includes(prefix))) return 'the remaining keys'
  const name = a.names.find((own) => b.names.includes(own))
  return name === undefined ? undefined : `the property ${quote(name)}`
}

const titleOf = (field: FieldNode, index: number): string =>
  field.name === undefined ? `part ${index + 1}` : `field ${quote(field.name)}`

const checkFields = /* @__PURE__ */ cached(({ fields }: StructNode): true => {
  const parts = fields.map((field, index) => {
    const title = titleOf(field, index)
    if (field.place === 'inline' && !(kindsOf(field.node) & OBJECT)) {
      throw new DefinitionError(
        `${title} must be an object to share its parent's keys, but is ${expectedBy(field.node)}`,
      )
    }
    return { title, keys: keysOfField(field) }
  })
  parts.forEach((a, index) => {
    for (const b of parts.slice(index + 1)) {
      const clash = clashBetween(a.keys, b.keys) ?? clashBetween(b.keys, a.keys)
      if (clash) throw new DefinitionError(`${a.title} and ${b.title} both use ${clash}`)
    }
  })
  return true
})

/** Throws a `DefinitionError` where two fields want one key. */
export const checkStruct = (node: StructNode): true => node.fields.every(isSimple) || checkFields(node)
