import type { CodecFor, EnvOf, Flat, OutputOf, Typed, TypeOf } from '../../core/codec.js'
import { checkEarly } from '../../core/lazy.js'
import type { FieldNode, Node, StructNode } from '../../core/node.js'
import { spreadField } from '../../core/nodes.js'
import { make } from '../../entry/make.js'
import { nameOf, nodeOf } from '../../interop/node-of.js'
import { checkStruct } from '../../shape/struct-check.js'

/** Both at once, member by member where either is a union. The condition waits until neither is generic. */
export type Merged<A, B> = A | B extends infer _ ? Pairs<A, B> : never

type Pairs<A, B> = A extends unknown ? (B extends unknown ? Flat<A & B> : never) : never

/** A codec whose value is an object. */
export type ObjectCodec = Typed &
  ({ readonly fields: object } | { readonly _union: object } | { readonly _A: object & { [Symbol.iterator]?: never } })

/** A struct's fields can join the whole as they are, unless one takes its environment from those before it. */
const isSpliceable = (node: Node): node is StructNode =>
  node.kind === 'struct' && !node.fields.some((field) => field.place === 'inline' && field.provides)

export const mergeNodes = (parts: ReadonlyArray<Node>): StructNode => {
  checkEarly(() => checkStruct({ kind: 'struct', fields: parts.map(spreadField), unknownKeys: 'strip' }))
  const policies = parts.filter(isSpliceable).map((part) => part.unknownKeys)
  return {
    kind: 'struct',
    fields: parts.flatMap((part): ReadonlyArray<FieldNode> => (isSpliceable(part) ? part.fields : [spreadField(part)])),
    unknownKeys: policies.includes('reject') ? 'reject' : policies.includes('keep') ? 'keep' : 'strip',
  }
}

/**
 * Two object codecs, unions included, on one object. They may not use the same key.
 *
 * @example
 * const Question = C.merge(C.struct({ id: t.string }), C.taggedUnion('type', { text: Text, choice: Choice }))
 */
export const merge = <A extends ObjectCodec, B extends ObjectCodec>(
  a: A,
  b: B,
): CodecFor<EnvOf<A | B>, Merged<TypeOf<A>, TypeOf<B>>, Merged<OutputOf<A>, OutputOf<B>>> =>
  make(mergeNodes([nodeOf(a), nodeOf(b)]), `(${nameOf(a)} & ${nameOf(b)})`)
