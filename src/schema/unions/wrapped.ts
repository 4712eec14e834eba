import type { Label, TaggedNode } from '../../core/node.js'
import { declares } from '../../shape/key-table.js'
import { keysOf } from '../../shape/keys.js'
import { either, exactlyOne, except, havingAny, isNothing, oneOfValues, type Schema, tupleOf } from '../keywords.js'
import { flatSchema } from '../objects/flat.js'
import { choice, join, keyed, type Shape, shape, withSupplied } from '../objects/shape.js'
import { below, type Place } from '../place.js'
import { bodySchema, type Case, casesOf, labelsBeside, tagSchema } from './cases.js'

const bodyUnder = (own: Case, place: Place): Schema =>
  bodySchema(own, below(place, [String(own.labels[0] ?? own.name)]))

const underLabel = (label: Label, body: Schema, prefix: string): Shape =>
  join([keyed([[prefix + label]], body, true), { closed: [prefix] }])

/** `{"dog": {…}}`, once for each label. */
const objectWrappers = (own: Case, cases: ReadonlyArray<Case>, { by }: TaggedNode, place: Place): Schema[] => {
  const body = bodyUnder(own, place)
  if (!own.takesOthers && !by.ignoreCase) return own.labels.map((label) => flatSchema(underLabel(label, body, '')))
  const listed = oneOfValues((own.takesOthers ? labelsBeside(own, cases) : own.labels).map(String), by.ignoreCase)
  const names = !own.takesOthers
    ? { propertyNames: listed }
    : isNothing(listed)
      ? {}
      : { propertyNames: { not: listed } }
  return [{ type: 'object', ...names, additionalProperties: body, minProperties: 1, maxProperties: 1 }]
}

/** The body of the default member, as long as it cannot be taken for a wrapper. */
const bareSchema = (own: Case, cases: ReadonlyArray<Case>, { by }: TaggedNode, place: Place): Schema => {
  const body = bodySchema(own, place)
  if (by.layout === 'wrapperArray') return body
  const labels = cases.flatMap((other) => other.labels).map(String)
  return except(body, havingAny(labels.filter((label) => !declares(keysOf(own.node), label))))
}

export const wrappedSchema = (node: TaggedNode, outer: Place): Schema => {
  const place = { ...outer, title: undefined }
  const cases = casesOf(node, place)
  if (!place.tags) return either(cases.map((own) => bodySchema(own, place)))
  const wrappers = cases.flatMap((own) =>
    node.by.layout === 'wrapperObject'
      ? objectWrappers(own, cases, node, place)
      : [tupleOf([tagSchema(own, cases, node), bodySchema(own, below(place, [1]))], 2, true)],
  )
  const fallback = cases.find((own) => own.isDefault)
  return fallback ? either([...wrappers, bareSchema(fallback, cases, node, place)]) : exactlyOne(wrappers)
}

/** A wrapper object among the keys of another. Where its key is not known in advance, any key will do. */
export const wrapperObjectShape = ({ by }: TaggedNode, cases: ReadonlyArray<Case>, place: Place): Shape => {
  const { prefix, job, tags } = place
  const wrappers = (tags ? cases : []).flatMap((own) => {
    const schema = bodyUnder(own, place)
    if (own.takesOthers || by.ignoreCase) return [shape({ families: [{ prefix, numbered: false, schema }] })]
    return own.labels.map((label) => underLabel(label, schema, prefix))
  })
  const bare = cases
    .filter((own) => own.isDefault || !tags)
    .map(({ node, ownTag }) => {
      const body = job.shapeOf(node, place)
      return ownTag === undefined ? body : withSupplied(body, prefix + ownTag)
    })
  return choice([...wrappers, ...bare].map((own) => ({ shape: own })))
}
