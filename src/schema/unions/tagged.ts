import type { TaggedNode, WirePath } from '../../core/node.js'
import { isWrapper } from '../../core/nodes.js'
import { ABSENT, kindsOf, OBJECT } from '../../shape/kinds.js'
import { either, except, type Schema } from '../keywords.js'
import { nameAt } from '../notes.js'
import { render } from '../objects/render.js'
import { type Branch, choice, ignoring, join, keyed, mapLayers, type Shape, withSupplied } from '../objects/shape.js'
import { below, type Place, remarksOf, takesAbsent } from '../place.js'
import { bodySchema, type Case, casesOf, tagSchema } from './cases.js'
import { wrappedSchema, wrapperObjectShape } from './wrapped.js'

/** The member's own keys, beside the tag. What it says of the tag is for the union to say. */
const propertyBody = ({ node, ownTag }: Case, place: Place): Shape => {
  const body = place.job.shapeOf(node, place)
  if (ownTag === undefined) return body
  const key = place.prefix + ownTag
  const without = mapLayers(withSupplied(body, key), (layer) => ({
    ...layer,
    slots: layer.slots.filter(({ path }) => path[0] !== key),
  }))
  return join([without, ignoring([key])])
}

const contentBody = (own: Case, keys: ReadonlyArray<string>, place: Place): Shape => {
  const paths = keys.map((key): WirePath => [place.prefix + key])
  return keyed(paths, bodySchema(own, below(place, paths[0])), !takesAbsent(own.node, place))
}

export const taggedShape = (node: TaggedNode, place: Place): Shape => {
  const { layout, wireKey } = node.by
  const cases = casesOf(node, place)
  if (layout === 'wrapperObject') return wrapperObjectShape(node, cases, place)
  if (layout === 'wrapperArray') {
    const bare = cases.filter((own) => own.isDefault || !place.tags)
    return choice(bare.map((own) => ({ shape: propertyBody(own, place) })))
  }
  const tag = place.prefix + wireKey
  const branches = cases.map((own): Branch => {
    const inside = layout === 'property'
    const body = inside
      ? propertyBody(own, place)
      : contentBody(own, [layout.content, ...(layout.aliases ?? [])], place)
    const remarks = inside ? remarksOf(own.node.notes) : undefined
    if (!place.tags) return { shape: body, remarks }
    const standsAlone = inside && own.ownTag === tag && own.labels.every((label) => label === own.name)
    return {
      shape: join([keyed([[tag]], tagSchema(own, cases, node), !own.isDefault), body]),
      member: own.isDefault || own.takesOthers ? undefined : own,
      title: standsAlone ? nameAt(own.node, place) : undefined,
      remarks,
    }
  })
  return choice(branches, place.tags ? tag : undefined)
}

export const taggedSchema = (node: TaggedNode, place: Place): Schema => {
  if (isWrapper(node.by.layout)) return wrappedSchema(node, place)
  const objects = render(taggedShape(node, place), place)
  // Input that is no object has no tag, and so goes to the default member as it is.
  const fallback = node.members.find(({ name }) => name === node.by.fallback?.name)
  if (fallback === undefined || !(kindsOf(fallback.node) & ~OBJECT & ~ABSENT)) return objects
  const bare = place.job.describe(fallback.node, { ...place, title: undefined })
  return bare.type === 'object' ? objects : either([objects, except(bare, { type: 'object' })])
}
