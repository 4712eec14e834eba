import type { Node } from '../core/node.js'
import { Use } from './definitions.js'
import { ioTsName } from './foreign/io-ts.js'
import { ANYTHING, alternativesOf, either, NOTHING, type Schema } from './keywords.js'
import { type Place, remarksOf, Undescribable, type Visit } from './place.js'

const WHOLE = ['type', 'const', 'enum', 'anyOf', 'oneOf', 'allOf', '$ref']

export const nameAt = (node: Node, { job }: Place): string | undefined =>
  job.given.get(node) ??
  node.notes?.name ??
  (node.kind === 'lazy' ? node.name : node.kind === 'foreign' ? ioTsName(node) : undefined)

/**
 * What `derive` gives, or `undefined` where it fails and the node's own `jsonSchema` can stand alone.
 * A mere `{ minItems: 1 }` does not stand in for items that cannot be described.
 */
export const unlessNoted = <A>(node: Node, { job }: Place, derive: () => A): A | undefined => {
  const noted = node.notes?.jsonSchema
  if (noted === undefined) return derive()
  try {
    return derive()
  } catch (error) {
    const opaque = node.kind === 'context' || (node.kind === 'foreign' && node.form === undefined)
    if (!(error instanceof Undescribable && (opaque || WHOLE.some((keyword) => keyword in noted)))) throw error
    // What was finished on the way may refer to what was not.
    for (const [other, visits] of job.visits) job.visits.set(other, visits.filter(isOpen))
    return undefined
  }
}

const open = new WeakSet<Visit>()
const isOpen = (visit: Visit): boolean => open.has(visit)

const typesOf = ({ type }: Schema): unknown[] => [type ?? []].flat().map((own) => (own === 'integer' ? 'number' : own))

/** Each noted keyword replaces the derived one. A noted `type` also drops the alternatives that it rules out. */
const overlaid = (derived: Schema, noted: Schema | undefined): Schema => {
  if (noted?.type === undefined) return { ...derived, ...noted }
  const fits = (own: Schema): boolean =>
    own.type === undefined || typesOf(own).some((type) => typesOf(noted).includes(type))
  const left = alternativesOf(derived).filter(fits)
  return { ...(left.length > 0 && either(left)), ...noted }
}

const sameSettings = (a: Place, b: Place): boolean => a.env === b.env && a.view === b.view && a.tags === b.tags

/** The schema of a node with its notes: a reference if it has a name or contains itself. */
export const withNotes = (node: Node, place: Place, derive: (place: Place) => Schema): Schema => {
  const { job } = place
  const remarks = remarksOf(node.notes)
  const earlier = job.visits.get(node)?.find((visit) => sameSettings(visit.place, place))
  if (earlier) {
    // The `lazy` that closes this circle is a member or a flattened part, which is not referred to.
    earlier.definition ??= job.define(earlier.place.title ?? 'Recursive', NOTHING)
    return { $ref: new Use(earlier.definition, remarks) }
  }
  const name = nameAt(node, place)
  const visit: Visit = { place, definition: name === undefined ? undefined : job.define(name, NOTHING) }
  job.visits.set(node, [...(job.visits.get(node) ?? []), visit])
  open.add(visit)
  let kept = false
  try {
    const derived = unlessNoted(node, place, () => derive({ ...place, title: name ?? place.title }))
    const schema = overlaid(derived ?? ANYTHING, node.notes?.jsonSchema)
    if (visit.definition === undefined) return { ...schema, ...remarks }
    visit.definition.schema = schema
    kept = true
    return { $ref: new Use(visit.definition, remarks) }
  } finally {
    open.delete(visit)
    if (!kept) job.visits.set(node, job.visits.get(node)?.filter((other) => other !== visit) ?? [])
  }
}
