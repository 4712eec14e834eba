import { chosenBy, entryIn, withEnv } from '../core/environment.js'
import { force } from '../core/lazy.js'
import type { Node, TaggedNode } from '../core/node.js'
import { isTagged } from '../core/nodes.js'
import type { Surroundings } from '../core/state.js'
import {
  CONTEXTUAL,
  joinKeys,
  type Keys,
  keysAround,
  keysOf,
  keysOfField,
  keysOfStruct,
  keysOfTagged,
  makeKeys,
  TAGGED,
} from './keys.js'
import { kindsOf, OBJECT } from './kinds.js'
import { labelKey, labelsOf } from './members.js'

/** An object whose tags narrow down which keys count: input on the wire, or a value on its way there. */
export interface Subject {
  readonly side: 'wire' | 'value'
  readonly read: (key: string) => unknown
}

const KEPT: Partial<Keys> = { rests: [''] }

/** The keys of the member that the subject's tag names, if it names one. */
const keysOfMember = (node: TaggedNode, subject: Subject, around: Surroundings): Keys | undefined => {
  const { by, members, tagKey } = node
  const tag = subject.read(subject.side === 'wire' ? by.wireKey : (tagKey as string))
  const named = (name: unknown): Node | undefined => members.find((member) => member.name === name)?.node
  const listed = subject.side === 'value' ? named(tag) : members[labelsOf(node).get(labelKey(node, tag)) ?? -1]?.node
  const plugin = by.open && typeof tag === 'string' ? entryIn(around.env, by.open.registry, tag) : undefined
  let member = listed ?? (plugin === undefined ? undefined : by.open?.member(tag as string, plugin).node)
  if (member === undefined && tag != null && by.keepAs !== undefined) return makeKeys(KEPT)
  if (tag == null || by.fallback?.takesUnknown) member ??= named(by.fallback?.name)
  return member && keysFor(member, subject, around)
}

const narrow = (node: Node, subject: Subject, around: Surroundings): Keys | undefined => {
  const within = (inner: Node): Keys => keysFor(inner, subject, around)
  if (node.kind === 'lazy') return within(force(node))
  if (node.kind === 'context') return within(chosenBy(node, around))
  if (node.kind === 'scope' && 'env' in node.settings)
    return withEnv(around, node.settings.env, () => within(node.inner))
  if ('inner' in node) return keysAround(node, within(node.inner))
  if (isTagged(node)) {
    const body = keysOfMember(node, subject, around)
    return body && keysOfTagged(node, [body])
  }
  if (node.kind === 'union') {
    const objects = node.members.filter((member) => kindsOf(member.node) & OBJECT)
    return joinKeys([
      { names: node.tagKey === undefined ? [] : [node.tagKey] },
      ...objects.map((member) => within(member.node)),
    ])
  }
  if (node.kind !== 'struct') return undefined
  return keysOfStruct(node, (field) =>
    // The environment of a scoped body is not known before its head is decoded.
    field.place === 'keyed' || field.provides
      ? keysOfField(field)
      : keysOfField(field, keysFor(field.node, subjectOf(field, subject), around)),
  )
}

/** The subject as an inline field sees it. */
export const subjectOf = (
  { name, prefix }: { name: string | undefined; prefix: string },
  subject: Subject,
): Subject => {
  const { side, read } = subject
  if (side === 'wire') return { side, read: (key) => read(prefix + key) }
  return name === undefined ? subject : { side, read: (key) => Object(read(name))[key] }
}

export const varies = (keys: Keys): boolean => (keys.traits & (TAGGED | CONTEXTUAL)) !== 0

/** The keys of a node for one object in one environment. Where that cannot be told, all that it may read. */
export const keysFor = (node: Node, subject: Subject, around: Surroundings): Keys => {
  const all = keysOf(node)
  return (varies(all) && narrow(node, subject, around)) || all
}
