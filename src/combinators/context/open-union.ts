import type { Any, ContextualCodec, EnvOf, Exactly, TypeOf } from '../../core/codec.js'
import { DefinitionError } from '../../core/errors.js'
import { checkEarly } from '../../core/lazy.js'
import type { Member, Node, TaggedNode } from '../../core/node.js'
import { memberOf } from '../../core/nodes.js'
import { cached } from '../../core/objects.js'
import { quote } from '../../core/text.js'
import { nodeOf } from '../../interop/node-of.js'
import { planMember } from '../../shape/members.js'
import { checkStruct } from '../../shape/struct-check.js'
import { type Merged, mergeNodes, type ObjectCodec } from '../objects/merge.js'
import { byTag, makeUnion } from '../unions/build.js'
import type { TagOptions, UnionOf } from '../unions/types.js'
import type { Registry } from './lookup.js'

/** How many labels are remembered for one codec. A registry may answer any label with the same one. */
const REMEMBERED_LABELS = 100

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
  const baseNode = nodeOf(base)
  const membersOf = cached((plugin: Node) => ({
    node: mergeNodes([baseNode, plugin]),
    byLabel: new Map<string, Member>(),
  }))

  // The registry is data, so a mistake in it must not escape from `decode` as a `DefinitionError` would.
  const member = (label: string, codec: unknown): Member => {
    try {
      const { node: merged, byLabel } = membersOf(nodeOf(codec))
      checkStruct(merged)
      const known = byLabel.get(label) ?? planMember(node, memberOf(label, merged))
      if (byLabel.size < REMEMBERED_LABELS) byLabel.set(label, known)
      return known
    } catch (error) {
      if (!(error instanceof DefinitionError)) throw error
      throw new TypeError(`the codec for ${quote(label)} in ${quote(name)} cannot be used: ${error.message}`, {
        cause: error,
      })
    }
  }
  const by = { ...byTag(tagKey, options ?? {}), open: { registry: name, base: baseNode, member } }
  const node: TaggedNode = { kind: 'union', tagKey, members: [], by }
  checkEarly(() => planMember(node, memberOf('base', baseNode)))
  return makeUnion(node, options?.name)
}
