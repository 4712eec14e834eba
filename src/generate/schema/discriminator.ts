import { show, showAll } from '../problem.js'
import { type Place, read, where } from '../read/place.js'
import type { Discriminator, Family } from './family.js'
import { allowedAt, forbids, labelsAt, leavesOf } from './inspect.js'
import type { Intersections } from './intersect.js'
import type { Reader } from './keywords.js'
import { type Cell, choiceOf, kindsOf, type Scalar } from './shape.js'

export interface Composer extends Reader {
  readonly family: Family
  readonly intersections: Intersections
  /** A schema without the choice among its subtypes. */
  readonly baseAt: (place: Place) => Cell
  readonly nameAt: (place: Place) => string | undefined
}

interface Subtype {
  readonly place: Place
  readonly cell: Cell
  /** What the tag's enum allows in this subtype. */
  readonly allowed: Scalar[] | undefined
  /** Others build on it, so it need not have a label itself. */
  readonly abstract: boolean
}

const subtypesOf = (schema: Place, discriminator: Discriminator, composer: Composer): Subtype[] => {
  const { family, intersections, baseAt, cellAt, dialect } = composer
  const { key } = discriminator
  const inherits = family.choiceKeyword(schema) === undefined
  const places = family.subtypesOf(schema, discriminator)
  const isSelf = (place: Place): boolean => place.value === schema.value
  // In Swagger 2 the parent is one of its own subtypes.
  const withSelf = inherits && places.length > 0 && dialect.family === 'swagger' && !places.some(isSelf)
  return [...places, ...(withSelf ? [schema] : [])].map((place) => {
    const flat = isSelf(place) || (inherits && family.discriminatorOf(place)?.key === key)
    const cell = intersections.both(baseAt(schema), flat ? baseAt(place) : cellAt(place))
    const abstract = isSelf(place) || (inherits && family.descendantsOf(place, key).length > 0)
    return { place, cell, allowed: allowedAt(cell, key), abstract }
  })
}

/** The keys of a mapping are strings even where the tag is a number or a boolean. */
const asTagValue = (label: string, { cell, allowed }: Subtype, key: string): Scalar => {
  if (allowed) return allowed.find((value) => String(value) === label) ?? label
  const tag = leavesOf(cell)[0]?.properties.get(key)?.cell
  const kinds = tag ? leavesOf(tag).flatMap(kindsOf) : []
  if (kinds.includes('string')) return label
  if (kinds.includes('number') && Number.isFinite(Number.parseFloat(label))) return Number.parseFloat(label)
  return kinds.includes('boolean') && /^(true|false)$/.test(label) ? label === 'true' : label
}

const labelsOf = (subtype: Subtype, all: Subtype[], { key, mapping }: Discriminator, composer: Composer): Scalar[] => {
  const { place, allowed } = subtype
  const declared = [place, ...composer.family.listed(place, 'allOf')]
    .flatMap((at) => [read(at, 'x-discriminator-value'), read(at, 'x-ms-discriminator-value')])
    .filter((label) => label !== undefined && typeof label !== 'object')
  const mapped = mapping.filter(({ schema }) => schema.value === place.value).map(({ label }) => label)
  const given = mapped.length > 0 ? mapped : declared.slice(0, 1).map(String)
  if (given.length > 0) return [...new Set(given)].map((label) => asTagValue(label, subtype, key))
  const isOwn = (value: Scalar): boolean => all.every((other) => other === subtype || !other.allowed?.includes(value))
  if (allowed && ((allowed.length === 1 && !subtype.abstract) || allowed.every(isOwn))) return allowed
  const name = composer.nameAt(place)
  return name === undefined || mapping.some(({ label }) => label === name) ? [] : [name]
}

/** The choice that a discriminator describes, with each member held to its labels. */
export const discriminated = (schema: Place, own: Discriminator, composer: Composer): Cell | undefined => {
  const { family, intersections, warn, nameAt, baseAt } = composer
  const { key, at } = own
  const subtypes = subtypesOf(schema, own, composer)
  if (subtypes.length === 0) return undefined
  const lower = subtypes.map(({ place }) => family.discriminatorOf(place)).filter((other) => other?.key === key)
  const mapping = [own, ...lower].flatMap((one) => one?.mapping ?? [])
  const titleOf = (place: Place): string => show(nameAt(place) ?? where(place))

  const objects = subtypes.filter(({ cell }) => leavesOf(cell).some((leaf) => kindsOf(leaf).includes('object')))
  const labelled = objects.map((subtype) => {
    const { allowed, place, abstract } = subtype
    const wanted = labelsOf(subtype, objects, { ...own, mapping }, composer)
    const labels = wanted.filter((label) => allowed?.includes(label) ?? true)
    const strays = wanted.filter((label) => !labels.includes(label))
    if (strays.length > 0 && !abstract) {
      const problem = `the label ${showAll(strays)} of ${titleOf(place)} is not in the enum of ${show(key)}`
      warn(at, `${problem} (${showAll(allowed ?? [])}); give the real one in mapping or x-discriminator-value`)
    } else if (wanted.length === 0 && !abstract) {
      warn(at, `${titleOf(place)} has no label; give it a mapping or a one-value enum for ${show(key)}`)
    }
    if (leavesOf(subtype.cell).every((leaf) => forbids(leaf, key)))
      warn(at, `${titleOf(place)} does not allow the tag ${show(key)}, so it never matches; add that to its properties`)
    return { ...subtype, labels }
  })

  const taken = new Set(labelled.flatMap(({ labels }) => labels))
  const spare = allowedAt(baseAt(schema), key)?.filter((value) => value !== null && !taken.has(value)) ?? []
  const unmatched = labelled.some(({ labels, abstract }) => labels.length === 0 && !abstract)
  if (spare.length > 0) {
    const outcome = unmatched ? 'the schemas that have no label are tried in turn' : 'such input is refused'
    warn(at, `no schema has the label ${showAll(spare)} from the enum of ${show(key)}, so ${outcome}`)
  }

  const members = labelled.flatMap(({ cell, labels, allowed, abstract }): Cell[] => {
    if (labels.length === 0 && abstract) return []
    // Leaving out a member with no label would refuse valid input, so it stands for the labels that nobody has.
    const own = labels.length > 0 ? labels : allowed?.filter((value) => !taken.has(value))
    if (own === undefined) return [cell]
    if (labelsAt(cell, key)?.every((label) => own.includes(label))) return [cell]
    return own.map((label) => intersections.tagged(cell, key, [label]))
  })
  const scalars = subtypes.filter((subtype) => !objects.includes(subtype)).map(({ cell }) => cell)
  return choiceOf(schema, [...members, ...scalars], { exclusive: false, tagKey: key })
}
