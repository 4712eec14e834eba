import type { CodecFor, EnvOf, Flat, OutputOf, TypeOf } from '../../core/codec.js'
import { checkEarly } from '../../core/lazy.js'
import type { StructNode } from '../../core/node.js'
import { spreadField } from '../../core/nodes.js'
import { make } from '../../entry/make.js'
import { nameOf, nodeOf } from '../../interop/node-of.js'
import { checkStruct } from '../../shape/struct-check.js'
import type { Merged, ObjectCodec } from '../objects/merge.js'

/** The needs `R` without those that `Added` meets. */
type Unmet<R, Added> = [Exclude<keyof R, keyof Added>] extends [never] ? unknown : Flat<Omit<R, keyof Added>>

/** What is added must be right for each need that it names. */
type Meets<R, Added> = { readonly [K in keyof R & keyof Added]: R[K] }

/**
 * Decodes `head`, and then `body` from the same object, with what `toEnv` makes of the head added to
 * the environment. The value is both, merged. If `head` fails, `body` is skipped.
 *
 * @example
 * C.scoped(C.struct({ animals: C.array(Pet) }), ({ animals }) => ({ pets: byName(animals) }), C.struct({ owners: C.array(Owner) }))
 */
export const scoped = <H extends ObjectCodec, B extends ObjectCodec, Added extends Meets<EnvOf<B>, Added>>(
  head: H,
  toEnv: (head: TypeOf<H>) => Added,
  body: B,
): CodecFor<EnvOf<H> & Unmet<EnvOf<B>, Added>, Merged<TypeOf<H>, TypeOf<B>>, Merged<OutputOf<H>, OutputOf<B>>> => {
  const node: StructNode = {
    kind: 'struct',
    fields: [spreadField(nodeOf(head)), { ...spreadField(nodeOf(body)), provides: toEnv as (head: unknown) => object }],
    unknownKeys: 'strip',
  }
  checkEarly(() => checkStruct(node))
  return make(node, `(${nameOf(head)} & ${nameOf(body)})`)
}
