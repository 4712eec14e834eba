import { through } from '../core/lazy.js'
import type {
  FieldNode,
  Form,
  InlineField,
  Node,
  RecordNode,
  StructNode,
  TaggedNode,
  UnionNode,
  WirePath,
} from '../core/node.js'
import { isTagged } from '../core/nodes.js'
import { cached } from '../core/objects.js'
import { kindsOf, OBJECT } from './kinds.js'
import { literalsOf, unwrap, wireValues } from './literals.js'

/** One declared use of a wire key. */
export interface Claim {
  readonly path: WirePath
  /** The property of the value that it fills, and the codec that reads it. */
  readonly name?: string | undefined
  readonly node?: Node | undefined
  /** It is a tag that sibling fields may share. */
  readonly shared?: boolean | undefined
}

/** What a node does with the keys of an object. Deduction, unknown keys and clash checks all read this. */
export interface Keys {
  readonly claims: ReadonlyArray<Claim>
  /** The first key of each claim. */
  readonly known: ReadonlySet<string>
  /** It takes these prefixes with a number after them. */
  readonly numbered: ReadonlyArray<string>
  /** It takes every key with one of these prefixes that nothing else declares. */
  readonly rests: ReadonlyArray<string>
  /** The properties of its value. */
  readonly names: ReadonlyArray<string>
  readonly traits: number
}

/** It hands undeclared keys on, as `t.type` does. */
export const PASSES = 1
/** It was told to reject or keep undeclared keys. */
export const WATCHES = 2
/** It may read keys that it does not declare. */
export const OPAQUE = 4
/** Its keys depend on a tag in the input. */
export const TAGGED = 8
/** Its keys depend on the environment. */
export const CONTEXTUAL = 16
/** Its value may be an instance of a class. */
export const CLASSED = 32

export const makeKeys = ({ claims = [], numbered = [], rests = [], names = [], traits = 0 }: Partial<Keys>): Keys => {
  const known = new Set<string>()
  for (const { path } of claims) known.add(path[0])
  return { claims, known, numbered, rests, names, traits }
}

export const joinKeys = (parts: ReadonlyArray<Partial<Keys>>): Keys =>
  makeKeys({
    claims: parts.flatMap((part) => part.claims ?? []),
    numbered: parts.flatMap((part) => part.numbered ?? []),
    rests: parts.flatMap((part) => part.rests ?? []),
    names: parts.flatMap((part) => part.names ?? []),
    traits: parts.reduce((traits, part) => traits | (part.traits ?? 0), 0),
  })

export const declares = ({ known, numbered }: Keys, key: string): boolean =>
  known.has(key) ||
  (numbered.length > 0 && numbered.some((prefix) => key.startsWith(prefix) && /^\d+$/.test(key.slice(prefix.length))))

export const collects = ({ rests }: Keys, key: string): boolean =>
  rests.length > 0 && rests.some((prefix) => key.startsWith(prefix))

export const knows = (keys: Keys, key: string): boolean => declares(keys, key) || collects(keys, key)

/** Whether a node has a use for a key, or may have. */
export const mayRead = (keys: Keys, key: string): boolean => knows(keys, key) || (keys.traits & OPAQUE) !== 0

/** Whether a key that a node does not declare can make a difference to it. */
export const seesUndeclared = ({ rests, traits }: Keys): boolean =>
  rests.length > 0 || (traits & (PASSES | WATCHES | OPAQUE)) !== 0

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
    traits: traits & ~CLASSED & ~(name === undefined ? 0 : PASSES),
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
      for (const path of field.paths) claims.push({ path, name: field.name, node: field.node })
      names.push(field.name)
    }
  }
  const own = { claims, names, traits: node.unknownKeys === 'strip' ? 0 : WATCHES }
  return parts.length === 0 ? makeKeys(own) : joinKeys([own, ...parts])
}

/** The keys of a tagged union, given those of the members that may apply. */
export const keysOfTagged = ({ by, members, tagKey }: TaggedNode, bodies: ReadonlyArray<Keys>): Keys => {
  const { layout, wireKey, keepAs, open } = by
  const body = joinKeys(bodies)
  const names = [tagKey as string, ...body.names, ...(keepAs === undefined ? [] : ['label', 'raw'])]
  if (layout === 'property') {
    const traits = TAGGED | (keepAs === undefined ? 0 : WATCHES)
    return joinKeys([
      { claims: [{ path: [wireKey] }], traits },
      { ...body, names },
    ])
  }
  const traits = body.traits & CLASSED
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

const keysOfObjects = (nodes: ReadonlyArray<Node>): Keys[] => nodes.filter((node) => kindsOf(node) & OBJECT).map(keysOf)

/** Only the value of a wrapped member counts, and its wire side may well be the union again. */
const keysOfWrapped = (member: Node): Keys => {
  const node = unwrap(member)
  return node.kind === 'transform' ? keysAround(node, makeKeys({})) : keysOf(node)
}

const keysOfUnion = (node: UnionNode): Keys => {
  const members = node.members.map((member) => member.node)
  if (!isTagged(node))
    return joinKeys([{ names: node.tagKey === undefined ? [] : [node.tagKey] }, ...keysOfObjects(members)])
  const { open } = node.by
  const plugins = open ? [keysOf(open.base), makeKeys({ traits: OPAQUE })] : []
  return keysOfTagged(node, [...members.map(node.by.layout === 'property' ? keysOf : keysOfWrapped), ...plugins])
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

/** The keys of a node that wraps another, given those of the other. */
export const keysAround = (node: Node, inner: Keys): Keys => {
  if (node.kind !== 'transform') return inner
  const traits = (inner.traits & ~CLASSED) | (node.instanceOf ? CLASSED : 0)
  return { ...inner, names: node.names ?? [], traits }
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
