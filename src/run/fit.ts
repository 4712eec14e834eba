import { chosenBy, entryIn, withEnv } from '../core/environment.js'
import { force } from '../core/lazy.js'
import type { FieldNode, Member, Node, RecordNode, StructNode, UnionNode } from '../core/node.js'
import { isTagged } from '../core/nodes.js'
import { cached, type Dict, get, isDict, isPlain, isRecord } from '../core/objects.js'
import type { GuardState } from '../core/state.js'
import { CLASSED, keysOf } from '../shape/keys.js'
import { plansOf } from '../shape/members.js'
import { copyUnknown, sharingFor } from '../shape/sharing.js'
import { envOfPart, isKept, newEncodeState, partOf, withoutTag } from './values.js'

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
/** A property that is only handed on counts for less than one that is declared. */
const PER_KEPT = 2 ** -10

type Fitter<N extends Node = Node> = (node: N, value: unknown, state: GuardState) => number

/** Recursion goes through this and plain loops, with one call for each node, so that a thousand levels fit on the stack. */
const fitter = (node: Node): Fitter => FITTERS[node.kind] as Fitter

export const fit: Fitter = (node, value, state) => fitter(node)(node, value, state)

/** An object holds numeric keys as text. */
export const keyAsValue = (node: RecordNode, key: unknown, state: GuardState): unknown =>
  node.into === 'object' && String(Number(key)) === key && fit(node.key, key, state) === NO_FIT ? Number(key) : key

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

const byName = /* @__PURE__ */ cached(
  (union: UnionNode) => new Map<unknown, Member>(plansOf(union).map((member) => [member.name, member])),
)

const named = (union: UnionNode, name: unknown, state: GuardState): Member | undefined => {
  const open = isTagged(union) ? union.by.open : undefined
  if (!open) return byName(union).get(name)
  const codec = typeof name === 'string' ? entryIn(state.env, open.registry, name) : undefined
  return codec === undefined ? undefined : open.member(name as string, codec)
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
  // A transform may make instances too. Such a member is one that a plain copy does not fit.
  const picky = ({ node }: Member): boolean =>
    node.kind !== 'struct' && fit(node, Object.assign({}, value), state) === NO_FIT
  return (
    best(union, classed, value, state) ??
    named(union, get(value, tagKey), state) ??
    best(union, members.filter(picky), value, state)
  )
}

/** Undeclared properties count for a struct that keeps them, and against one that would have rejected them. */
const strayScore = (node: StructNode, value: Dict, state: GuardState): number => {
  const strays: Dict = {}
  copyUnknown(sharingFor(node, { object: value }, state), value, strays)
  const count = Object.values(strays).filter((stray) => stray !== undefined).length
  return node.unknownKeys === 'keep' ? count * PER_KEPT : count > 0 ? LOOSE : 0
}

const ancestry = (prototype: unknown): number => (prototype ? 1 + ancestry(Object.getPrototypeOf(prototype)) : 0)

const FITTERS: { readonly [K in Node['kind']]: Fitter<Extract<Node, { kind: K }>> } = {
  primitive: ({ type }, value) => (type === 'unknown' || typeof value === type ? 0 : NO_FIT),

  literal: ({ entries }, value) => (entries.some((entry) => entry[1] === value) ? 0 : NO_FIT),

  struct: (node, value, state) => {
    if (!isDict(value)) return NO_FIT
    const { env } = state
    let total = 0
    for (let index = 0; index < node.fields.length && total !== NO_FIT; index++) {
      const field = node.fields[index] as FieldNode
      state.env = envOfPart(field, value, env)
      const part = field.name === undefined ? partOf(node, field, value, state) : get(value, field.name)
      if (part !== undefined || !field.optional) total += fitter(field.node)(field.node, part, state)
      if (part !== undefined && field.name !== undefined) total++
      state.env = env
    }
    return node.unknownKeys === 'strip' || total < 0 ? total : total + strayScore(node, value, state)
  },

  array: ({ item, partition }, value, state) => {
    const items = partition ? isDict(value) && Array.isArray(value.errors) && value.values : value
    if (!Array.isArray(items)) return NO_FIT
    let total = 0
    for (let index = 0; index < items.length && total !== NO_FIT; index++)
      total += fitter(item)(item, items[index], state)
    return total
  },

  tuple: ({ items }, value, state) =>
    Array.isArray(value) && value.length === items.length
      ? items.reduce((total, item, index) => total + fit(item, value[index], state), 0)
      : NO_FIT,

  record: (node, value, state) => {
    const entries = node.into === 'map' ? value instanceof Map && [...value] : isRecord(value) && Object.entries(value)
    if (!entries) return NO_FIT
    let total = 0
    for (let index = 0; index < entries.length && total !== NO_FIT; index++) {
      const entry = entries[index] as [unknown, unknown]
      total +=
        1 + fit(node.key, keyAsValue(node, entry[0], state), state) + fitter(node.value)(node.value, entry[1], state)
    }
    return total
  },

  union: (node, value, state) => {
    if (isKept(node, value)) return 3
    if (node.tagKey !== undefined || node.writer) {
      const member = memberFor(node, value, state)
      return member
        ? (node.writer ? 0 : 1) + fitter(member.node)(member.node, withoutTag(node, member, value), state)
        : NO_FIT
    }
    let highest = NO_FIT
    for (let index = 0; index < node.members.length; index++) {
      const member = (node.members[index] as Member).node
      highest = Math.max(highest, fitter(member)(member, value, state))
    }
    return highest
  },

  // Each object is remembered, which keeps recursion linear. One that is met again on its own way fits.
  lazy: (node, value, state) => {
    const target = force(node)
    if (Object(value) !== value) return fit(target, value, state)
    state.fits ??= new Map()
    const known = state.fits.get(target) ?? new Map()
    state.fits.set(target, known)
    const entry = known.get(value)
    if (entry !== undefined && (entry.env === state.env || entry.open)) return entry.score
    known.set(value, { score: 0, env: state.env, open: true })
    const score = fitter(target)(target, value, state)
    known.set(value, { score, env: state.env, open: false })
    return score
  },

  transform: (node, value, state) => {
    if (node.into?.from === 'text') return fit(node.into.node, value, state)
    const verdict = node.is(value, state.env)
    if (verdict !== true) return verdict === 'loosely' ? LOOSE : NO_FIT
    if (node.instanceOf) return ancestry(node.instanceOf.prototype) * PER_CLASS
    return node.rearranges ? fitter(node.inner)(node.inner, node.encode(value, newEncodeState(state.env)), state) : 0
  },

  refine: ({ inner, test }, value, state) => {
    const score = fitter(inner)(inner, value, state)
    return score < 0 || test(value) ? score : score + LOOSE
  },

  context: (node, value, state) => fit(chosenBy(node, state), value, state),

  scope: ({ inner, settings }, value, state) =>
    withEnv(state, 'env' in settings ? settings.env : state.env, () => fit(inner, value, state)),

  foreign: (node, value, state) => {
    const { form } = node
    if (node.plain && form?.of === 'props' && isDict(value)) {
      let total = 0
      for (let index = 0; index < form.props.length && total !== NO_FIT; index++) {
        const [key, prop] = form.props[index] as readonly [string, Node]
        if (value[key] !== undefined) total += 1 + fitter(prop)(prop, value[key], state)
        else if (!form.partial) total += Object.hasOwn(value, key) ? fit(prop, undefined, state) : NO_FIT
      }
      return total
    }
    if (!node.codec.is(value)) return NO_FIT
    return isDict(value) ? keysOf(node).names.filter((name) => value[name] !== undefined).length : 0
  },
}
