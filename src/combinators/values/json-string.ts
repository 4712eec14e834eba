import type { Any, CodecFor, EnvOf, TypeOf } from '../../core/codec.js'
import { fail } from '../../core/failure.js'
import type { Node } from '../../core/node.js'
import { stringNode } from '../../core/nodes.js'
import { make } from '../../entry/make.js'
import { nameOf, nodeOf } from '../../interop/node-of.js'

const parse = (text: unknown): unknown => {
  try {
    return JSON.parse(text as string)
  } catch {
    return fail('syntax', 'expected JSON in this string', text)
  }
}

/**
 * JSON inside a string. A fault in it has the path of the string, and its message says where in the text it is.
 *
 * @example
 * C.jsonString(C.array(t.string)) // "[\"a\"]" ↔ ['a']
 */
export const jsonString = <C extends Any>(codec: C): CodecFor<EnvOf<C>, TypeOf<C>, string> => {
  const node: Node = {
    kind: 'transform',
    inner: stringNode,
    decode: parse,
    into: { node: nodeOf(codec), from: 'text' },
    encode: (wire, state) => (state.stringify ?? JSON.stringify)(wire),
    is: () => true,
  }
  return make(node, `JsonString<${nameOf(codec)}>`)
}
