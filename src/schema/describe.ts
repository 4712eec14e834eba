import type { Node, TransformNode } from '../core/node.js'
import { isTagged } from '../core/nodes.js'
import { wireValues } from '../shape/literals.js'
import { recordSchema, tupleSchema } from './collections.js'
import { foreignSchema } from './foreign/io-ts.js'
import { ANYTHING, oneOfValues, type Schema } from './keywords.js'
import { withNotes } from './notes.js'
import { render } from './objects/render.js'
import { structShape } from './objects/struct.js'
import { below, chosenAt, type Place, targetOf, within } from './place.js'
import { taggedSchema } from './unions/tagged.js'
import { untaggedSchema } from './unions/untagged.js'

const transformSchema = ({ inner, into }: TransformNode, place: Place): Schema => {
  const wire = describe(inner, place)
  if (into?.from !== 'text') return wire
  const contentSchema = describe(into.node, { ...place, title: undefined })
  return { ...wire, contentMediaType: 'application/json', contentSchema }
}

const derive = (node: Node, place: Place): Schema => {
  switch (node.kind) {
    case 'primitive':
      return node.type === 'unknown' ? ANYTHING : { type: node.type }
    case 'literal':
      return oneOfValues(wireValues([node]), node.ignoreCase)
    case 'struct':
      return render(structShape(node, place), place)
    case 'array':
      return { type: 'array', items: describe(node.item, below(place)) }
    case 'tuple':
      return tupleSchema(node.items, true, place)
    case 'record':
      return recordSchema(node, true, place)
    case 'union':
      return isTagged(node) ? taggedSchema(node, place) : untaggedSchema(node, place)
    case 'lazy':
      return describe(targetOf(node), place)
    case 'transform':
      return transformSchema(node, place)
    case 'refine':
      return describe(node.inner, place)
    case 'context':
      return describe(chosenAt(node, place), place)
    case 'scope':
      return describe(node.inner, within(node, place))
    case 'foreign':
      return foreignSchema(node, place)
  }
}

/** The schema of a node's wire side. */
export const describe = (node: Node, place: Place): Schema => withNotes(node, place, (own) => derive(node, own))
