import type { Any, ContextualCodec, EnvOf, OutputOf, TypeOf } from '../../core/codec.js'
import { entryIn } from '../../core/environment.js'
import { fail } from '../../core/failure.js'
import type { Node, TransformNode } from '../../core/node.js'
import { firstOf } from '../../core/nodes.js'
import { quote } from '../../core/text.js'
import { make } from '../../entry/make.js'
import { nodeOf } from '../../interop/node-of.js'
import { lookUp } from '../../run/decode/registry.js'
import { fit, NO_FIT } from '../../run/fit.js'
import { newEncodeState } from '../../run/values.js'

/** Where `lookup` and `openUnion` find things. A `Map` is one. */
export interface Registry<K, A> {
  get(key: K): A | undefined
}

const referenceNode = (name: string, key: Node, keyOf: (value: unknown) => unknown): TransformNode => ({
  kind: 'transform',
  inner: key,
  registry: name,
  decode: (id, state, wire) => {
    const entry = lookUp(name, id, wire, state)
    return entry === undefined ? fail('not_found', `${quote(wire)} is not in ${quote(name)}`, wire) : entry
  },
  encode: (value) => keyOf(value),
  is: (value, env) => {
    try {
      const id = keyOf(value)
      return fit(key, id, newEncodeState(env)) !== NO_FIT && (entryIn(env, name, id) === value || 'loosely')
    } catch {
      return false
    }
  },
})

/**
 * A key on the wire, and the very object that the registry `env[name]` has for it in the value.
 * With `inline`, a whole object is accepted too, and one that the registry does not hold is written whole.
 *
 * @example
 * const PetRef = C.lookup('pets', { key: t.string, keyOf: (pet: Pet) => pet.name })
 */
export const lookup = <Name extends string, K extends Any, A, I extends Any = never>(
  name: Name,
  options: {
    readonly key: K
    readonly keyOf: (value: A) => TypeOf<K>
    readonly inline?: I & { readonly _A: NoInfer<A> }
  },
): ContextualCodec<{ readonly [P in Name]: Registry<TypeOf<K>, A> } & EnvOf<K | I>, A, OutputOf<K | I>> => {
  const reference = referenceNode(name, nodeOf(options.key), options.keyOf as (value: unknown) => unknown)
  if (options.inline === undefined) return make(reference, `lookup(${name})`)
  const inline = nodeOf(options.inline)
  const node: Node = {
    ...firstOf([reference, inline]),
    writer: (value, state) =>
      reference.is(value, state.env) === true || fit(inline, value, state) === NO_FIT ? '0' : '1',
  }
  return make(node, `lookup(${name})`)
}
