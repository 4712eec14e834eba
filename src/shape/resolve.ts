import { chosenBy, entryIn, extendEnv, withEnv } from '../core/environment.js'
import { Failure } from '../core/failure.js'
import { force } from '../core/lazy.js'
import type { InlineField, Node, StructNode, TaggedNode } from '../core/node.js'
import { isTagged } from '../core/nodes.js'
import { type Dict, get, pick, put } from '../core/objects.js'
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
  mayRead,
  TAGGED,
} from './keys.js'
import { kindsOf, OBJECT } from './kinds.js'
import { labelKey, labelsOf } from './members.js'

/** An object whose tags and scopes narrow down which keys count: input on the wire, or a value on its way there. */
export interface Subject {
  readonly object: Dict
  /** Only input has this. */
  readonly decode?: ((node: Node, input: Dict) => unknown) | undefined
}

/** The keys of the member that the subject's tag names, if it names one. */
const keysOfMember = (node: TaggedNode, subject: Subject, around: Surroundings): Keys | undefined => {
  const { by, members, tagKey } = node
  const tag = get(subject.object, subject.decode ? by.wireKey : (tagKey as string))
  const named = (name: unknown): Node | undefined => members.find((member) => member.name === name)?.node
  const listed = subject.decode ? members[labelsOf(node).get(labelKey(node, tag)) ?? -1]?.node : named(tag)
  const plugin = by.open && typeof tag === 'string' ? entryIn(around.env, by.open.registry, tag) : undefined
  let member = listed ?? (plugin === undefined ? undefined : by.open?.member(tag as string, plugin).node)
  if (member === undefined && tag != null && by.keepAs !== undefined) return makeKeys({ rests: [''] })
  if (tag == null || by.fallback?.takesUnknown) member ??= named(by.fallback?.name)
  return member && keysFor(member, subject, around)
}

/** The subject as an inline field sees it. */
const subjectOf = ({ name, prefix }: InlineField, subject: Subject): Subject => {
  const { object, decode } = subject
  if (!decode) return name === undefined ? subject : { object: Object(get(object, name)) }
  if (prefix === '') return subject
  const bare: Dict = {}
  for (const key of Object.keys(object)) if (key.startsWith(prefix)) put(bare, key.slice(prefix.length), object[key])
  return { object: bare, decode }
}

/** The value of a scope's head. Input is decoded for it, from the head's own keys. */
const headOf = ({ fields: [head] }: StructNode, subject: Subject, around: Surroundings): unknown => {
  if (!subject.decode || !head) return subject.object
  const keys = keysFor(head.node, subject, around)
  const own = (key: string): boolean => mayRead(keys, key)
  return subject.decode(head.node, pick(subject.object, own))
}

export const varies = (keys: Keys): boolean => (keys.traits & (TAGGED | CONTEXTUAL)) !== 0

/** The keys of an inline field's own node. If finding them throws, decoding the field will say so in its place. */
export const keysForPart = (owner: StructNode, field: InlineField, subject: Subject, around: Surroundings): Keys => {
  const all = keysOf(field.node)
  const narrowed = (): Keys => keysFor(field.node, subjectOf(field, subject), around)
  try {
    if (!varies(all)) return all
    if (!field.provides || !(all.traits & CONTEXTUAL)) return narrowed()
    const head = headOf(owner, subject, around)
    return head instanceof Failure ? all : withEnv(around, extendEnv(around.env, field.provides(head)), narrowed)
  } catch {
    return all
  }
}

const narrow = (node: Node, subject: Subject, around: Surroundings): Keys | undefined => {
  const within = (inner: Node): Keys => keysFor(inner, subject, around)
  if (node.kind === 'lazy') return within(force(node))
  if (node.kind === 'context') return within(chosenBy(node, around))
  if (node.kind === 'scope' && 'env' in node.settings)
    return withEnv(around, node.settings.env, () => within(node.inner))
  if ('inner' in node) return keysAround(node, within(node.inner))
  if (node.kind === 'struct')
    return keysOfStruct(node, (field) => keysOfField(field, keysForPart(node, field, subject, around)))
  if (isTagged(node)) {
    const body = keysOfMember(node, subject, around)
    return body && keysOfTagged(node, [body])
  }
  if (node.kind !== 'union') return undefined
  const objects = node.members.filter((member) => kindsOf(member.node) & OBJECT)
  return joinKeys([
    { names: node.tagKey === undefined ? [] : [node.tagKey] },
    ...objects.map((member) => within(member.node)),
  ])
}

/** The keys of a node for one object in one environment. Where that cannot be told, all that it may read. */
export const keysFor = (node: Node, subject: Subject, around: Surroundings): Keys => {
  const all = keysOf(node)
  return (varies(all) && narrow(node, subject, around)) || all
}
