import { coerce } from '../combinators/values/coerce.js'
import { DefinitionError } from '../core/errors.js'
import { force } from '../core/lazy.js'
import type { FieldNode, Form, Member, Node, StructNode, UnionNode } from '../core/node.js'
import {
  booleanNode,
  firstOf,
  isTagged,
  keyedField,
  literalNode,
  numberNode,
  spreadField,
  stringNode,
  unknownNode,
} from '../core/nodes.js'
import { cached } from '../core/objects.js'
import { quote } from '../core/text.js'
import { nodeOf } from '../interop/node-of.js'

const unknowable = (what: string): never => {
  throw new DefinitionError(`cannot describe what ${what} decodes to; only the input of this codec has a JSON Schema`)
}

const objectOf = (fields: ReadonlyArray<FieldNode>): StructNode => ({ kind: 'struct', fields, unknownKeys: 'strip' })

const fieldOf = ({ name, node, optional }: FieldNode): FieldNode =>
  name === undefined ? spreadField(valueSide(node)) : { ...keyedField(name, valueSide(node)), optional }

const unionOf = (node: UnionNode): Node => {
  const { tagKey } = node
  if (tagKey === undefined) return firstOf(node.members.map((member) => valueSide(member.node)))
  if (isTagged(node) && node.by.open) return unknowable('an open union')
  const keepAs = isTagged(node) ? node.by.keepAs : undefined
  const tagged = (name: string, body: Node): Node =>
    objectOf([keyedField(tagKey, literalNode([name])), spreadField(body)])
  const kept = objectOf([
    keyedField('label', firstOf([stringNode, numberNode, booleanNode])),
    keyedField('raw', unknownNode),
  ])
  const members = node.members.map((member) => tagged(member.name, valueSide(member.node)))
  return firstOf(keepAs === undefined ? members : [...members, tagged(keepAs, kept)])
}

const formOf = (form: Form): Form => {
  switch (form.of) {
    case 'same':
    case 'exact':
      return { ...form, node: valueSide(form.node) }
    case 'props':
      return { ...form, props: form.props.map(([key, node]) => [key, valueSide(node)]) }
    case 'intersection':
      return { ...form, parts: form.parts.map(valueSide) }
    case 'record':
      return { ...form, key: stringNode, value: valueSide(form.value) }
    case 'tuple':
      return { ...form, items: form.items.map(valueSide) }
    case 'indexed':
      return { ...form, members: form.members.map((own): Member => ({ ...own, node: valueSide(own.node) })) }
  }
}

const coerced = (decode: unknown): Node | undefined => {
  const values = { number: numberNode, int: numberNode, boolean: booleanNode, string: stringNode }
  const names = Object.keys(values) as Array<keyof typeof values>
  const name = names.find((own) => (nodeOf(coerce[own]) as { decode?: unknown }).decode === decode)
  return name && values[name]
}

const convert = (node: Node): Node => {
  switch (node.kind) {
    case 'primitive':
      return node
    case 'literal':
      return literalNode(node.entries.map(([, value]) => value))
    case 'struct':
      return objectOf(node.fields.map(fieldOf))
    case 'array':
      return node.partition ? unknowable('partition') : { kind: 'array', item: valueSide(node.item) }
    case 'tuple':
      return { kind: 'tuple', items: node.items.map(valueSide) }
    case 'record':
      return node.into === 'map' ? unknowable('map') : { ...node, key: stringNode, value: valueSide(node.value) }
    case 'union':
      return unionOf(node)
    case 'lazy':
      return { ...node, define: () => valueSide(force(node)) }
    case 'transform':
      return node.into ? valueSide(node.into.node) : (coerced(node.decode) ?? unknowable('a conversion'))
    case 'refine':
      return { ...node, inner: valueSide(node.inner) }
    case 'context':
      return { ...node, choose: (env) => valueSide(node.choose(env)) }
    case 'scope':
      return { ...node, inner: valueSide(node.inner) }
    case 'foreign':
      if (node.form === undefined) return unknowable(`the io-ts codec ${quote(node.codec.name)}`)
      return { ...node, form: formOf(node.form), plain: true }
  }
}

/**
 * A node whose wire side is what this one decodes to. Throws where that is not known to be JSON.
 * `jsonSchema` and `examples` speak of the wire, so they stay only where that is the value.
 */
export const valueSide: (node: Node) => Node = /* @__PURE__ */ cached((node: Node): Node => {
  if (node.kind === 'primitive') return node
  const { name, description, deprecated } = node.notes ?? {}
  return { ...convert(node), notes: { name, description, deprecated } }
})
