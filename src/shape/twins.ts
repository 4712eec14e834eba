import { DefinitionError } from '../core/errors.js'
import type { FieldNode, Node, UnionNode } from '../core/node.js'
import { plainForm } from '../core/nodes.js'
import { cached } from '../core/objects.js'
import { quote } from '../core/text.js'
import { unwrap } from './literals.js'

/** A text that is the same for nodes that are certain to take the same input. */
const signer = (): ((node: Node) => string) => {
  const ids = new Map<unknown, number>()
  const identity = (thing: unknown): string => `#${ids.get(thing) ?? ids.set(thing, ids.size).size - 1}`
  const entry = (keys: unknown, optional: boolean, node: Node): string =>
    `${JSON.stringify(keys)}${optional ? '?' : ':'}${sign(node)}`

  const ofField = (field: FieldNode): string[] => {
    const optional = Boolean(field.optional || field.fallback)
    if (field.place === 'inline') return [entry(field.prefix, optional, field.node)]
    return field.paths.length === 0 ? [] : [entry(field.paths, optional, field.node)]
  }

  /** What an object asks for, key by key. */
  const entriesOf = (node: Node): string[] | undefined => {
    if (node.kind === 'struct') return node.fields.flatMap(ofField)
    const form = plainForm(node)
    if (form?.of === 'props') return form.props.map(([key, prop]) => entry([[key]], form.partial, prop))
    const parts = form?.of === 'intersection' ? form.parts.map(entriesOf) : [undefined]
    return parts.includes(undefined) ? undefined : (parts.flat() as string[])
  }

  const ofUnion = ({ by, members }: UnionNode): string =>
    by.how === 'function' || (by.how === 'tag' && by.open)
      ? identity(by)
      : `(${JSON.stringify(by)}${members.map(({ labels, node }) => (by.how === 'tag' ? JSON.stringify(labels) : '') + sign(node)).sort()})`

  const sign = /* @__PURE__ */ cached((node: Node): string => {
    const entries = entriesOf(node)
    if (entries) return `{${entries.sort()}}`
    if (node.kind === 'primitive') return node.type
    if (node.kind === 'literal' && !node.ignoreCase)
      return JSON.stringify(node.entries.map(([wire]) => JSON.stringify([wire])).sort())
    if (node.kind === 'array' && !node.partition) return `[${sign(node.item)}*]`
    if (node.kind === 'tuple') return `[${node.items.map(sign)}]`
    if (node.kind === 'record' && !node.keyField) return `<${sign(node.key)},${sign(node.value)}>`
    if (node.kind === 'union') return ofUnion(node)
    if (node.kind === 'transform' && (node.instanceOf || node.names)) return sign(node.inner)
    const form = plainForm(node)
    return form?.of === 'same' || form?.of === 'exact' ? sign(form.node) : identity(node)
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
