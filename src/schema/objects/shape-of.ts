import type { Node } from '../../core/node.js'
import { isTagged } from '../../core/nodes.js'
import { type Dict, isDict } from '../../core/objects.js'
import { recordShape } from '../collections.js'
import { foreignShape } from '../foreign/io-ts.js'
import { ANYTHING, isAnything, NOTHING, type Schema } from '../keywords.js'
import { unlessNoted } from '../notes.js'
import { cannotDescribe, chosenAt, type Place, targetOf, within } from '../place.js'
import { taggedShape } from '../unions/tagged.js'
import { untaggedShape } from '../unions/untagged.js'
import { anyKeys, choice, join, type Shape } from './shape.js'
import { structShape } from './struct.js'

const derive = (node: Node, place: Place): Shape => {
  switch (node.kind) {
    case 'primitive':
      return node.type === 'unknown' ? anyKeys(place.prefix) : choice([])
    case 'literal':
    case 'array':
    case 'tuple':
      return choice([])
    case 'struct':
      return structShape(node, place)
    case 'record':
      return recordShape(node, true, place)
    case 'union':
      return isTagged(node) ? taggedShape(node, place) : untaggedShape(node, place)
    case 'lazy':
      return shapeOf(targetOf(node), place)
    case 'transform':
    case 'refine':
      return shapeOf(node.inner, place)
    case 'context':
      return shapeOf(chosenAt(node, place), place)
    case 'scope':
      return shapeOf(node.inner, within(node, place))
    case 'foreign':
      return foreignShape(node, place)
  }
}

const asSchema = (schema: unknown): Schema => (isDict(schema) ? schema : schema === false ? NOTHING : ANYTHING)

/** A `jsonSchema` note as a part of an object. What would judge the keys of the other parts is left out. */
const notedShape = (noted: Schema, alone: boolean, place: Place): Shape => {
  const { prefix } = place
  const { type, properties = {}, required = [], additionalProperties, ...others } = noted
  const { maxProperties, propertyNames, unevaluatedProperties, ...rule } = others
  if (alone && prefix !== '' && ['$ref', 'allOf', 'anyOf', 'oneOf'].some((keyword) => keyword in rule)) {
    cannotDescribe(place, 'a part with a prefix unless its schema lists its properties')
  }
  const listed = alone && !('patternProperties' in rule)
  const more = listed ? asSchema(additionalProperties) : ANYTHING
  const needed = required as string[]
  const slots = Object.entries({ ...Object.fromEntries(needed.map((key) => [key, ANYTHING])), ...(properties as Dict) })
  return join([
    {
      slots: slots.map(([key, schema]) => ({ path: [prefix + key], schema: asSchema(schema) })),
      needs: needed.map((key) => [[prefix + key]]),
      rules: prefix === '' && !isAnything(rule) ? [{ type: 'object', ...rule }] : [],
    },
    more === NOTHING ? { closed: [prefix] } : alone ? { families: [{ prefix, numbered: false, schema: more }] } : {},
  ])
}

/** What a node asks of an object that it shares with a tag or with other parts. */
export const shapeOf = (node: Node, place: Place): Shape => {
  const derived = unlessNoted(node, place, () => derive(node, place))
  const noted = node.notes?.jsonSchema
  return join([derived ?? {}, noted ? notedShape(noted, derived === undefined, place) : {}])
}
