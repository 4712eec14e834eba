import type { Any, CodecFor, EnvOf, OutputOf, TypeOf } from '../../core/codec.js'
import type { Node } from '../../core/node.js'
import { firstOf } from '../../core/nodes.js'
import { make } from '../../entry/make.js'
import { nameOf, nodeOf } from '../../interop/node-of.js'
import { fit } from '../../run/fit.js'
import { newEncodeState } from '../../run/values.js'

/**
 * Also reads a short form, which `expand` turns into a value. What it gives that is not a value yet is
 * decoded as the long form, so defaults and lookups apply. The long form is written.
 *
 * @example
 * C.shorthand(Vehicle, t.string, (name) => ({ type: 'car', name })) // "Herbie" is a car
 */
export const shorthand = <C extends Any, S extends Any>(
  codec: C,
  short: S,
  expand: NoInfer<(short: TypeOf<S>) => TypeOf<C> | Partial<OutputOf<C>>>,
): CodecFor<EnvOf<C | S>, TypeOf<C>, OutputOf<C>> => {
  const long = nodeOf(codec)
  const expanded: Node = {
    kind: 'transform',
    inner: nodeOf(short),
    decode: (value) => expand(value),
    into: {
      node: long,
      from: 'shorthand',
      isValue: (made, env) => fit(long, made, { ...newEncodeState(env), ranking: false }) >= 0,
    },
    encode: (value) => value,
    is: () => false,
  }
  return make({ ...firstOf([long, expanded]), writer: () => '0' }, nameOf(codec))
}
