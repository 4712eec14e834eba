import { isOpaque, type Keys, makeKeys } from '../../plan/key-table.js'
import { keysOfSlot } from '../../plan/keys.js'
import { spreadSlot } from '../../plan/lower-object.js'
import type { Plan } from '../../plan/plan.js'
import { ANYTHING, NOTHING, type Schema } from '../keywords.js'
import type { Location } from '../location.js'
import { type Fragment, join, layersOf } from './fragment.js'

// Which keys a part owns is for `plan/keys.ts` to say. Here its tables become keywords.

/** The keys that a fragment mentions in any of its alternatives. */
export const keysMentioned = (fragment: Fragment): Keys => {
  const { entries, patterns } = join(...layersOf(fragment))
  return makeKeys({
    claims: entries,
    numbered: patterns.flatMap(({ prefix, numbered }) => (numbered ? [prefix] : [])),
    rests: patterns.flatMap(({ prefix, numbered }) => (numbered ? [] : [prefix])),
  })
}

/**
 * The keys that a part owns. A plan cannot tell those that come from a note or from the environment,
 * nor what is written without tags. There they are the ones that its fragment mentions.
 */
export const keysOwned = (plan: Plan, fragment: Fragment, { prefix, tags }: Location): Keys => {
  const keys = keysOfSlot({ ...spreadSlot(plan), prefix })
  return tags && !isOpaque(keys) ? keys : keysMentioned(fragment)
}

const patternsFor = ({ numbered, rests }: Keys, schema: Schema): Partial<Fragment> => ({
  patterns: [
    ...numbered.map((prefix) => ({ prefix, numbered: true, schema })),
    ...rests.map((prefix) => ({ prefix, numbered: false, schema })),
  ],
})

export const ignoring = (keys: Iterable<string>): Fragment =>
  join({ entries: Array.from(keys, (key) => ({ path: [key], schema: ANYTHING, ignored: true })) })

export const forbidding = (keys: Iterable<string>): Fragment =>
  join({ entries: Array.from(keys, (key) => ({ path: [key], schema: NOTHING })) })

/** Takes each of the keys, with any value. */
export const ignoringAll = (keys: Keys): Fragment => join(ignoring(keys.listed), patternsFor(keys, ANYTHING))

export const forbiddingAll = (keys: Keys): Fragment => join(forbidding(keys.listed), patternsFor(keys, NOTHING))
