import type { Member, UnionNode } from '../../core/node.js'
import { isTagged } from '../../core/nodes.js'
import { knows, OPAQUE } from '../../shape/key-table.js'
import { keysOf } from '../../shape/keys.js'
import { kindsOf, OBJECT } from '../../shape/kinds.js'
import { unwrap } from '../../shape/literals.js'
import { either, except, havingAny, type Schema } from '../keywords.js'
import { choice, forbidding, join, type Shape, tolerating } from '../objects/shape.js'
import type { Place } from '../place.js'

const takesObjects = ({ node }: Member): boolean => (kindsOf(node) & OBJECT) !== 0

/** In a `typedTree`, an object with the tag is for the union, and never a mere record. */
const tagOfTree = ({ by, members: [first], writer }: UnionNode): string[] => {
  const union = by.how === 'function' && writer && first?.name === 'typed' ? unwrap(first.node) : undefined
  if (union === undefined || !isTagged(union)) return []
  return union.by.layout === 'property' || typeof union.by.layout === 'object' ? [union.by.wireKey] : []
}

/** The keys that rule a member out. Deduction drops one that does not know a key which another knows. */
const keysAgainst = (union: UnionNode, member: Member, { tags }: Place): string[] => {
  if (!tags) return []
  if (union.by.how !== 'deduction') return member.name === 'object' ? tagOfTree(union) : []
  const own = keysOf(member.node)
  if (!takesObjects(member) || own.traits & OPAQUE) return []
  const known = union.members.filter(takesObjects).flatMap(({ node }) => [...keysOf(node).known])
  return [...new Set(known)].filter((key) => !knows(own, key))
}

export const untaggedSchema = (node: UnionNode, place: Place): Schema =>
  either(
    node.members.map((member) =>
      except(place.job.describe(member.node, place), havingAny(keysAgainst(node, member, place))),
    ),
  )

/** To the other parts of an object, the keys of all members are known, whichever is chosen. */
export const untaggedShape = (node: UnionNode, place: Place): Shape => {
  const { prefix, job } = place
  const members = node.members.filter(takesObjects).map((member) => ({ member, own: job.shapeOf(member.node, place) }))
  return choice(
    members.map(({ member, own }) => {
      const judgesAll =
        own.closed.includes(prefix) || own.families.some((all) => !all.numbered && all.prefix === prefix)
      const others = judgesAll ? [] : members.filter((other) => other.member !== member)
      const against = forbidding(keysAgainst(node, member, place).map((key) => prefix + key))
      return { shape: join([own, against, ...others.map((other) => tolerating(other.own))]) }
    }),
  )
}
