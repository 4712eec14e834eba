import { extendEnv } from '../core/environment.js'
import type { FieldNode, Member, Node, UnionNode } from '../core/node.js'
import { isTagged } from '../core/nodes.js'
import { cached, type Dict, get, isDict, isPlain, pick } from '../core/objects.js'
import type { EncodeState } from '../core/state.js'
import { CLASSED, type Keys, UNNAMED } from '../shape/key-table.js'
import { keysOf } from '../shape/keys.js'
import { unwrap } from '../shape/literals.js'
import { isLabel } from '../shape/members.js'
import { namedByOther, type Sharing } from '../shape/sharing.js'

// How the guard and the encoder both take a value apart.

export const newEncodeState = (env?: unknown): EncodeState => ({
  env,
  chosen: undefined,
  fits: undefined,
  opened: [],
  mostOpen: 0,
  ranking: true,
  nested: 0,
  view: undefined,
  tags: true,
  steps: 0,
  trail: [],
  ceiling: Number.POSITIVE_INFINITY,
  done: undefined,
  stringify: undefined,
})

/** What a merged part is to see of the whole value. */
export const partOf = (sharing: Sharing, field: FieldNode, value: Dict): Dict => {
  const { names, traits } = sharing.parts.get(field) as Keys
  if (isPlain(value)) return pick(value, (name) => !namedByOther(sharing, field, name))
  if (traits & (CLASSED | UNNAMED)) return value
  // An instance of a class may have getters.
  const getters = Object.fromEntries(
    names.map((name) => [name, get(value, name)]).filter(([, got]) => got !== undefined),
  )
  return pick(value, (name) => !namedByOther(sharing, field, name), getters)
}

/** The environment that a merged part has within the whole value. */
export const envOfPart = (field: FieldNode, value: Dict, env: unknown): unknown =>
  field.place === 'inline' && field.provides ? extendEnv(env, field.provides(value)) : env

const writesOnlyItsFields = /* @__PURE__ */ cached((wrapped: Node): boolean => {
  const node = unwrap(wrapped)
  return node.kind === 'struct' && node.unknownKeys === 'strip' && node.fields.every(({ name }) => name !== undefined)
})

/** What a member is to see of a value that carries the union's tag. */
export const withoutTag = ({ tagKey }: UnionNode, { node }: Member, value: unknown): unknown => {
  if (tagKey === undefined || !isPlain(value) || writesOnlyItsFields(node)) return value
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
