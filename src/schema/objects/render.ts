import { Use } from '../definitions.js'
import { both, either, exactlyOne, type Schema } from '../keywords.js'
import type { Location } from '../location.js'
import { flatSchema } from './flat.js'
import { type Alternative, type Fragment, join, judgesUnlisted, layersOf, mapLayers, type Split } from './fragment.js'
import { ignoringAll, keysMentioned } from './owned-keys.js'

/** Beyond this many combinations of alternatives, the schema is kept small at the price of being lenient. */
const MOST_COMBINATIONS = 64

/** How many characters may be repeated only so that each alternative stands alone. Nested objects multiply them. */
const MOST_REPEATED = 50_000

const combinationsOf = ({ splits }: Fragment): number =>
  splits.reduce(
    (all, { alternatives }) => all * alternatives.reduce((sum, own) => sum + combinationsOf(own.fragment), 0),
    1,
  )

const sizeOf = (top: Fragment): number => JSON.stringify(layersOf(top).map(({ entries }) => entries)).length

const pascalCase = (name: string): string =>
  name.replace(/(?:^|[^\p{L}\p{N}]+)([\p{L}\p{N}])/gu, (_, first: string) => first.toUpperCase())

/** A `discriminator` needs a string in a required tag for each alternative, and leaves no room for other labels. */
const isMappable = ({ member }: Alternative): boolean =>
  member?.labels.every((label) => typeof label === 'string') ?? false

/** Each alternative is a whole object with `common` in it: generators narrow that, and it can refuse unknown keys. */
const spreadOver = ({ alternatives, tag }: Split, common: Fragment, here: Location): Schema => {
  const alone = Object.values(common).every((list) => list.length === 0)
  const titleOf = ({ title, member }: Alternative): string =>
    (alone ? title : undefined) ?? (here.title ?? '') + pascalCase(member?.name ?? '')
  const schemaOf = (own: Alternative): Schema => {
    const whole = tag === undefined ? join(common, own.fragment) : join(own.fragment, common)
    return render(whole, { ...here, title: titleOf(own) || undefined })
  }

  if (tag === undefined || !here.job.discriminates || alternatives.length === 0 || !alternatives.every(isMappable)) {
    const schemas = alternatives.map((own) => ({ ...schemaOf(own), ...own.remarks }))
    return tag === undefined ? either(schemas) : exactlyOne(schemas)
  }
  const uses = alternatives.map((own) => new Use(here.job.define(titleOf(own), schemaOf(own)), own.remarks))
  const mapping = alternatives.flatMap(({ member }, index) => member?.labels.map((label) => [label, uses[index]]) ?? [])
  return {
    oneOf: uses.map(($ref) => ({ $ref })),
    discriminator: { propertyName: tag, mapping: Object.fromEntries(mapping) },
  }
}

/** An `allOf` of what is fixed and of each split. Only the first judges unlisted keys, so it lists those of all. */
const sideBySide = (whole: Fragment, here: Location): Schema => {
  const apart = whole.splits.map((own) => join({ splits: [own] }))
  const listed = judgesUnlisted(whole) ? apart.map((own) => ignoringAll(keysMentioned(own))) : []
  const lenient = (own: Fragment): Fragment =>
    mapLayers(own, ({ patterns }) => ({ closed: [], patterns: patterns.filter(({ numbered }) => numbered) }))
  const fixed = flatSchema(join({ ...whole, splits: [] }, ...listed), here.job)
  return both([fixed, ...apart.map((own) => render(lenient(own), here))])
}

const isWorthSpreading = (whole: Fragment, { job }: Location): boolean => {
  const [first, second] = whole.splits
  if (second === undefined && (judgesUnlisted(whole) || first?.tag !== undefined || whole.entries.length === 0))
    return true
  const combinations = combinationsOf(whole)
  if (combinations > MOST_COMBINATIONS) return false
  return judgesUnlisted(whole) || (job.selfContained && combinations * sizeOf(whole) <= MOST_REPEATED)
}

/** The schema of an object that is made of this fragment alone. */
export const render = (whole: Fragment, here: Location): Schema => {
  const [first, ...others] = whole.splits
  if (first === undefined) return flatSchema(whole, here.job)
  return isWorthSpreading(whole, here) ? spreadOver(first, { ...whole, splits: others }, here) : sideBySide(whole, here)
}
