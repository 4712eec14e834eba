import type { FieldNode, InlineField, StructNode, WirePath } from '../../core/node.js'
import { isWritten } from '../../core/nodes.js'
import { type Dict, get, isDict, isPlain, put } from '../../core/objects.js'
import type { Encoder, EncodeState } from '../../core/state.js'
import { quote } from '../../core/text.js'
import { TAGGED } from '../../shape/key-table.js'
import { keysOf } from '../../shape/keys.js'
import type { Subject } from '../../shape/resolve.js'
import { copyUnknown, isOpenTo, type Sharing, sharingFor } from '../../shape/sharing.js'
import { checkStruct } from '../../shape/struct-check.js'
import { memberFor } from '../fit.js'
import { envOfPart, partOf } from '../values.js'
import { child, type EncoderOf, refuse } from './step.js'

/** Whether two encoded values are the same JSON. */
const sameWire = (a: unknown, b: unknown): boolean => {
  if (Object.is(a, b)) return true
  if (!((isPlain(a) && isPlain(b)) || (Array.isArray(a) && Array.isArray(b))))
    return a instanceof Date && +a === +(b as Date)
  const keys = Object.keys(a)
  return keys.length === Object.keys(b).length && keys.every((key) => sameWire((a as Dict)[key], get(b as Dict, key)))
}

/** Writes a key that another field may have written too: a shared tag, or an object that two paths lead through. */
const write = (wire: Dict, key: string, value: unknown, state: EncodeState): void => {
  const before = get(wire, key)
  if (isPlain(before) && isPlain(value)) {
    const both = { ...before }
    for (const inner of Object.keys(value)) write(both, inner, value[inner], state)
    put(wire, key, both)
  } else if (before === undefined || sameWire(before, value)) put(wire, key, value)
  else refuse(state, `two fields share the key ${quote(key)} but disagree on it`)
}

const writeAt = (wire: Dict, [key, ...below]: WirePath, value: unknown, state: EncodeState): void =>
  write(
    wire,
    key,
    below.reduceRight((inner, name) => ({ [name]: inner }), value),
    state,
  )

const writeInline = (field: InlineField, sharing: Sharing, wire: Dict, part: unknown, state: EncodeState): void => {
  if (!isDict(part)) return
  for (const own of Object.keys(part)) {
    const key = field.prefix + own
    // A part that hands unknown keys on must not write those of another, which may be hidden on purpose.
    if (isOpenTo(sharing, field, key)) write(wire, key, part[own], state)
  }
}

const asValue = (object: Dict, state: EncodeState): Subject => ({
  object,
  memberFor: (union, value) => memberFor(union, value, state),
})

/** The fields whose default is being encoded. In a recursive codec it may have that field again. */
const comparing = new Set<FieldNode>()

const isDefault = (field: FieldNode, encoder: Encoder, encoded: unknown, state: EncodeState): boolean => {
  if (comparing.has(field)) return false
  comparing.add(field)
  try {
    return sameWire(encoded, encoder(field.fallback?.make(), state))
  } finally {
    comparing.delete(field)
  }
}

export const structEncoder = (node: StructNode, encoderOf: EncoderOf): Encoder => {
  checkStruct(node)
  // The tag of a merged union is written first.
  const leads = (field: FieldNode): number => (field.name === undefined && keysOf(field.node).traits & TAGGED ? 0 : 1)
  const fields = [...node.fields].sort((a, b) => leads(a) - leads(b))
  const encoders = fields.map((field) => encoderOf(field.node))
  const shares = node.unknownKeys === 'keep' || fields.some((field) => field.place === 'inline')

  return (whole, state) => {
    const value = whole as Dict
    const sharing = (shares && sharingFor(node, asValue(value, state), state)) as Sharing
    const wire: Dict = {}
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index] as FieldNode
      const encoder = encoders[index] as Encoder
      const { name, fallback } = field
      if (!isWritten(field, state.view) || (field.place === 'keyed' && field.paths.length === 0)) continue
      if (name === undefined) {
        const { env } = state
        state.env = envOfPart(field, value, env)
        writeInline(field as InlineField, sharing, wire, encoder(partOf(sharing, field, value), state), state)
        state.env = env
        continue
      }
      const property = get(value, name)
      if (property === undefined && field.optional) continue
      const encoded = child(encoder, property, name, state)
      if (fallback?.omit && isDefault(field, encoder, encoded, state)) continue
      if (field.place === 'inline') writeInline(field, sharing, wire, encoded, state)
      else if (field.paths[0]?.length === 1) put(wire, field.paths[0][0], encoded)
      else if (field.paths[0]) writeAt(wire, field.paths[0], encoded, state)
    }
    if (node.unknownKeys === 'keep') copyUnknown(sharing, value, wire)
    return wire
  }
}
