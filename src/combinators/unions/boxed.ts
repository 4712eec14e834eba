import type { Any, CodecFor, EnvOf, OutputOf, TypeOf } from '../../core/codec.js'
import type { TransformNode } from '../../core/node.js'
import { type Dict, isDict } from '../../core/objects.js'
import { make } from '../../entry/make.js'
import { nameOf, nodeOf } from '../../interop/node-of.js'
import type { Boxed } from './types.js'

/**
 * Lets a scalar or an array be a member of a union with a tag: the value is `{ value }`.
 *
 * @example
 * C.taggedUnion('type', { date: C.boxed(t.number) }, { layout: 'wrapperArray' }) // ["date", 5] ↔ { type: 'date', value: 5 }
 */
export const boxed = <C extends Any>(
  codec: C,
): CodecFor<EnvOf<C>, { value: TypeOf<C> }, OutputOf<C>> &
  Boxed<unknown extends OutputOf<C> ? object : OutputOf<C>> => {
  const node: TransformNode = {
    kind: 'transform',
    inner: nodeOf(codec),
    decode: (value) => ({ value }),
    encode: (box) => (box as Dict).value,
    is: (box) => isDict(box) && 'value' in box,
    rearranges: true,
    stateless: true,
    names: ['value'],
  }
  return make(node, `{ value: ${nameOf(codec)} }`)
}
