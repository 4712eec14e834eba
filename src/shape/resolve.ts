import { chosenBy, entryIn, extendEnv, withEnv } from '../core/environment.js'
import { Failure } from '../core/failure.js'
import { force } from '../core/lazy.js'
import type { InlineField, Member, Node, StructNode, TaggedNode, UnionNode } from '../core/node.js'
import { isTagged, plainForm } from '../core/nodes.js'
import { cached, type Dict, get, isPlain, pick, put } from '../core/objects.js'
import type { Surroundings } from '../core/state.js'
import { CHOSEN, CONTEXTUAL, joinKeys, type Keys, keysAround, makeKeys, mayRead, TAGGED, UNNAMED } from './key-table.js'
import { keysOf, keysOfField, keysOfStruct, keysOfTagged } from './keys.js'
import { kindsOf, OBJECT } from './kinds.js'
import { labelKey, labelsOf } from './members.js'
import { ownNames } from './value-side.js'

/** An object that narrows down which keys count: input on the wire, or a value on its way there. */
export interface Subject {
  readonly object: Dict
  /** Only input has these. Both may give a `Failure`. */
  readonly decode?: ((node: Node, input: Dict) => unknown) | undefined
  readonly lookUp?: ((registry: string, key: string) => unknown) | undefined
  /** Only a value that is being encoded has this. */
  readonly memberFor?: ((union: UnionNode, value: Dict) => Member | undefined) | undefined
}

const named = ({ members }: UnionNode, name: unknown): Node | undefined =>
  members.find((member) => member.name === name)?.node

const pluginFor = (
  { by: { open } }: TaggedNode,
  tag: unknown,
  subject: Subject,
  { env }: Surroundings,
): Node | undefined => {
  if (open === undefined || tag == null) return open?.base
  if (typeof tag !== 'string') return undefined
  const codec = subject.lookUp ? subject.lookUp(open.registry, tag) : entryIn(env, open.registry, tag)
  return codec === undefined || codec instanceof Failure ? undefined : open.member(tag, codec).node
}

/** The keys of the member that the subject's tag names, if it names one. */
const keysOfMember = (node: TaggedNode, subject: Subject, around: Surroundings): Keys | undefined => {
  const { by, members, tagKey } = node
  const tag = get(subject.object, subject.decode ? by.wireKey : (tagKey as string))
  const listed = subject.decode ? members[labelsOf(node).get(labelKey(node, tag)) ?? -1]?.node : named(node, tag)
  let member = listed ?? pluginFor(node, tag, subject, around)
  if (member === undefined && tag != null && by.keepAs !== undefined) return makeKeys({ rests: [''] })
  if (tag == null || by.fallback?.takesUnknown) member ??= named(node, by.fallback?.name)
  return member && keysFor(member, subject, around)
}

/** The same union, but that it decodes to the name of its member. */
const chooser = /* @__PURE__ */ cached(
  (union: UnionNode): Node => ({
    ...union,
    tagKey: undefined,
    members: union.members.map((member) => ({
      ...member,
      node: {
        kind: 'transform',
        inner: member.node,
        decode: () => member.name,
        encode: String,
        is: () => false,
        stateless: true,
      },
    })),
  }),
)

const ownPart = (keys: Keys, object: Dict): Dict => pick(object, (key) => mayRead(keys, key))

/** The member that a union with no tag takes the subject for. Input is decoded to find out. */
const chosenMember = (node: UnionNode, { object, decode, memberFor }: Subject, all: Keys): Node | undefined => {
  if (!decode) {
    const whole = !isPlain(object) || all.traits & UNNAMED
    return memberFor?.(node, whole ? object : pick(object, (name) => all.names.includes(name)))?.node
  }
  return named(node, node.by.how === 'function' ? node.by.select(object) : decode(chooser(node), ownPart(all, object)))
}

const keysOfUntagged = (node: UnionNode, subject: Subject, around: Surroundings): Keys => {
  const names = ownNames(node)
  const objects = node.members.map((member) => member.node).filter((member) => kindsOf(member) & OBJECT)
  const each = new Map(objects.map((member) => [member, keysFor(member, subject, around)]))
  const all = joinKeys([{ names }, ...each.values()])
  const chosen = objects.length > 1 ? each.get(chosenMember(node, subject, all) as Node) : undefined
  return chosen ? joinKeys([{ names }, chosen]) : all
}

/** The subject as an inline field sees it. */
const subjectOf = ({ name, prefix }: InlineField, subject: Subject): Subject => {
  const { object, decode } = subject
  if (!decode) return name === undefined ? subject : { ...subject, object: Object(get(object, name)) }
  if (prefix === '') return subject
  const bare: Dict = {}
  for (const key of Object.keys(object)) if (key.startsWith(prefix)) put(bare, key.slice(prefix.length), object[key])
  return { ...subject, object: bare }
}

/** The value of a scope's head. Input is decoded for it, from the head's own keys. */
const headOf = ({ fields: [head] }: StructNode, subject: Subject, around: Surroundings): unknown =>
  subject.decode && head
    ? subject.decode(head.node, ownPart(keysFor(head.node, subject, around), subject.object))
    : subject.object

export const varies = (keys: Keys): boolean => (keys.traits & (TAGGED | CHOSEN | CONTEXTUAL)) !== 0

/** The keys of an inline field's own node. If finding them throws, decoding the field will say so in its place. */
export const keysForPart = (owner: StructNode, field: InlineField, subject: Subject, around: Surroundings): Keys => {
  const all = keysOf(field.node)
  const narrowed = (): Keys => keysFor(field.node, subjectOf(field, subject), around)
  try {
    if (!varies(all)) return all
    if (!field.provides) return narrowed()
    const head = headOf(owner, subject, around)
    return head instanceof Failure ? all : withEnv(around, extendEnv(around.env, field.provides(head)), narrowed)
  } catch (error) {
    // What is no error is a signal to an entry point.
    if (error instanceof Error) return all
    throw error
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
  const form = plainForm(node)
  if (form?.of === 'same') return within(form.node)
  if (!isTagged(node)) return node.kind === 'union' ? keysOfUntagged(node, subject, around) : undefined
  const body = keysOfMember(node, subject, around)
  return body && keysOfTagged(node, [body])
}

/** The keys of a node for one object in one environment. Where that cannot be told, all that it may read. */
export const keysFor = (node: Node, subject: Subject, around: Surroundings): Keys => {
  const all = keysOf(node)
  return (varies(all) && narrow(node, subject, around)) || all
}
