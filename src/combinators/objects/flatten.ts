import type { Any, EnvOf, OutputOf, TypeOf } from '../../core/codec.js'
import type { Node, RecordNode } from '../../core/node.js'
import { stringNode } from '../../core/nodes.js'
import { nodeOf } from '../../interop/node-of.js'
import { type Field, makeField } from './field.js'

/**
 * A field that is nested in the value, while its keys lie among those of the parent on the wire.
 *
 * @example
 * C.struct({ from: C.flatten(C.struct({ name: t.string }), { prefix: 'from_' }) }) // {"from_name": "Ada"}
 */
export const flatten = <C extends Any>(
  codec: C,
  options?: { readonly prefix?: string | undefined },
): Field<EnvOf<C>, TypeOf<C>, OutputOf<C>, false, 'elsewhere'> =>
  makeField({ node: nodeOf(codec), prefix: options?.prefix ?? '' })

/**
 * A field that holds, as a record, all keys that nothing else declares.
 *
 * @example
 * C.struct({ timestamp: t.string, rates: C.rest(t.number) })
 */
export const rest = <C extends Any>(
  codec: C,
): Field<EnvOf<C>, Record<string, TypeOf<C>>, Record<string, OutputOf<C>>, false, 'elsewhere'> =>
  makeField({ node: { kind: 'record', key: stringNode, value: nodeOf(codec), into: 'object' }, prefix: '' })

/** Digits stay text, so that no number is too long. */
const digitsNode: Node = {
  kind: 'transform',
  inner: stringNode,
  decode: (digits) => (digits as string).replace(/^0+(?=\d)/, ''),
  encode: (digits) => digits,
  is: (digits) => typeof digits === 'string',
  stateless: true,
}

const byNumber = ([a]: [string, unknown], [b]: [string, unknown]): number => a.length - b.length || (a < b ? -1 : 1)

/**
 * A field that holds the numbered keys as an array, in numeric order. They are written from 1.
 *
 * @example
 * C.struct({ phones: C.numbered(t.string, 'PHONE_') }) // {"PHONE_1": "…", "PHONE_2": "…"}
 */
export const numbered = <C extends Any>(
  codec: C,
  prefix: string,
): Field<EnvOf<C>, Array<TypeOf<C>>, Record<string, OutputOf<C>>, false, 'elsewhere'> => {
  const inner: RecordNode = { kind: 'record', key: digitsNode, value: nodeOf(codec), into: 'map', numbered: true }
  const node: Node = {
    kind: 'transform',
    inner,
    decode: (entries) => [...(entries as Map<string, unknown>)].sort(byNumber).map(([, item]) => item),
    encode: (items) => new Map(Array.from(items as unknown[], (item, index) => [String(index + 1), item])),
    is: Array.isArray,
    rearranges: true,
    stateless: true,
  }
  return makeField({ node, prefix })
}
