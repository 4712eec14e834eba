import { through } from '../core/lazy.js'
import type { FieldNode, Form, InlineField, Node, RecordNode, StructNode, TaggedNode, UnionNode } from '../core/node.js'
import { isTagged } from '../core/nodes.js'
import { cached } from '../core/objects.js'
import {
  CHOSEN,
  CLASSED,
  type Claim,
  CONTEXTUAL,
  joinKeys,
  type Keys,
  keysAround,
  makeKeys,
  OPAQUE,
  PASSES,
  TAGGED,
  UNNAMED,
  WATCHES,
} from './key-table.js'
import { kindsOf, OBJECT } from './kinds.js'
import { literalsOf, wireValues } from './literals.js'
import { ownNames, valueSideOf } from './value-side.js'

/** The keys of a field as its parent sees them. `inner` are those of an inline field's own node. */
export const keysOfField = (field: FieldNode, inner?: Keys): Keys => {
  if (field.place === 'keyed') return keysOfStruct({ kind: 'struct', fields: [field], unknownKeys: 'strip' })
  const { name, prefix } = field
  const { claims, numbered, rests, names, traits } = inner ?? keysOf(field.node)
  return makeKeys({
    claims: claims.map(({ path: [key, ...below], ...claim }) => ({
      ...claim,
      path: [prefix + key, ...below],
      name: name === undefined ? claim.name : undefined,
    })),
    numbered: numbered.map((start) => prefix + start),
    rests: rests.map((start) => prefix + start),
    names: name === undefined ? names : [name],
    traits: name === undefined ? traits : traits & ~(PASSES | CLASSED | UNNAMED),
  })
}

/** The keys of a struct, given those of each inline field. */
export const keysOfStruct = (node: StructNode, inline: (field: InlineField) => Keys = keysOfField): Keys => {
  const claims: Claim[] = []
  const names: string[] = []
  const parts: Keys[] = []
  for (const field of node.fields) {
    if (field.place === 'inline') parts.push(inline(field))
    else {
      for (const path of field.paths) claims.push({ path, name: field.name, node: field.node, shared: field.shared })
      names.push(field.name)
    }
  }
  const own = { claims, names, traits: node.unknownKeys === 'strip' ? 0 : WATCHES }
  return parts.length === 0 ? makeKeys(own) : joinKeys([own, ...parts])
}

/** The keys of a tagged union, given those of the members that may apply. */
export const keysOfTagged = (node: TaggedNode, bodies: ReadonlyArray<Keys>): Keys => {
  const { by, members } = node
  const { layout, wireKey, keepAs, open } = by
  const body = joinKeys(bodies)
  const names = [...ownNames(node), ...body.names]
  if (layout === 'property') {
    const traits = TAGGED | (keepAs === undefined ? 0 : WATCHES)
    return joinKeys([
      { claims: [{ path: [wireKey] }], traits },
      { ...body, names },
    ])
  }
  const traits = body.traits & (CLASSED | UNNAMED)
  if (typeof layout === 'object') {
    const content = [layout.content, ...(layout.aliases ?? [])].map((key): Claim => ({ path: [key] }))
    const keeps = keepAs !== undefined && !layout.sibling ? PASSES : 0
    return makeKeys({
      claims: [{ path: [wireKey], shared: layout.sibling }, ...content],
      names,
      traits: traits | keeps,
    })
  }
  const bare = members.filter(({ name }) => name === by.fallback?.name).map(({ node }) => keysOf(node))
  const labels = layout === 'wrapperArray' ? [] : members.flatMap((member) => member.labels)
  const unlisted = layout === 'wrapperObject' && (open !== undefined || keepAs !== undefined || by.ignoreCase)
  const claims = labels.map((label): Claim => ({ path: [String(label)] }))
  return joinKeys([{ claims, names, traits: traits | PASSES | (unlisted ? OPAQUE : 0) }, ...bare])
}

const keysOfUnion = (node: UnionNode): Keys => {
  const members = node.members.map((member) => member.node)
  if (!isTagged(node)) {
    const objects = members.filter((member) => kindsOf(member) & OBJECT)
    return joinKeys([{ names: ownNames(node), traits: objects.length > 1 ? CHOSEN : 0 }, ...objects.map(keysOf)])
  }
  const { open, layout } = node.by
  const bodyOf = (member: Node): Keys => (layout === 'property' ? keysOf(member) : valueSideOf(member, keysOf))
  return keysOfTagged(node, [
    ...members.map(bodyOf),
    ...(open ? [bodyOf(open.base), makeKeys({ traits: layout === 'property' ? OPAQUE : UNNAMED })] : []),
  ])
}

const keysOfRecord = ({ key, numbered }: Pick<RecordNode, 'key' | 'numbered'>): Keys => {
  if (numbered) return makeKeys({ numbered: [''] })
  const literals = literalsOf(key)
  if (literals === undefined || literals.some((table) => table.ignoreCase)) return makeKeys({ rests: [''] })
  return makeKeys({ claims: wireValues(literals).map((wire) => ({ path: [String(wire)] })), traits: PASSES })
}

const keysOfForm = (form: Form): Keys => {
  switch (form.of) {
    case 'same':
      return keysOf(form.node)
    case 'props': {
      const claims = form.props.map(([name, node]): Claim => ({ path: [name], name, node }))
      return makeKeys({ claims, names: form.props.map(([name]) => name), traits: PASSES })
    }
    case 'exact':
      return { ...keysOf(form.node), traits: keysOf(form.node).traits & ~PASSES }
    case 'intersection':
      return joinKeys(form.parts.map(keysOf))
    case 'record':
      return keysOfRecord(form)
    case 'tuple':
      return makeKeys({})
    case 'indexed':
      return joinKeys(form.members.map((member) => keysOf(member.node)))
  }
}

/** Every key that a node may read, whatever the input and the environment. */
export const keysOf: (node: Node) => Keys = /* @__PURE__ */ cached((node: Node): Keys => {
  switch (node.kind) {
    case 'primitive':
      return makeKeys(node.type === 'unknown' ? { rests: [''] } : {})
    case 'literal':
    case 'array':
    case 'tuple':
      return makeKeys({})
    case 'struct':
      return keysOfStruct(node)
    case 'record':
      return keysOfRecord(node)
    case 'union':
      return keysOfUnion(node)
    case 'lazy':
      return through(node, keysOf)
    case 'transform':
    case 'refine':
    case 'scope':
      return keysAround(node, keysOf(node.inner))
    case 'context':
      return makeKeys({ traits: OPAQUE | CONTEXTUAL })
    case 'foreign':
      if (node.form === undefined) return makeKeys({ traits: OPAQUE })
      return node.plain ? keysOfForm(node.form) : joinKeys([keysOfForm(node.form), { traits: PASSES }])
  }
})
