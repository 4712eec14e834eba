import type { Node, RecordNode } from '../core/node.js'
import { literalsOf, wireValues } from '../shape/literals.js'
import { alternativesOf, either, isAnything, type Schema, tupleOf } from './keywords.js'
import { render } from './objects/render.js'
import { type Shape, shape, withSupplied } from './objects/shape.js'
import { below, type Place, takesAbsent } from './place.js'

/** `t.tuple` drops further items, so it is not `closed`. */
export const tupleSchema = (items: ReadonlyArray<Node>, closed: boolean, place: Place): Schema =>
  tupleOf(
    items.map((item, index) => place.job.describe(item, below(place, [index]))),
    items.findLastIndex((item) => !takesAbsent(item, place)) + 1,
    closed,
  )

type Entries = Pick<RecordNode, 'key' | 'value' | 'numbered' | 'keyField'>

const entrySchema = ({ value, keyField }: Entries, place: Place): Schema => {
  const at = below(place)
  if (keyField === undefined) return place.job.describe(value, at)
  return render(withSupplied(place.job.shapeOf(value, at), keyField()), at)
}

const listedKeys = (key: Node): string[] | undefined => {
  const tables = literalsOf(key)
  return tables?.every((table) => !table.ignoreCase) ? wireValues(tables).map(String) : undefined
}

/** `t.record` drops a bad key, so it is not `strict`. */
export const recordShape = (node: Entries, strict: boolean, place: Place): Shape => {
  const { prefix } = place
  const schema = entrySchema(node, place)
  const keys = listedKeys(node.key)
  if (keys === undefined) return shape({ families: [{ prefix, schema, numbered: node.numbered ?? false }] })
  return shape({ slots: keys.map((key) => ({ path: [prefix + key], schema })), closed: strict ? [prefix] : [] })
}

export const recordSchema = (node: Entries, strict: boolean, place: Place): Schema => {
  const schema = render(recordShape(node, strict, place), place)
  if (listedKeys(node.key)) return schema
  const forms = alternativesOf(place.job.describe(node.key, below(place)))
  const propertyNames = either(forms.filter(({ type }) => type === undefined || [type].flat().includes('string')))
  const { type, ...limits } = propertyNames
  return isAnything(limits) ? schema : { ...schema, propertyNames }
}
