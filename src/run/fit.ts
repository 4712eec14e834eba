import { chosenBy, entryIn, extendEnv, withEnv } from '../core/environment.js'
import { force } from '../core/lazy.js'
import type {
  FieldNode,
  LazyNode,
  Member,
  Node,
  RecordNode,
  StructNode,
  TransformNode,
  UnionNode,
} from '../core/node.js'
import { isTagged } from '../core/nodes.js'
import { type Dict, get, isDict, isPlain, isRecord, pick } from '../core/objects.js'
import type { EncodeState, GuardState } from '../core/state.js'
import { CLASSED, keysOf } from '../shape/keys.js'
import { isLabel, plansOf } from '../shape/members.js'
import { namedByOther, sharingFor } from '../shape/sharing.js'

/*
 * How well a value fits a node. From 0 up it is a value of the node, and the number says how many
 * of its properties the node would write. So one reader is both `is` and the way that an untagged
 * union finds the member that loses least.
 */

export const NO_FIT = Number.NEGATIVE_INFINITY
/** The type is right but a check is not met: not a value for `is`, yet one that `encode` must take. */
const LOOSE = -(2 ** 40)
/** A class counts for more than the properties of its superclass. */
const PER_CLASS = 2 ** 20

export const newEncodeState = (env?: unknown): EncodeState => ({
  env,
  chosen: undefined,
  fits: undefined,
  view: undefined,
  tags: true,
  steps: 0,
  trail: [],
  stringify: undefined,
})

const sum = <A>(items: Iterable<A>, each: (item: A) => number): number => {
  let total = 0
  for (const item of items) {
    total += each(item)
    if (total === NO_FIT) break
  }
  return total
}

/** What a merged part is to see of the whole value. */
export const partOf = (node: StructNode, field: FieldNode, value: Dict, state: GuardState): Dict => {
  if (!isPlain(value) && keysOf(field.node).traits & CLASSED) return value
  const sharing = sharingFor(node, { object: value }, state)
  return pick(value, (name) => !namedByOther(sharing, field, name))
}

/** Runs `use` in the environment that a field has within `value`. */
export const withinField = <A>(field: FieldNode, value: Dict, state: GuardState, use: () => A): A =>
  field.place === 'inline' && field.provides ? withEnv(state, extendEnv(state.env, field.provides(value)), use) : use()

const fitStruct = (node: StructNode, value: Dict, state: GuardState): number => {
  let total = 0
  for (let index = 0; index < node.fields.length && total !== NO_FIT; index++) {
    const field = node.fields[index] as FieldNode
    if (field.name === undefined) {
      total += withinField(field, value, state, () => fit(field.node, partOf(node, field, value, state), state))
    } else {
      const property = get(value, field.name)
      if (property !== undefined) total += 1 + fit(field.node, property, state)
      else if (!field.optional) total += fit(field.node, property, state)
    }
  }
  return total
}

const fitRecord = (node: RecordNode, value: unknown, state: GuardState): number => {
  const entries = node.into === 'map' ? value instanceof Map && value : isRecord(value) && Object.entries(value)
  return entries
    ? sum(
        entries,
        ([key, item]) => 1 + fit(node.key, keyAsValue(node, key, state), state) + fit(node.value, item, state),
      )
    : NO_FIT
}

/** An object holds numeric keys as text. */
export const keyAsValue = (node: RecordNode, key: unknown, state: GuardState): unknown =>
  node.into === 'object' && String(Number(key)) === key && fit(node.key, key, state) === NO_FIT ? Number(key) : key

/** What a member is to see of a value that carries the union's tag. */
export const withoutTag = ({ tagKey }: UnionNode, { node }: Member, value: unknown): unknown => {
  if (tagKey === undefined || !isPlain(value) || (node.kind === 'struct' && keysOf(node).traits === 0)) return value
  return keysOf(node).names.includes(tagKey) ? value : pick(value, (key) => key !== tagKey)
}

/** Whether a value is one that `keepUnknown` made. */
export const isKept = (node: UnionNode, value: unknown): value is { label: unknown; raw: unknown } =>
  isTagged(node) &&
  node.by.keepAs !== undefined &&
  isDict(value) &&
  value[node.tagKey as string] === node.by.keepAs &&
  isLabel(value.label) &&
  'raw' in value

const best = (
  union: UnionNode,
  members: ReadonlyArray<Member>,
  value: unknown,
  state: GuardState,
): Member | undefined => {
  let found: Member | undefined
  let highest = NO_FIT
  for (const member of members) {
    const score = fit(member.node, value, state)
    const earlier = union.by.how !== 'order' && found !== undefined && member.name < found.name
    if (score > highest || (score === highest && earlier)) {
      found = member
      highest = score
    }
  }
  return found
}

const byName = new WeakMap<UnionNode, ReadonlyMap<unknown, Member>>()

const named = (union: UnionNode, name: unknown, state: GuardState): Member | undefined => {
  const open = isTagged(union) ? union.by.open : undefined
  if (open) {
    const codec = typeof name === 'string' ? entryIn(state.env, open.registry, name) : undefined
    return codec === undefined ? undefined : open.member(name as string, codec)
  }
  if (!byName.has(union)) byName.set(union, new Map(plansOf(union).map((member) => [member.name, member])))
  return byName.get(union)?.get(name)
}

/** The member that a value belongs to: by its class, by its tag, or else the one that it fits best. */
export const memberFor = (union: UnionNode, value: unknown, state: GuardState): Member | undefined => {
  const { tagKey, writer } = union
  if (writer) return named(union, writer(value, state), state)
  const members = plansOf(union)
  if (tagKey === undefined) return best(union, members, value, state)
  if (isPlain(value)) return named(union, get(value, tagKey), state)
  if (!isDict(value)) return undefined
  const classed = members.filter(({ node }) => keysOf(node).traits & CLASSED)
  const unlabelled = members.filter(({ node }) => node.kind !== 'struct' && fit(node, { ...value }, state) === NO_FIT)
  return (
    best(union, classed, value, state) ??
    named(union, get(value, tagKey), state) ??
    best(union, unlabelled, value, state)
  )
}

const fitUnion = (node: UnionNode, value: unknown, state: GuardState): number => {
  if (isKept(node, value)) return 3
  if (node.tagKey === undefined && !node.writer) {
    return node.members.reduce((highest, member) => Math.max(highest, fit(member.node, value, state)), NO_FIT)
  }
  const member = memberFor(node, value, state)
  return member
    ? (node.tagKey === undefined ? 0 : 1) + fit(member.node, withoutTag(node, member, value), state)
    : NO_FIT
}

const ancestry = (prototype: unknown): number => (prototype ? 1 + ancestry(Object.getPrototypeOf(prototype)) : 0)

const fitTransform = (node: TransformNode, value: unknown, state: GuardState): number => {
  if (node.into?.from === 'text') return fit(node.into.node, value, state)
  const verdict = node.is(value, state.env)
  if (verdict !== true) return verdict === 'loosely' ? LOOSE : NO_FIT
  if (node.instanceOf) return ancestry(node.instanceOf.prototype) * PER_CLASS
  return node.rearranges ? fit(node.inner, node.encode(value, newEncodeState(state.env)), state) : 0
}

/** Remembers each object, which keeps recursion linear. One that is met again on its own way fits. */
const fitLazy = (node: LazyNode, value: unknown, state: GuardState): number => {
  const target = force(node)
  if (Object(value) !== value) return fit(target, value, state)
  state.fits ??= new Map()
  const known = state.fits.get(target) ?? new Map()
  state.fits.set(target, known)
  const entry = known.get(value)
  if (entry !== undefined && (entry.env === state.env || entry.open)) return entry.score
  known.set(value, { score: 0, env: state.env, open: true })
  const score = fit(target, value, state)
  known.set(value, { score, env: state.env, open: false })
  return score
}

export const fit = (node: Node, value: unknown, state: GuardState): number => {
  switch (node.kind) {
    case 'primitive':
      return node.type === 'unknown' || typeof value === node.type ? 0 : NO_FIT
    case 'literal':
      return node.entries.some((entry) => entry[1] === value) ? 0 : NO_FIT
    case 'struct':
      return isDict(value) ? fitStruct(node, value, state) : NO_FIT
    case 'array': {
      const items = !node.partition ? value : isDict(value) && Array.isArray(value.errors) && value.values
      return Array.isArray(items) ? sum(items, (item) => fit(node.item, item, state)) : NO_FIT
    }
    case 'tuple':
      if (!Array.isArray(value) || value.length !== node.items.length) return NO_FIT
      return sum(node.items.entries(), ([index, item]) => fit(item, value[index], state))
    case 'record':
      return fitRecord(node, value, state)
    case 'union':
      return fitUnion(node, value, state)
    case 'lazy':
      return fitLazy(node, value, state)
    case 'transform':
      return fitTransform(node, value, state)
    case 'refine': {
      const score = fit(node.inner, value, state)
      return score < 0 || node.test(value) ? score : score + LOOSE
    }
    case 'context':
      return fit(chosenBy(node, state), value, state)
    case 'scope':
      return withEnv(state, 'env' in node.settings ? node.settings.env : state.env, () => fit(node.inner, value, state))
    case 'foreign':
      if (!node.codec.is(value)) return NO_FIT
      return isDict(value) ? keysOf(node).names.filter((name) => value[name] !== undefined).length : 0
  }
}
