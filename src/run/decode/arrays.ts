import { Failure, fail, gather, under } from '../../core/failure.js'
import type { ArrayNode, Node, TupleNode } from '../../core/node.js'
import type { Decoder } from '../../core/state.js'
import { mismatch } from '../../core/text.js'
import { expectedBy } from '../../shape/expected.js'
import { errorsOf } from '../errors-of.js'
import { BAIL, child, type DecoderOf, enough, pathHere, read, wrongType } from './step.js'

export const LONG = 2 ** 16

/** A sparse array can be billions of items long and take no memory. */
export const isVast = (items: unknown[]): boolean =>
  items.length > LONG && !(items.length - 1 in items && items.length >>> 1 in items)

const tooLarge = (items: unknown[]): Failure =>
  fail('too_large', `a sparse array may be no longer than ${LONG} items`, items)

/** As in io-ts, an array whose items all decode to themselves is not copied. */
const strictArrayDecoder = (node: ArrayNode, item: Decoder): Decoder => {
  return (input, state) => {
    if (!Array.isArray(input)) return wrongType(node, input)
    if (isVast(input)) return tooLarge(input)
    let values = input
    let failure: Failure | undefined
    for (let index = 0; index < input.length; index++) {
      const wire = read(input, index, state)
      const value = child(item, wire, index, state)
      if (value instanceof Failure) {
        failure = gather(failure, value, index)
        if (enough(failure, state)) break
      } else if (value !== wire) {
        if (values === input) values = input.slice()
        values[index] = value
      }
    }
    return failure ?? values
  }
}

const partitionDecoder = (node: ArrayNode, item: Decoder): Decoder => {
  return (input, state) => {
    if (!Array.isArray(input)) return wrongType(node, input)
    if (isVast(input)) return tooLarge(input)
    const values: unknown[] = []
    let dropped: Failure | undefined
    let unjudged: Failure | undefined
    for (let index = 0; index < input.length; index++) {
      const value = child(item, read(input, index, state), index, state)
      if (!(value instanceof Failure)) values.push(value)
      else if (state.fast) throw BAIL
      else if (state.halted) return under(index, value)
      else if (value.unjudged) unjudged = gather(unjudged, value, index)
      else if ((dropped?.count ?? 0) <= state.maxErrors) dropped = gather(dropped, value, index)
    }
    const base = dropped ? pathHere(state) : []
    return unjudged ?? { values, errors: dropped ? errorsOf(dropped, state.maxErrors, input, [], base) : [] }
  }
}

export const arrayDecoder = (node: ArrayNode, decoderOf: DecoderOf): Decoder =>
  (node.partition ? partitionDecoder : strictArrayDecoder)(node, decoderOf(node.item))

/** `t.tuple` drops further items, which is `lenient`; ours refuses them. */
export const tupleDecoder = (node: TupleNode, decoderOf: DecoderOf, lenient = false): Decoder => {
  const items = node.items.map(decoderOf)
  return (input, state) => {
    if (!Array.isArray(input)) return fail('invalid_type', mismatch('array', input), input)
    const values: unknown[] = []
    let failure: Failure | undefined
    for (let index = 0; index < items.length; index++) {
      const value = child(items[index] as Decoder, read(input, index, state), index, state)
      if (!(value instanceof Failure)) values.push(value)
      else {
        const missing = `missing item, expected ${expectedBy(node.items[index] as Node)}`
        failure = gather(failure, index < input.length ? value : fail('missing_key', missing, undefined), index)
        if (enough(failure, state)) break
      }
    }
    if (input.length > items.length && !lenient) {
      return gather(failure, fail('invalid_value', `expected ${items.length} items, got ${input.length}`, input))
    }
    const unchanged = input.length === items.length && values.every((value, index) => value === input[index])
    return failure ?? (unchanged ? input : values)
  }
}
