import { DefinitionError } from '../../core/errors.js'
import { checkEarly, force } from '../../core/lazy.js'
import type { ByTag, Label, Member, Node, TaggedNode, UnionNode } from '../../core/node.js'
import { isTagged } from '../../core/nodes.js'
import { type Dict, get, isDict } from '../../core/objects.js'
import { didYouMean } from '../../core/suggest.js'
import { quote, quoteAll } from '../../core/text.js'
import { make } from '../../entry/make.js'
import { nodeOf } from '../../interop/node-of.js'
import { isLabel, labelsOf, plansOf } from '../../shape/members.js'
import { checkDeducible } from '../../shape/twins.js'
import type { Members, TagOptions } from './types.js'

export const requireMember = (name: string, names: ReadonlyArray<string>): void => {
  if (!names.includes(name)) {
    throw new DefinitionError(
      `there is no member ${quote(name)}, only ${quoteAll(names, 'and')}${didYouMean(name, names)}`,
    )
  }
}

export const membersFrom = (members: Members, labels?: Dict): Member[] => {
  const names = Object.keys(members)
  for (const name of Object.keys(labels ?? {})) requireMember(name, names)
  return names.map((name) => {
    const given = labels && get(labels, name)
    const own: unknown[] = Array.isArray(given) ? given : [given ?? name]
    if (!own.every(isLabel))
      throw new DefinitionError(`the labels of ${quote(name)} must be strings, numbers or booleans`)
    return { name, node: nodeOf(members[name]), labels: own as Label[] }
  })
}

export const byTag = (
  tagKey: string,
  { layout = 'property', wireKey = tagKey }: TagOptions,
  ignoreCase = false,
): ByTag => {
  const valid = isDict(layout)
    ? typeof layout.content === 'string'
    : ['property', 'wrapperObject', 'wrapperArray'].includes(layout)
  if (!valid) throw new DefinitionError('layout must be "property", "wrapperObject", "wrapperArray" or { content }')
  if (isDict(layout) && layout.content === wireKey)
    throw new DefinitionError(`the tag and the content both use the key ${quote(wireKey)}`)
  return { how: 'tag', wireKey, layout, ignoreCase }
}

/** The codec for a union, once all that can be checked now has been. */
export const makeUnion = <C>(node: UnionNode, name?: string): C => {
  if (isTagged(node)) labelsOf(node)
  checkEarly(() => plansOf(node))
  if (node.by.how === 'deduction') checkEarly(() => checkDeducible(node))
  const named = name === undefined ? node : { ...node, notes: { name } }
  return make(named, named.notes?.name ?? `(${node.members.map((member) => member.name).join(' | ')})`)
}

export const unionIn = (codec: unknown, user: string): UnionNode => {
  const node = nodeOf(codec)
  if (node.kind !== 'union') throw new DefinitionError(`${user} takes a union; with lazy, apply it inside`)
  return node
}

/** The tagged union that a node is, or stands for. */
export const requireTagged = (node: Node, user: string): TaggedNode => {
  if (node.kind === 'lazy') return requireTagged(force(node), user)
  if ('inner' in node && node.kind !== 'transform') return requireTagged(node.inner, user)
  if (!isTagged(node)) throw new DefinitionError(`${user} takes a tagged union`)
  return node
}
