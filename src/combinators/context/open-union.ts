import { A_NAME, checkArgument, checkCodec, checkOptions } from '../../core/arguments.js'
import type { Any, ContextualCodec, EnvOf, Exactly, TypeOf } from '../../core/codec.js'
import type { TaggedNode } from '../../declare/basic-nodes.js'
import { checkEarly } from '../../declare/force.js'
import { nodeOf } from '../../declare/of-codec.js'
import { bringPlugins } from '../../entry/features.js'
import { caseOf } from '../../plan/cases.js'
import { lower } from '../../plan/lower.js'
import type { ChoicePlan } from '../../plan/plan.js'
import type { Merged, ObjectCodec } from '../objects/merge.js'
import { byTag, makeUnion, TAG_OPTIONS } from '../unions/build-union.js'
import type { TagOptions, UnionOf } from '../unions/union-types.js'
import type { Registry } from './lookup.js'

/**
 * A tagged union whose members are the codecs in the registry `env[name]`, each merged with `base`.
 * Only what the registry holds is resolved.
 *
 * @example
 * const Widget = C.keepUnknown(C.openUnion('type', 'widgets', C.struct({ id: t.string })))
 * C.provide(Widget, { widgets: new Map([['chart', Chart]]) })
 */
export const openUnion = <
  K extends string,
  Name extends string,
  B extends ObjectCodec,
  const Options extends TagOptions = Record<never, never>,
>(
  tagKey: K,
  name: Name,
  base: B,
  options?: Exactly<Options, TagOptions>,
): ContextualCodec<
  { readonly [P in Name]: Registry<string, Any> } & EnvOf<B>,
  Merged<{ [P in K]: string } & { [key: string]: unknown }, TypeOf<B>>,
  unknown
> &
  UnionOf<K, Record<never, never>, Options> => {
  checkArgument('openUnion', 'tagKey', tagKey, A_NAME)
  checkArgument('openUnion', 'name', name, A_NAME)
  checkCodec('openUnion', 'base', base)
  checkOptions('openUnion', options, TAG_OPTIONS)
  bringPlugins()
  const open = { registry: name, base: nodeOf(base) }
  const node: TaggedNode = { kind: 'union', tagKey, members: [], by: { ...byTag(tagKey, options ?? {}), open } }
  checkEarly(() => caseOf(lower(node) as ChoicePlan, { name: 'base', plan: lower(open.base), labels: ['base'] }))
  return makeUnion(node, options?.name)
}
