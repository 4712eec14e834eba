import { extendEnv } from '../core/environment.js'
import type { FieldNode, Member, StructNode, UnionNode } from '../core/node.js'
import { isTagged } from '../core/nodes.js'
import { type Dict, isDict, isPlain, pick } from '../core/objects.js'
import type { EncodeState, GuardState } from '../core/state.js'
import { CLASSED, keysOf } from '../shape/keys.js'
import { isLabel } from '../shape/members.js'
import { namedByOther, sharingFor } from '../shape/sharing.js'

// How the guard and the encoder both take a value apart.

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

/** What a merged part is to see of the whole value. */
export const partOf = (node: StructNode, field: FieldNode, value: Dict, state: GuardState): Dict => {
  if (!isPlain(value) && keysOf(field.node).traits & CLASSED) return value
  const sharing = sharingFor(node, { object: value }, state)
  return pick(value, (name) => !namedByOther(sharing, field, name))
}

/** The environment that a merged part has within the whole value. */
export const envOfPart = (field: FieldNode, value: Dict, env: unknown): unknown =>
  field.place === 'inline' && field.provides ? extendEnv(env, field.provides(value)) : env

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
