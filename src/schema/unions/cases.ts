import { registryIn } from '../../core/environment.js'
import type { Label, Member, Node, StructNode, TaggedNode } from '../../core/node.js'
import { spreadField, unknownNode } from '../../core/nodes.js'
import { planMember } from '../../shape/members.js'
import { either, except, oneOfValues, type Schema } from '../keywords.js'
import { render } from '../objects/render.js'
import { withSupplied } from '../objects/shape.js'
import type { Place } from '../place.js'

/** One way in which a tagged union reads its input. */
export interface Case {
  readonly name: string
  readonly node: Node
  readonly labels: ReadonlyArray<Label>
  /** It also takes the labels that no case lists. */
  readonly takesOthers: boolean
  /** It also takes input with no tag. */
  readonly isDefault: boolean
  /** The key under which the member reads the tag itself. */
  readonly ownTag?: string | undefined
}

/** The members in an open union's registry, if that is at hand and can be listed, as a `Map` can. */
const pluginsOf = ({ by: { open } }: TaggedNode, { env }: Place): Member[] | undefined => {
  if (open === undefined) return []
  let entries: Array<[string, unknown]>
  try {
    entries = [...(registryIn(env, open.registry) as unknown as Map<string, unknown>).entries()]
  } catch {
    return undefined
  }
  return entries.map(([label, codec]) => open.member(label, codec))
}

const withAnyKeys = (base: Node): StructNode => ({
  kind: 'struct',
  fields: [base, unknownNode].map(spreadField),
  unknownKeys: 'strip',
})

export const casesOf = (union: TaggedNode, place: Place): Case[] => {
  const { fallback, keepAs, open } = union.by
  const plugins = pluginsOf(union, place)
  const cases = [...union.members, ...(plugins ?? [])].map((member): Case => {
    const isDefault = member.name === fallback?.name
    const takesOthers = isDefault && fallback.takesUnknown && keepAs === undefined
    return { ...planMember(union, member), isDefault, takesOthers }
  })
  const others = keepAs !== undefined ? unknownNode : open && !plugins ? withAnyKeys(open.base) : undefined
  if (others === undefined) return cases
  return [...cases, { name: keepAs ?? 'other', node: others, labels: [], takesOthers: true, isDefault: false }]
}

export const labelsBeside = (own: Case, cases: ReadonlyArray<Case>): Label[] =>
  cases.flatMap((other) => (other === own ? [] : other.labels))

/** What the tag holds in this case. A tag that is `null` counts as none. */
export const tagSchema = (own: Case, cases: ReadonlyArray<Case>, { by }: TaggedNode): Schema => {
  const none = own.isDefault ? [null] : []
  if (!own.takesOthers) return oneOfValues([...own.labels, ...none], by.ignoreCase)
  const types = by.open && by.keepAs === undefined ? ['string'] : ['string', 'number', 'boolean']
  const anyLabel = either([...types.map((type) => ({ type })), oneOfValues(none)])
  return except(anyLabel, oneOfValues(labelsBeside(own, cases), by.ignoreCase))
}

/** The schema of a body that has its tag outside. */
export const bodySchema = ({ node, ownTag }: Case, place: Place): Schema =>
  ownTag === undefined
    ? place.job.describe(node, place)
    : render(withSupplied(place.job.shapeOf(node, place), ownTag), place)
