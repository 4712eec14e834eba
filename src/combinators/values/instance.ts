import type { Any, CodecFor, EnvOf, OutputOf, TypeOf } from '../../core/codec.js'
import type { FieldNode, KeyedField, Node } from '../../core/node.js'
import { type Dict, get, put } from '../../core/objects.js'
import type { EncodeState } from '../../core/state.js'
import { quote } from '../../core/text.js'
import { make } from '../../entry/make.js'
import { nodeOf } from '../../interop/node-of.js'
import { refuse } from '../../run/encode/step.js'
import { OPAQUE, WATCHES } from '../../shape/key-table.js'
import { keysOf } from '../../shape/keys.js'
import type { OfClass } from '../unions/types.js'

const isNeeded = (field: FieldNode): field is KeyedField =>
  field.place === 'keyed' && field.paths.length > 0 && !field.optional && !field.writeOnly

/** The properties that the codec declares, getters included, and no private ones that `t.type` would hand on. */
const propertiesOf = (inner: Node, instance: Dict, state: EncodeState): Dict => {
  const lacking = inner.kind === 'struct' && inner.fields.find((field) => isNeeded(field) && !(field.name in instance))
  if (lacking) refuse(state, `the instance has no property ${quote(lacking.name)} to write`)
  const { names, rests, traits } = keysOf(inner)
  const open = traits & (OPAQUE | WATCHES) || (names.length === 0 && rests.length > 0)
  const properties: Dict = open ? { ...instance } : {}
  for (const name of names) {
    const property = get(instance, name)
    if (property !== undefined) put(properties, name, property)
  }
  return properties
}

/**
 * A new instance of a class, made by `construct` and written by its properties. As a member of a union it
 * gets no tag property, and is encoded by the most specific class that is a member.
 *
 * @example
 * C.instance(Money, C.struct({ cents: t.number }), ({ cents }) => new Money(cents))
 */
export const instance = <C extends Any, I extends object>(
  Class: (abstract new (...args: never) => I) | { readonly prototype: I; readonly name: string },
  codec: C,
  construct: (value: TypeOf<C>) => NoInfer<I>,
): CodecFor<EnvOf<C>, I, OutputOf<C>> & OfClass<I> => {
  const inner = nodeOf(codec)
  const instanceOf = Class as abstract new (...args: never) => I
  const node: Node = {
    kind: 'transform',
    inner,
    decode: (value) => construct(value),
    encode: (value, state) => propertiesOf(inner, value as Dict, state),
    is: (value) => value instanceof instanceOf,
    stateless: true,
    instanceOf,
  }
  return make(node, Class.name)
}
