import { Use } from '../definitions.js'
import { both, either, exactlyOne, type Schema } from '../keywords.js'
import type { Place } from '../place.js'
import { flatSchema } from './flat.js'
import { type Branch, type Choice, join, mapLayers, type Shape, shape, tolerating, watches } from './shape.js'

/** Beyond this many combinations of choices, the schema is kept small at the price of being lenient. */
const MOST_COMBINATIONS = 64

const combinationsOf = ({ choices }: Shape): number =>
  choices.reduce((all, { branches }) => all * branches.reduce((sum, own) => sum + combinationsOf(own.shape), 0), 1)

const pascalCase = (name: string): string =>
  name.replace(/(?:^|[^\p{L}\p{N}]+)([\p{L}\p{N}])/gu, (_, first: string) => first.toUpperCase())

/** A `discriminator` needs a string in a required tag for each branch, and leaves no room for other labels. */
const isMappable = ({ member }: Branch): boolean => member?.labels.every((label) => typeof label === 'string') ?? false

/** Each branch is a whole object with `common` in it: generators narrow that, and it can refuse unknown keys. */
const spreadOver = ({ branches, tag }: Choice, common: Shape, place: Place): Schema => {
  const alone = Object.values(common).every((list) => list.length === 0)
  const titleOf = ({ title, member }: Branch): string =>
    (alone ? title : undefined) ?? (place.title ?? '') + pascalCase(member?.name ?? '')
  const schemaOf = (branch: Branch): Schema =>
    render(join(tag === undefined ? [common, branch.shape] : [branch.shape, common]), {
      ...place,
      title: titleOf(branch) || undefined,
    })

  if (tag === undefined || !place.job.discriminates || branches.length === 0 || !branches.every(isMappable)) {
    const schemas = branches.map((branch) => ({ ...schemaOf(branch), ...branch.remarks }))
    return tag === undefined ? either(schemas) : exactlyOne(schemas)
  }
  const uses = branches.map((branch) => new Use(place.job.define(titleOf(branch), schemaOf(branch)), branch.remarks))
  const mapping = branches.flatMap(({ member }, index) => member?.labels.map((label) => [label, uses[index]]) ?? [])
  return {
    oneOf: uses.map(($ref) => ({ $ref })),
    discriminator: { propertyName: tag, mapping: Object.fromEntries(mapping) },
  }
}

const unwatching = (top: Shape): Shape =>
  mapLayers(top, (layer) => ({ ...layer, closed: [], families: layer.families.filter(({ numbered }) => numbered) }))

/** The schema of an object of this shape. */
export const render = (whole: Shape, place: Place): Schema => {
  const [first, ...others] = whole.choices
  if (first === undefined) return flatSchema(whole)
  const watching = watches(whole)
  const spreads =
    others.length === 0
      ? watching || first.tag !== undefined || whole.slots.length === 0
      : watching && combinationsOf(whole) <= MOST_COMBINATIONS
  if (spreads) return spreadOver(first, { ...whole, choices: others }, place)
  const apart = whole.choices.map((own) => shape({ choices: [own] }))
  const fixed = join([{ ...whole, choices: [] }, ...(watching ? apart.map(tolerating) : [])])
  return both([flatSchema(fixed), ...apart.map((own) => render(unwatching(own), place))])
}
