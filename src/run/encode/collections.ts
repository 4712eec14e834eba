import type { ArrayNode, RecordNode, TupleNode } from '../../core/node.js'
import { type Dict, get, pick, put } from '../../core/objects.js'
import type { Encoder } from '../../core/state.js'
import { kindName, quote } from '../../core/text.js'
import { isLabel } from '../../shape/members.js'
import { keyAsValue } from '../fit.js'
import { child, type EncoderOf, refuse } from './step.js'

export const arrayEncoder = (node: ArrayNode, encoderOf: EncoderOf): Encoder => {
  const item = encoderOf(node.item)
  return (value, state) => {
    const values = (node.partition ? (value as Dict).values : value) as unknown[]
    const wire: unknown[] = []
    for (let index = 0; index < values.length; index++) wire.push(child(item, values[index], index, state))
    return wire
  }
}

export const tupleEncoder = (node: TupleNode, encoderOf: EncoderOf): Encoder => {
  const items = node.items.map(encoderOf)
  return (value, state) => items.map((item, index) => child(item, (value as unknown[])[index], index, state))
}

export const recordEncoder = (node: RecordNode, encoderOf: EncoderOf): Encoder => {
  const encodeKey = encoderOf(node.key)
  const encodeValue = encoderOf(node.value)
  return (value, state) => {
    const wire: Dict = {}
    const field = node.keyField?.()
    // A key is text in any case, so it is never written as raw JSON.
    const keyState = state.stringify ? { ...state, stringify: undefined } : state
    for (const [key, item] of node.into === 'map' ? (value as Map<unknown, unknown>) : Object.entries(value as Dict)) {
      const entry = child(encodeValue, item, field === undefined ? String(key) : Number(key), state)
      const wireKey =
        field === undefined ? encodeKey(keyAsValue(node, key, state), keyState) : get(entry as Dict, field)
      if (!isLabel(wireKey))
        refuse(state, `a key is written as ${kindName(wireKey)}, which cannot be the key of an object`)
      if (Object.hasOwn(wire, String(wireKey))) refuse(state, `two entries are written under the key ${quote(wireKey)}`)
      put(wire, String(wireKey), field === undefined ? entry : pick(entry as Dict, (own) => own !== field))
    }
    return wire
  }
}
