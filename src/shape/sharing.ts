import type { FieldNode, InlineField, StructNode } from '../core/node.js'
import { cached, type Dict, put } from '../core/objects.js'
import type { Surroundings } from '../core/state.js'
import { declares, type Keys, mayRead, OPAQUE, seesUndeclared, UNNAMED } from './key-table.js'
import { keysOf, keysOfField, keysOfStruct } from './keys.js'
import { keysForPart, type Subject, varies } from './resolve.js'

/** Who may read and write which key of one object: a struct's keyed fields, and each of its inline ones. */
export interface Sharing {
  readonly keyed: Keys
  readonly parts: ReadonlyMap<FieldNode, Keys>
}

const staticSharing = /* @__PURE__ */ cached((node: StructNode): Sharing => {
  const inline = node.fields.filter((field) => field.place === 'inline')
  return {
    keyed: keysOfStruct({ ...node, fields: node.fields.filter((field) => field.place === 'keyed') }),
    parts: new Map(inline.map((field) => [field, keysOfField(field)])),
  }
})

/** Whose keys are whose matters only where some part looks at those that it does not declare. */
const isNarrowed = (node: StructNode): boolean => varies(keysOf(node)) && seesUndeclared(keysOf(node))

/** Whether finding out whose keys are whose decodes a part of the input ahead of time. */
export const looksAhead = (node: StructNode): boolean =>
  isNarrowed(node) && node.fields.some((field) => field.place === 'inline')

export const sharingFor = (node: StructNode, subject: Subject, around: Surroundings): Sharing => {
  const fixed = staticSharing(node)
  if (!isNarrowed(node)) return fixed
  const parts = new Map<FieldNode, Keys>()
  for (const field of node.fields) {
    if (field.place === 'inline') parts.set(field, keysOfField(field, keysForPart(node, field, subject, around)))
  }
  return { keyed: fixed.keyed, parts }
}

const someOther = ({ keyed, parts }: Sharing, self: FieldNode | undefined, test: (keys: Keys) => boolean): boolean => {
  if (test(keyed)) return true
  for (const [field, keys] of parts) if (field !== self && test(keys)) return true
  return false
}

/**
 * Whether something other than `self` fills this property of the value. Where that cannot be told, as
 * beside a transform, it counts as doing so: better to lose an unknown key than to leak a hidden one.
 */
export const namedByOther = (sharing: Sharing, self: FieldNode | undefined, name: string): boolean => {
  const own = self && sharing.parts.get(self)
  const isOwn = own !== undefined && ((own.traits & UNNAMED) !== 0 || own.names.includes(name))
  return someOther(sharing, self, ({ names, traits }) => names.includes(name) || (!isOwn && (traits & UNNAMED) !== 0))
}

/** Whether the wire key is the inline field's own, or one that nothing else has a better right to. */
export const isOpenTo = (sharing: Sharing, field: InlineField, key: string): boolean => {
  const own = sharing.parts.get(field) as Keys
  if (declares(own, key)) return true
  const reach = Math.max(-1, ...own.rests.filter((prefix) => key.startsWith(prefix)).map(({ length }) => length))
  const outbids = ({ rests }: Keys): boolean =>
    !(own.traits & OPAQUE) && rests.some((prefix) => prefix.length > reach && key.startsWith(prefix))
  return !someOther(sharing, field, (keys) => declares(keys, key) || outbids(keys))
}

/** Whether no field has a use for the wire key. */
export const isUnknown = (sharing: Sharing, key: string): boolean =>
  !someOther(sharing, undefined, (keys) => mayRead(keys, key))

/** Copies the keys that nothing declares, but none that would pose as a field. */
export const copyUnknown = (sharing: Sharing, from: Dict, to: Dict): void => {
  for (const key of Object.keys(from)) {
    if (isUnknown(sharing, key) && !namedByOther(sharing, undefined, key)) put(to, key, from[key])
  }
}
