import { chosenBy, entryIn, withEnv } from '../core/environment.js'
import { force } from '../core/lazy.js'
import type { FieldNode, Member, Node, RecordNode, StructNode, TransformNode, UnionNode } from '../core/node.js'
import { isTagged, plainForm } from '../core/nodes.js'
import { cached, type Dict, get, isDict, isPlain, isRecord } from '../core/objects.js'
import type { GuardState } from '../core/state.js'
import { CLASSED } from '../shape/key-table.js'
import { keysOf } from '../shape/keys.js'
import { plansOf } from '../shape/members.js'
import { copyUnknown, type Sharing, sharingFor } from '../shape/sharing.js'
import { fitRecursively } from './fit-recursion.js'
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
/** An entry of a record counts for 1, a declared property for a little more, and an unknown key that is kept for far less. */
const DECLARED = 1 + 2 ** -10
const PER_KEPT = 2 ** -10

type Fitter<N extends Node = Node> = (node: N, value: unknown, state: GuardState) => number

export const fit: Fitter = (node, value, state) => (FITTERS[node.kind] as Fitter)(node, value, state)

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
  // A transform may make instances too. Such a member is one that a plain copy fits less well.
  const picky = ({ node }: Member): boolean =>
    node.kind !== 'struct' && fit(node, Object.assign({}, value), state) < fit(node, value, state)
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

/** The guard during which an io-ts codec or a callback is running. Guards of ours that those call join it. */
export const enclosing: { state: GuardState | undefined } = { state: undefined }

/** Asks a guard that is not ours. The value fits as well as it fitted ours inside that one. */
const asking = (is: TransformNode['is'], value: unknown, state: GuardState): number => {
  const outer = enclosing.state
  const { nested } = state
  enclosing.state = state
  state.nested = 0
  try {
    const verdict = is(value, state.env)
    return verdict === 'loosely' ? LOOSE : verdict ? state.nested : NO_FIT
  } finally {
    enclosing.state = outer
    state.nested = nested
  }
}

const ancestry = (prototype: unknown): number => (prototype ? 1 + ancestry(Object.getPrototypeOf(prototype)) : 0)

const FITTERS: { readonly [K in Node['kind']]: Fitter<Extract<Node, { kind: K }>> } = {
  primitive: ({ type }, value) => (type === 'unknown' || typeof value === type ? 0 : NO_FIT),

  literal: ({ entries }, value) => (entries.some((entry) => entry[1] === value) ? 0 : NO_FIT),

  struct: (node, value, state) => {
    if (!isDict(value)) return NO_FIT
    const { env } = state
    let sharing: Sharing | undefined
    let total = 0
    for (let index = 0; index < node.fields.length && total !== NO_FIT; index++) {
      const field = node.fields[index] as FieldNode
      if (field.name === undefined) sharing ??= sharingFor(node, { object: value }, state)
      state.env = envOfPart(field, value, env)
      const part = field.name === undefined ? partOf(sharing as Sharing, field, value) : get(value, field.name)
      if (part !== undefined || !field.optional) total += fit(field.node, part, state)
      if (part !== undefined && field.name !== undefined) total += DECLARED
      state.env = env
    }
    return node.unknownKeys === 'strip' || total < 0 || !state.ranking ? total : total + strayScore(node, value, state)
  },

  array: ({ item, partition }, value, state) => {
    const items = partition ? isDict(value) && Array.isArray(value.errors) && value.values : value
    if (!Array.isArray(items)) return NO_FIT
    let total = 0
    for (let index = 0; index < items.length && total !== NO_FIT; index++) total += fit(item, items[index], state)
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
      total += 1 + fit(node.key, keyAsValue(node, entry[0], state), state) + fit(node.value, entry[1], state)
    }
    return total
  },

  union: (node, value, state) => {
    if (isKept(node, value)) return 3
    if (node.tagKey !== undefined || node.writer) {
      const member = memberFor(node, value, state)
      return member ? (node.writer ? 0 : DECLARED) + fit(member.node, withoutTag(node, member, value), state) : NO_FIT
    }
    return node.members.reduce((highest, member) => Math.max(highest, fit(member.node, value, state)), NO_FIT)
  },

  lazy: (node, value, state) =>
    Object(value) === value ? fitRecursively(fit, force(node), value, state) : fit(force(node), value, state),

  transform: (node, value, state) => {
    if (node.into?.from === 'text') return fit(node.into.node, value, state)
    if (node.rearranges) {
      return node.is(value, state.env) ? fit(node.inner, node.encode(value, newEncodeState(state.env)), state) : NO_FIT
    }
    const score = asking(node.is, value, state)
    if (node.instanceOf) return score + ancestry(node.instanceOf.prototype) * PER_CLASS
    // What it writes is hidden, but it is likely to be all of a value that its guard takes.
    return score < 0 || !isPlain(value)
      ? score
      : Math.max(score, Math.min(Object.keys(value).length, keysOf(node.inner).names.length) * DECLARED)
  },

  refine: ({ inner, test }, value, state) => {
    const score = fit(inner, value, state)
    return score < 0 || test(value) ? score : score + LOOSE
  },

  context: (node, value, state) => fit(chosenBy(node, state), value, state),

  scope: ({ inner, settings }, value, state) =>
    withEnv(state, 'env' in settings ? settings.env : state.env, () => fit(inner, value, state)),

  foreign: (node, value, state) => {
    const form = plainForm(node)
    if (form?.of === 'props' && isDict(value)) {
      let total = 0
      for (let index = 0; index < form.props.length && total !== NO_FIT; index++) {
        const [key, prop] = form.props[index] as readonly [string, Node]
        if (value[key] !== undefined) total += DECLARED + fit(prop, value[key], state)
        else if (!form.partial) total += Object.hasOwn(value, key) ? fit(prop, undefined, state) : NO_FIT
      }
      return total
    }
    if (form?.of === 'same') return fit(form.node, value, state)
    const score = asking((own) => node.codec.is(own), value, state)
    return isDict(value)
      ? score + keysOf(node).names.filter((name) => value[name] !== undefined).length * DECLARED
      : score
  },
}
