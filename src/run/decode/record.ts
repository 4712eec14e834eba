import { Failure, fail, gather, mapFaults, rekey, under } from '../../core/failure.js'
import type { RecordNode } from '../../core/node.js'
import { type Dict, get, isDict, isRecord, put, withFirst } from '../../core/objects.js'
import type { Decoder, DecodeState } from '../../core/state.js'
import { quote } from '../../core/text.js'
import { encodeWith } from '../encode/index.js'
import { child, type DecoderOf, enough, read, wrongType } from './step.js'

const badKey = (key: string, failure: Failure): Failure =>
  mapFaults(failure, 1, [], ({ code, message, cause }) =>
    fail(code, `bad key ${quote(key)}: ${message}`, key, cause),
  )[0] ?? failure

/** Decodes an entry with its own key put in as a field. An entry that has that field already must agree. */
const withOwnKey = (item: Decoder, field: string, key: string, entry: unknown, state: DecodeState): unknown => {
  if (!isDict(entry) || entry instanceof Failure) return child(item, entry, key, state)
  const stated = get(entry, field)
  if (stated !== undefined && (Object(stated) === stated || String(stated) !== key)) {
    return under(field, fail('invalid_value', `expected the entry's key ${quote(key)} or nothing`, stated))
  }
  const value = child(item, withFirst(field, key, entry), key, state)
  return value instanceof Failure && stated === undefined
    ? rekey(value, (at) => (at === field ? undefined : at))
    : value
}

export const recordDecoder = (node: RecordNode, decoderOf: DecoderOf): Decoder => {
  const decodeKey = decoderOf(node.key)
  const decodeValue = decoderOf(node.value)
  const keysMayMeet = node.key.kind !== 'primitive'

  /** Keys that are objects, such as dates, are the same when they are written the same. */
  const identify = (key: unknown, { env }: DecodeState): unknown => {
    if (node.into === 'object') return String(key)
    return Object(key) === key ? encodeWith(node.key, key, env) : key
  }

  return (input, state) => {
    if (!isRecord(input)) return wrongType(node, input)
    const result = node.into === 'map' ? new Map<unknown, unknown>() : ({} as Dict)
    const seen = keysMayMeet ? new Map<unknown, string>() : undefined
    const field = node.keyField?.()
    let failure: Failure | undefined
    for (const wireKey of Object.keys(input)) {
      const key = child(decodeKey, wireKey, wireKey, state)
      if (key instanceof Failure) failure = gather(failure, badKey(wireKey, key), wireKey)
      else if (seen) {
        const id = identify(key, state)
        const twin = seen.get(id)
        if (twin === undefined) seen.set(id, state.prefix + wireKey)
        else failure = gather(failure, fail('invalid_value', `means the same key as ${quote(twin)}`, wireKey), wireKey)
      }
      const entry = read(input, wireKey, state)
      const value =
        field === undefined
          ? child(decodeValue, entry, wireKey, state)
          : withOwnKey(decodeValue, field, wireKey, entry, state)
      if (value instanceof Failure) failure = gather(failure, value, wireKey)
      if (failure) {
        if (enough(failure, state)) break
      } else if (result instanceof Map) result.set(key, value)
      else put(result, String(key), value)
    }
    return failure ?? result
  }
}
