import { through } from '../core/lazy.js'
import type { Form, Member, Node, UnionNode } from '../core/node.js'
import { cached } from '../core/objects.js'

/** The kinds of input, one bit each. */
export const STRING = 1
export const NUMBER = 2
export const BOOLEAN = 4
export const NULL = 8
export const ARRAY = 16
export const OBJECT = 32
export const ABSENT = 64
const OTHER = 128
export const ANY = 255

export const kindOf = (input: unknown): number => {
  if (typeof input === 'object') return input === null ? NULL : Array.isArray(input) ? ARRAY : OBJECT
  if (typeof input === 'string') return STRING
  if (typeof input === 'number') return NUMBER
  return typeof input === 'boolean' ? BOOLEAN : input === undefined ? ABSENT : OTHER
}

const kindsOfAny = (members: ReadonlyArray<Member>): number =>
  members.reduce((kinds, { node }) => kinds | kindsOf(node), 0)

const kindsOfUnion = ({ by, members }: UnionNode): number => {
  if (by.how !== 'tag') return kindsOfAny(members)
  const untagged = kindsOfAny(members.filter(({ name }) => name === by.fallback?.name))
  return (by.layout === 'wrapperArray' ? ARRAY : OBJECT) | untagged
}

const kindsOfForm = (form: Form): number => {
  if (form.of === 'same') return kindsOf(form.node)
  if (form.of === 'intersection') return form.parts.reduce((kinds, part) => kinds & kindsOf(part), ANY)
  return form.of === 'tuple' ? ARRAY : OBJECT
}

const kindsOfWrapper = /* @__PURE__ */ cached((node: Exclude<Node, { kind: 'primitive' | 'struct' }>): number => {
  switch (node.kind) {
    case 'literal':
      return node.entries.reduce((kinds, [wire]) => kinds | kindOf(wire), 0)
    case 'record':
      return OBJECT
    case 'array':
    case 'tuple':
      return ARRAY
    case 'union':
      return kindsOfUnion(node)
    case 'lazy':
      return through(node, kindsOf)
    case 'transform':
    case 'refine':
    case 'scope':
      return kindsOf(node.inner)
    case 'context':
      return ANY
    case 'foreign':
      return node.plain && node.form ? kindsOfForm(node.form) : ANY
  }
})

/** The kinds of input that a node may take. It takes no others for certain. */
export const kindsOf = (node: Node): number => {
  if (node.kind === 'struct') return OBJECT
  if (node.kind !== 'primitive') return kindsOfWrapper(node)
  return { string: STRING, number: NUMBER, boolean: BOOLEAN, unknown: ANY }[node.type]
}

/** Whether a node is known to take null. One that may take anything is not. */
export const isNullable = (node: Node): boolean => kindsOf(node) !== ANY && (kindsOf(node) & NULL) !== 0
