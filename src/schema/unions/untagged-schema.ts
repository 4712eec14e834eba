import { layoutOf } from '../../layouts/index.js'
import { takesObjects } from '../../plan/accepts.js'
import { isTagged, unwrap } from '../../plan/inspect.js'
import type { ChoicePlan, Member } from '../../plan/plan.js'
import { either, except, havingAny, NOTHING, oneOfValues, type Schema } from '../keywords.js'
import type { Location } from '../location.js'
import { type Fragment, join, keyed, split } from '../objects/fragment.js'
import { forbidding, ignoringAll, keysOwned } from '../objects/owned-keys.js'
import { objectionsTo } from './objections.js'

/** In a `typedTree`, an object with the tag is for the union, and never a mere record. */
const tagOfTree = ({ by, members: [first], writer }: ChoicePlan, member: Member, here: Location): string[] => {
  const union = by.how === 'function' && writer && first?.name === 'typed' ? unwrap(first.plan) : undefined
  if (!here.tags || member.name !== 'object' || union === undefined || !isTagged(union)) return []
  const { labelKey } = layoutOf(union.by)
  return labelKey === undefined ? [] : [here.prefix + labelKey]
}

const filledAt = (key: string): Schema => ({
  type: 'object',
  required: [key],
  properties: { [key]: { not: oneOfValues([null]) } },
})

export const untaggedSchema = (plan: ChoicePlan, here: Location): Schema =>
  either(
    plan.members.map((member) => {
      const { refused, blank, mixes } = objectionsTo(plan, member, here)
      const against = [havingAny([...tagOfTree(plan, member, here), ...refused]), ...blank.map(filledAt), ...mixes]
      return except(here.job.describe(member.plan, here), either(against))
    }),
  )

/** The keys of the members that are not chosen are no unknown keys, unless the chosen one judges all itself. */
export const untaggedFragment = (plan: ChoicePlan, here: Location): Fragment => {
  const { prefix, job } = here
  const members = plan.members.filter(takesObjects).map((member) => {
    const own = job.fragmentOf(member.plan, here)
    return { member, own, keys: keysOwned(member.plan, own, here) }
  })
  return split(
    members.map(({ member, own }) => {
      const isClosed = own.closed.includes(prefix)
      const judgesAll = isClosed || own.patterns.some((all) => !all.numbered && all.prefix === prefix)
      const others = judgesAll ? [] : members.filter((other) => other.member !== member)
      const { refused, blank, mixes } = objectionsTo(plan, member, here)
      const fragment = join(
        own,
        forbidding([...tagOfTree(plan, member, here), ...refused]),
        ...blank.map((key) => keyed([[key]], isClosed ? NOTHING : oneOfValues([null]), false)),
        { conditions: mixes.map((not) => ({ type: 'object', not })) },
        ...others.map(({ keys }) => ignoringAll(keys)),
      )
      return { fragment }
    }),
  )
}
