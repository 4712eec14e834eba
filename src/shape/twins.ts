import { DefinitionError } from '../core/errors.js'
import type { Node, UnionNode } from '../core/node.js'
import { cached } from '../core/objects.js'
import { quote } from '../core/text.js'
import { unwrap } from './literals.js'

/** A text that is the same for nodes that are certain to take the same input. */
const signer = (): ((node: Node) => string) => {
  const ids = new Map<unknown, number>()
  const identity = (thing: unknown): string => `#${ids.get(thing) ?? ids.set(thing, ids.size).size - 1}`
  const object = (fields: string[]): string => `{${fields.sort()}}`
  const entry = (keys: unknown, optional: boolean, node: Node): string =>
    `${JSON.stringify(keys)}${optional ? '?' : ':'}${sign(node)}`

  const sign = /* @__PURE__ */ cached((node: Node): string => {
    if (node.kind === 'primitive') return node.type
    if (node.kind === 'literal' && !node.ignoreCase)
      return JSON.stringify(node.entries.map(([wire]) => JSON.stringify([wire])).sort())
    if (node.kind === 'array' && !node.partition) return `[${sign(node.item)}]`
    if (node.kind === 'union' && node.by.how === 'order')
      return `(${node.members.map((member) => sign(member.node)).sort()})`
    if (node.kind === 'transform' && (node.instanceOf || node.names)) return sign(node.inner)
    if (node.kind === 'struct' && node.unknownKeys !== 'reject') {
      return object(
        node.fields.flatMap((field) => {
          const keys = field.place === 'keyed' ? field.paths : field.prefix
          return Array.isArray(keys) && keys.length === 0
            ? []
            : [entry(keys, Boolean(field.optional || field.fallback), field.node)]
        }),
      )
    }
    const form = node.kind === 'foreign' && node.plain ? node.form : undefined
    if (form?.of === 'same' || form?.of === 'exact') return sign(form.node)
    if (form?.of === 'props') return object(form.props.map(([key, prop]) => entry([[key]], form.partial, prop)))
    return identity(node)
  })
  return sign
}

/** Throws a `DefinitionError` where two members of a deduced union take the very same input. */
export const checkDeducible = /* @__PURE__ */ cached(({ members }: UnionNode): true => {
  const sign = signer()
  const seen = new Map<string, string>()
  for (const { name, node } of members) {
    const signature = sign(unwrap(node))
    const twin = seen.get(signature)
    if (twin !== undefined) {
      throw new DefinitionError(
        `members ${quote(twin)} and ${quote(name)} cannot be told apart: they take the same input`,
      )
    }
    seen.set(signature, name)
  }
  return true
})
