import type { ForeignNode, Form, FormOf, Node } from '../../core/node.js'
import { quote } from '../../core/text.js'
import { kindsOf, OBJECT } from '../../shape/kinds.js'
import { recordSchema, recordShape, tupleSchema } from '../collections.js'
import { both, either, type Schema } from '../keywords.js'
import { render } from '../objects/render.js'
import { choice, join, keyed, type Shape, watches } from '../objects/shape.js'
import { below, cannotDescribe, type Place, remarksOf, takesAbsent } from '../place.js'
import { brandKeywords } from './known.js'
import { accepts, STRANGER } from './probe.js'
import { recovered } from './recover.js'

/** The name that a user gave to an object or union. Those that io-ts makes up are never just a word. */
export const ioTsName = ({ codec, form }: ForeignNode): string | undefined => {
  const nameable = form !== undefined && form.of !== 'record' && (form.of !== 'same' || form.node.kind === 'union')
  return nameable && '_tag' in codec && /^[A-Za-z_][\w.]*$/.test(codec.name) ? codec.name : undefined
}

const formAt = ({ form, codec }: ForeignNode, place: Place): Form =>
  form ?? { of: 'same', node: recovered(codec) ?? cannotDescribe(place, `the io-ts codec ${quote(codec.name)}`) }

const propsShape = ({ props, partial }: FormOf<'props'>, place: Place): Shape =>
  join(
    props.map(([name, node]) => {
      const key = place.prefix + name
      return keyed([[key]], place.job.describe(node, below(place, [key])), !partial && !takesAbsent(node, place))
    }),
  )

const titleOf = (node: Node, { job }: Place): string | undefined =>
  job.given.get(node) ?? node.notes?.name ?? (node.kind === 'foreign' ? ioTsName(node) : undefined)

const indexedShape = ({ key, members }: FormOf<'indexed'>, place: Place): Shape => {
  const branches = members.map(({ node, labels }) => ({
    shape: place.job.shapeOf(node, place),
    member: { name: String(labels[0]), labels },
    title: titleOf(node, place),
    remarks: remarksOf(node.notes),
  }))
  return choice(branches, place.prefix + key)
}

const shapeOfForm = (form: Form, place: Place): Shape => {
  switch (form.of) {
    case 'same':
    case 'exact':
      return place.job.shapeOf(form.node, place)
    case 'props':
      return propsShape(form, place)
    case 'intersection':
      return join(form.parts.map((part) => place.job.shapeOf(part, place)))
    case 'record':
      return recordShape(form, false, place)
    case 'tuple':
      return choice([])
    case 'indexed':
      return indexedShape(form, place)
  }
}

/** Each part of an intersection sees all keys, so parts are joined only where none minds those of the others. */
const intersectionSchema = (form: FormOf<'intersection'>, place: Place): Schema => {
  const joined = form.parts.every((part) => kindsOf(part) === OBJECT) ? shapeOfForm(form, place) : undefined
  if (joined && !watches(joined)) return render(joined, place)
  return both(form.parts.map((part) => place.job.describe(part, place)))
}

const schemaOfForm = (form: Form, place: Place): Schema => {
  switch (form.of) {
    case 'same':
    case 'exact':
      return place.job.describe(form.node, place)
    case 'props':
    case 'indexed':
      return render(shapeOfForm(form, place), place)
    case 'intersection':
      return intersectionSchema(form, place)
    case 'record':
      return recordSchema(form, false, place)
    case 'tuple':
      return tupleSchema(form.items, false, place)
  }
}

export const foreignShape = (node: ForeignNode, place: Place): Shape => shapeOfForm(formAt(node, place), place)

/**
 * A clone with another `validate` still writes what its form says. Of what else it reads, `null` is
 * worth saying, as with `fromNullable`, but not that `withFallback` puts up with anything.
 */
export const foreignSchema = (node: ForeignNode, place: Place): Schema => {
  const { codec, plain } = node
  const schema = { ...schemaOfForm(formAt(node, place), place), ...brandKeywords(codec) }
  // `JsonFromString` lets `JSON.parse` turn `null` into text, which is no more meant than a number.
  const mayAdd = !plain && codec.name !== 'JsonFromString'
  const addsNull = mayAdd && accepts(codec, null) && !accepts(codec, STRANGER) && ![schema.type].flat().includes('null')
  return addsNull ? either([schema, { type: 'null' }]) : schema
}
