import type { ForeignNode, Node } from '../../core/node.js'
import { type Dict, isDict, pick } from '../../core/objects.js'
import type { Encoder, EncodeState } from '../../core/state.js'
import { keysOf } from '../../shape/keys.js'
import type { EncoderOf } from './step.js'

/**
 * The encode that is running. A codec of ours that it reaches through an io-ts container or a
 * callback joins it, so that views hold at any depth. It is set only for the length of a synchronous call.
 */
export const enclosing: { state: EncodeState | undefined } = { state: undefined }

const ownParts = (node: Node): Node[] => {
  if (node.kind !== 'foreign') return [node]
  return node.form?.of === 'intersection' ? node.form.parts.flatMap(ownParts) : []
}

/**
 * In an intersection, a `t.type` hands on the properties of the other parts as they are. Those
 * that a part of ours chose to rename or not to write are taken out again.
 */
export const foreignEncoder = (node: ForeignNode, encoderOf: EncoderOf): Encoder => {
  const { codec } = node
  const parts = ownParts(node)
  if (parts.length === 0) return (value) => codec.encode(value)
  return (value, state) => {
    const wire: unknown = codec.encode(value)
    if (!isDict(wire)) return wire
    const hidden = parts.flatMap((part) => {
      const written = Object(encoderOf(part)(value, state)) as Dict
      return keysOf(part).names.filter((name) => !Object.hasOwn(written, name))
    })
    return pick(wire, (key) => !hidden.includes(key))
  }
}
