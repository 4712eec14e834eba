import { distinct, Failure, gather } from '../../core/failure.js'
import type { ForeignNode, Form, FormOf } from '../../core/node.js'
import { unknownNode } from '../../core/nodes.js'
import { type Dict, isDict, put } from '../../core/objects.js'
import type { Decoder, DecodeState } from '../../core/state.js'
import { quoteAll } from '../../core/text.js'
import { mergeParts, onlyKeys } from '../../interop/values.js'
import { tupleDecoder } from './arrays.js'
import { strayKeyHint } from './keyed-field.js'
import { caught, child, type DecoderOf, enough, missingKey, read, wrongType } from './step.js'
import { badTag } from './tagged.js'

// These give the very values that io-ts gives, down to returning the input where nothing in it
// changed. Reading them here, not calling them, brings our limits and messages inside them.

/** io-ts also reads what is inherited from `Object.prototype`. */
const readAny = (input: Dict, key: string, state: DecodeState): unknown => {
  try {
    return input[key]
  } catch (error) {
    return caught(error, state, undefined)
  }
}

const propsDecoder = (node: ForeignNode, { props, partial }: FormOf<'props'>, decoderOf: DecoderOf): Decoder => {
  const parts = props.map(([key, prop]) => ({ key, prop, decoder: decoderOf(prop) }))
  return (input, state) => {
    if (!isDict(input)) return wrongType(node, input)
    let result = input
    let failure: Failure | undefined
    for (let index = 0; index < parts.length; index++) {
      const { key, prop, decoder } = parts[index] as (typeof parts)[number]
      const wire = readAny(input, key, state)
      let value = child(decoder, wire, key, state)
      if (value instanceof Failure) {
        if (wire === undefined && partial) continue
        if (wire === undefined && !state.fast)
          value = missingKey(state.prefix + key, prop, strayKeyHint(node, input, key))
        failure = gather(failure, value as Failure, key)
        if (enough(failure, state)) break
      } else if (value !== wire || (value === undefined && !partial && !Object.hasOwn(input, key))) {
        if (result === input) result = { ...input }
        put(result, key, value)
      }
    }
    return failure ?? result
  }
}

const exactDecoder = (node: ForeignNode, form: FormOf<'exact'>, decoderOf: DecoderOf): Decoder => {
  const decoder = decoderOf(form.node)
  return (input, state) => {
    const value = isDict(input) ? decoder(input, state) : wrongType(node, input)
    return value instanceof Failure ? value : onlyKeys(value as Dict, form.keys)
  }
}

const intersectionDecoder = ({ parts }: FormOf<'intersection'>, decoderOf: DecoderOf): Decoder => {
  const decoders = parts.map(decoderOf)
  return (input, state) => {
    const values: unknown[] = []
    let failure: Failure | undefined
    for (let index = 0; index < decoders.length; index++) {
      const value = (decoders[index] as Decoder)(input, state)
      if (!(value instanceof Failure)) values.push(value)
      else {
        failure = gather(failure, value)
        if (enough(failure, state)) break
      }
    }
    return failure ? distinct(failure) : mergeParts(input, values)
  }
}

const recordDecoder = (node: ForeignNode, form: FormOf<'record'>, decoderOf: DecoderOf): Decoder => {
  const decodeKey = decoderOf(form.key)
  const decodeValue = decoderOf(form.value)
  const takesAll = form.key.kind === 'primitive' && form.key.type === 'string' && form.value === unknownNode
  return (input, state) => {
    if (!isDict(input)) return wrongType(node, input)
    if (takesAll) return input
    const result: Dict = {}
    let changed = false
    let failure: Failure | undefined
    for (const wireKey of Object.keys(input)) {
      const key = child(decodeKey, wireKey, wireKey, state)
      changed ||= key !== wireKey
      if (key instanceof Failure) continue
      const wire = read(input, wireKey, state)
      const value = child(decodeValue, wire, wireKey, state)
      changed ||= value !== wire
      if (!(value instanceof Failure)) put(result, String(key), value)
      else {
        failure = gather(failure, value, wireKey)
        if (enough(failure, state)) break
      }
    }
    return failure ?? (changed ? result : input)
  }
}

const indexedDecoder = (node: ForeignNode, { key, members }: FormOf<'indexed'>, decoderOf: DecoderOf): Decoder => {
  const table = new Map<unknown, Decoder>(
    members.flatMap(({ labels, node }) => labels.map((label) => [label, decoderOf(node)])),
  )
  const labels = members.flatMap((member) => member.labels)
  return (input, state) => {
    if (!isDict(input)) return wrongType(node, input)
    const decoder = table.get(input[key])
    return decoder ? decoder(input, state) : badTag({ label: input[key], labelAt: key }, labels, quoteAll(labels))
  }
}

/** Decodes as a plain io-ts codec of this form does. */
export const formDecoder = (node: ForeignNode, form: Form, decoderOf: DecoderOf): Decoder => {
  switch (form.of) {
    case 'same':
      return decoderOf(form.node)
    case 'props':
      return propsDecoder(node, form, decoderOf)
    case 'exact':
      return exactDecoder(node, form, decoderOf)
    case 'intersection':
      return intersectionDecoder(form, decoderOf)
    case 'record':
      return recordDecoder(node, form, decoderOf)
    case 'tuple':
      return tupleDecoder({ kind: 'tuple', items: form.items }, decoderOf, true)
    case 'indexed':
      return indexedDecoder(node, form, decoderOf)
  }
}
