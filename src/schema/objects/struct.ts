import type { FieldNode, InlineField, KeyedField, StructNode, WirePath } from '../../core/node.js'
import { isWritten } from '../../core/nodes.js'
import { isPlain } from '../../core/objects.js'
import { isNullable } from '../../shape/kinds.js'
import { isLabel } from '../../shape/members.js'
import { ANYTHING, NOTHING, type Schema } from '../keywords.js'
import { below, codecAt, NO_ENV, type Place, takesAbsent } from '../place.js'
import { choice, forbidding, ignoring, join, keyed, keysIn, layersOf, mapLayers, type Shape } from './shape.js'

/** Whether the field may be missing from what is read, or from what is written. */
const isDispensable = (field: FieldNode, { job, view }: Place): boolean =>
  Boolean(field.optional || field.fallback || (!isWritten(field, view) && !job.decodesOnly))

const isJson = (value: unknown): boolean =>
  value === null || isLabel(value) || ((Array.isArray(value) || isPlain(value)) && Object.values(value).every(isJson))

/** A default that is made anew, such as the time or an id, has no place in a schema. */
const defaultOf = ({ fallback, node }: KeyedField, place: Place): Schema => {
  if (fallback === undefined) return ANYTHING
  try {
    const value = fallback.make()
    if (!isJson(value) || JSON.stringify(value) !== JSON.stringify(fallback.make())) return ANYTHING
    const wire = codecAt(node, place).encode(value)
    return isJson(wire) ? { default: wire } : ANYTHING
  } catch {
    return ANYTHING
  }
}

const keyedShape = (field: KeyedField, place: Place): Shape => {
  const paths = field.paths.map(([key, ...deeper]): WirePath => [place.prefix + key, ...deeper])
  if (paths[0] === undefined) return join([])
  const schema = {
    ...place.job.describe(field.node, below(place, paths[0])),
    ...defaultOf(field, place),
    ...(field.writeOnly && { writeOnly: true }),
  }
  return keyed(paths, schema, !isDispensable(field, place) && !takesAbsent(field.node, place))
}

/** An object in which a part does not occur. `presence` are the keys that would make it occur, if not all do. */
const withoutPart = (part: Shape, presence: ReadonlyArray<string> | undefined): Shape => {
  if (presence) return join([ignoring(keysIn(part)), forbidding(presence)])
  // The keys that a kept unknown takes are nobody's while there is no tag.
  const families = layersOf(part).flatMap((layer) => layer.families.filter(({ schema }) => schema !== ANYTHING))
  return join([forbidding(keysIn(part)), { families: families.map((family) => ({ ...family, schema: NOTHING })) }])
}

const inlineShape = (field: InlineField, place: Place): Shape => {
  const prefix = place.prefix + field.prefix
  // What a scoped head adds to the environment depends on the input.
  const part = place.job.shapeOf(field.node, { ...place, prefix, env: field.provides ? NO_ENV : place.env })
  const presence = field.presence?.map((key) => prefix + key)
  if (isDispensable(field, place) || (!presence && isNullable(field.node))) {
    return choice([{ shape: part }, { shape: withoutPart(part, presence) }])
  }
  return presence ? join([part, { needs: [presence.map((key): WirePath => [key])] }]) : part
}

export const structShape = ({ fields, unknownKeys }: StructNode, place: Place): Shape => {
  const all = join(
    fields.map((field) => (field.place === 'keyed' ? keyedShape(field, place) : inlineShape(field, place))),
  )
  if (unknownKeys !== 'reject') return all
  const sealed = mapLayers(all, (layer) => ({
    ...layer,
    slots: layer.slots.map((slot) => ({ ...slot, sealed: true })),
  }))
  return join([sealed, { closed: [place.prefix] }])
}
