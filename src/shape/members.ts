import { DefinitionError } from '../core/errors.js'
import type { FieldNode, Label, Member, Node, TaggedNode, UnionNode } from '../core/node.js'
import { isTagged, plainForm } from '../core/nodes.js'
import { cached } from '../core/objects.js'
import { quote } from '../core/text.js'
import { expectedBy } from './expected.js'
import { declares, seesUndeclared } from './key-table.js'
import { keysOf } from './keys.js'
import { kindsOf, OBJECT } from './kinds.js'
import { folded, literalsOf, unwrap, wireValues } from './literals.js'
import { isSimple } from './struct-check.js'

/** How a member and its union's tag get along. */
export interface MemberPlan extends Member {
  /** The wire key under which the member reads the tag itself, as a literal. */
  readonly ownTag: string | undefined
  /** That literal: its name or, under the wire key alone, its label. */
  readonly ownLiteral?: Label | undefined
  /** The member would notice the tag among its keys, so it gets a copy without. */
  readonly hidesTag: boolean
  /** Given input whose tag is its name, it hands that on into its value, so neither needs a copy. */
  readonly handsOn: boolean
}

const holdsNoProperties = (wrapped: Node): boolean => {
  const node = unwrap(wrapped)
  if (node.kind === 'refine' || node.kind === 'scope') return holdsNoProperties(node.inner)
  if (node.kind === 'union')
    return node.tagKey === undefined && node.members.some((member) => holdsNoProperties(member.node))
  if (node.kind === 'record') return node.into === 'map'
  if (node.kind === 'array' && node.partition) return false
  return node.kind !== 'transform' && !(kindsOf(node) & OBJECT)
}

const isOpenProps = (wrapped: Node): boolean => {
  const node = unwrap(wrapped)
  const form = plainForm(node)
  return form?.of === 'props' || (form?.of === 'intersection' && form.parts.every(isOpenProps))
}

/** The usual member, which needs no further look. */
const ignoresTag = (node: Node, tagKey: string, wireKey: string | undefined): boolean =>
  node.kind === 'struct' &&
  node.unknownKeys === 'strip' &&
  node.fields.every((field) => isSimple(field) && field.name !== tagKey && field.name !== wireKey)

/** Throws a `DefinitionError` where the member cannot carry the tag. */
export const planMember = (union: UnionNode, member: Member): MemberPlan => {
  const { tagKey } = union
  const { name, node, labels } = member
  const wireKey = isTagged(union) && union.by.layout === 'property' ? union.by.wireKey : undefined
  if (tagKey === undefined || ignoresTag(node, tagKey, wireKey)) {
    return { name, node, labels, ownTag: undefined, hidesTag: false, handsOn: false }
  }
  const refuse = (reason: string): never => {
    throw new DefinitionError(`member ${quote(name)} ${reason}`)
  }
  if (wireKey !== undefined && !(kindsOf(node) & OBJECT)) {
    refuse(
      `is ${expectedBy(node)}, which has no room for the tag ${quote(wireKey)}; use boxed and a layout with the tag outside`,
    )
  }
  if (holdsNoProperties(node))
    refuse(`is ${expectedBy(node)}, which has no room for the tag ${quote(tagKey)}; use boxed`)

  const keys = keysOf(node)
  const named = keys.names.includes(tagKey)
  const claims = keys.claims.filter((claim) => claim.path[0] === wireKey || (named && claim.name === tagKey))
  const ownLiteral = claims.every((claim) => claim.name === tagKey) ? name : labels[0]
  const matches = claims.every((claim) => {
    const literals = claim.node && claim.path.length === 1 ? literalsOf(claim.node) : undefined
    const expected = claim.name === tagKey ? name : ownLiteral
    return literals !== undefined && expected === ownLiteral && wireValues(literals).every((wire) => wire === expected)
  })
  const unexplained = claims.length === 0 && (named || (wireKey !== undefined && declares(keys, wireKey)))
  if (!matches || unexplained) {
    refuse(
      `has a field that clashes with the tag ${quote(claims[0]?.path[0] ?? tagKey)}; only the literal ${quote(ownLiteral)} may stand there`,
    )
  }
  const ownTag = isTagged(union) ? claims[0]?.path[0] : undefined
  return {
    name,
    node,
    labels,
    ownTag,
    ownLiteral,
    hidesTag: wireKey !== undefined && (ownTag !== undefined || seesUndeclared(keys)),
    handsOn: wireKey === tagKey && isOpenProps(node),
  }
}

/** The checked members of a union. */
export const plansOf = /* @__PURE__ */ cached(
  (union: UnionNode): ReadonlyArray<MemberPlan> => union.members.map((member) => planMember(union, member)),
)

/** A label as the table of labels holds it. The keys of a wrapper object are always strings. */
export const labelKey = ({ by }: TaggedNode, label: unknown): unknown =>
  folded(by.layout === 'wrapperObject' ? String(label) : label, by.ignoreCase)

/** The index of the member for each label. Throws a `DefinitionError` where two have the same. */
export const labelsOf = /* @__PURE__ */ cached((union: TaggedNode): ReadonlyMap<unknown, number> => {
  const table = new Map<unknown, number>()
  union.members.forEach(({ name, labels }, index) => {
    if (labels.length === 0) throw new DefinitionError(`member ${quote(name)} has no label`)
    for (const label of labels) {
      const key = labelKey(union, label)
      const other = table.get(key) ?? index
      if (other !== index) {
        throw new DefinitionError(
          `members ${quote(union.members[other]?.name)} and ${quote(name)} have the same label ${quote(label)}`,
        )
      }
      table.set(key, index)
    }
  })
  return table
})

export const isLabel = (value: unknown): value is Label =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'

/** A struct that fills in the tag itself, first, which saves a copy of each value. */
export const withTagField = (wrapped: Node, tagKey: string, name: string): Node | undefined => {
  const node = unwrap(wrapped)
  if (node.kind !== 'struct' || node.fields.some((field) => field.place === 'inline' || field.name === tagKey))
    return undefined
  const constant: Node = { kind: 'literal', entries: [[undefined, name]] }
  return { ...node, fields: [{ place: 'keyed', name: tagKey, node: constant, paths: [] }, ...node.fields] }
}

/** The name that a field made by `withTagField` fills in. */
export const constantOf = (field: FieldNode): unknown =>
  field.place === 'keyed' && field.paths.length === 0 && field.node.kind === 'literal'
    ? field.node.entries[0]?.[1]
    : undefined
