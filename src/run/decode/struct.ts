import { extendEnv } from '../../core/environment.js'
import { distinct, Failure, gather } from '../../core/failure.js'
import type { FieldNode, InlineField, KeyedField, StructNode } from '../../core/node.js'
import { soleKey } from '../../core/nodes.js'
import { type Dict, isDict, isPlain, pick, put } from '../../core/objects.js'
import type { Decoder, DecodeState } from '../../core/state.js'
import { CLASSED } from '../../shape/key-table.js'
import { keysOf } from '../../shape/keys.js'
import { constantOf } from '../../shape/members.js'
import { copyUnknown, looksAhead, namedByOther, type Sharing, sharingFor } from '../../shape/sharing.js'
import { checkStruct } from '../../shape/struct-check.js'
import { onWire, PRESENT, presenceOf, viewFor, withPrefix } from './inline-field.js'
import { decodeAbsent, decodeKeyed, NOTHING } from './keyed-field.js'
import { asSent, caught, child, type DecoderOf, enough, read, remembering, wrongType } from './step.js'
import { rejectUnknown } from './unknown-keys.js'

const decodeInline = (
  field: InlineField,
  decoder: Decoder,
  sharing: Sharing,
  input: Dict,
  before: Dict,
  state: DecodeState,
): unknown => {
  const { env, prefix, whole } = state
  try {
    if (field.provides) state.env = extendEnv(env, field.provides({ ...before }))
    const view = viewFor(field, sharing, input, state)
    state.prefix = prefix + field.prefix
    if (field.prefix === '') state.whole = { view, input: asSent(input, state) }
    let value = presenceOf(field, sharing, view, state)
    if (value === PRESENT) value = decoder(view, state)
    return value instanceof Failure ? withPrefix(value, field.prefix) : value
  } catch (error) {
    return caught(error, state, input)
  } finally {
    state.env = env
    state.prefix = prefix
    state.whole = whole
  }
}

/**
 * Spreads a part into the whole. An unknown key that the part handed on must not pose as a property of
 * another. If the part is a new instance of a class, it becomes the whole, so that it keeps its private state.
 */
const spread = (whole: Dict, part: unknown, field: FieldNode, sharing: Sharing): Dict => {
  if (!isDict(part)) return whole
  if (isPlain(part)) return pick(part, (name) => !namedByOther(sharing, field, name), whole)
  const adopted = keysOf(field.node).traits & CLASSED && Object.isExtensible(part)
  return pick(
    whole,
    () => true,
    adopted ? part : Object.setPrototypeOf({ ...(part as Dict) }, Object.getPrototypeOf(part)),
  )
}

export const structDecoder = (node: StructNode, decoderOf: DecoderOf): Decoder => {
  checkStruct(node)
  const { fields, unknownKeys } = node
  const decoders = fields.map((field) => decoderOf(field.node))
  const keys = fields.map(soleKey)
  const types = fields.map((field) => (field.node.kind === 'primitive' ? field.node.type : ''))
  const constants = fields.map(constantOf)
  const shares = unknownKeys !== 'strip' || fields.some((field) => field.place === 'inline')
  const mayRepeat = fields.some((field) => field.place === 'inline' || field.paths.some((path) => path.length > 1))

  const decode: Decoder = (input, state) => {
    if (!isDict(input)) return wrongType(node, input)
    const sharing = shares ? sharingFor(node, onWire(input, decoderOf, state), state) : undefined
    let result: Dict = {}
    let failure: Failure | undefined
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index] as FieldNode
      const decoder = decoders[index] as Decoder
      let key = keys[index]
      let value = key === undefined ? undefined : read(input, key, state)
      if (typeof value === types[index]) {
        state.steps++
        if (failure === undefined) put(result, field.name as string, value)
        continue
      }
      if (value !== undefined) value = child(decoder, value, key as string, state)
      else if (constants[index] !== undefined) value = constants[index]
      else if (key !== undefined) {
        value = decodeAbsent(node, field as KeyedField, decoder, input, state)
        key = undefined
      } else if (field.place === 'keyed') value = decodeKeyed(node, field, decoder, input, state)
      else if (field.provides && failure) return failure
      else value = decodeInline(field, decoder, sharing as Sharing, input, result, state)

      if (value instanceof Failure) {
        failure = gather(failure, value, key)
        if (enough(failure, state)) return failure
      } else if (value === NOTHING || failure) continue
      else if (field.name === undefined) result = spread(result, value, field, sharing as Sharing)
      else put(result, field.name, value)
    }
    if (unknownKeys === 'reject') failure = rejectUnknown(sharing as Sharing, input, failure, state)
    if (failure) return mayRepeat && failure.count > 1 ? distinct(failure) : failure
    if (unknownKeys === 'keep') copyUnknown(sharing as Sharing, input, result)
    return result
  }
  return shares && looksAhead(node) ? remembering(decode) : decode
}
