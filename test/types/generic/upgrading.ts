// The programs of release 0.1 that docs/upgrading.md says no longer compile, each with its remedy.
import * as t from 'io-ts'
import * as C from 'polycodec'

const Pet = C.taggedUnion('type', { dog: C.struct({ name: t.string }) })
type Pet = typeof Pet

export const fields = () => {
  const aliased = C.field(C.optional(t.string), { aliases: ['a'] })
  // @ts-expect-error it is no Standard Schema
  const inferred: ReturnType<typeof C.optional<t.StringC>> = aliased
  const annotated: Array<C.Field<unknown, string, string, true, 'maybe'>> = [C.optional(t.string), aliased]
  return void [inferred, annotated]
}

export const lazyUnions = () => {
  const later = C.lazy('Pet', () => Pet)
  // @ts-expect-error it has no members
  const inferred: typeof later = C.withLimits(Pet, {})
  const annotated: Array<C.Codec<C.TypeOf<Pet>, unknown>> = [later, C.withLimits(Pet, {})]
  return void [inferred, annotated]
}

type Marked = C.Codec<C.TypeOf<Pet>, C.OutputOf<Pet>> & C.UnionOf<'type', Pet['members'], Record<never, never>>
// @ts-expect-error it has no members
export const marked = (union: Marked): Pet => union
export const withMembers = (union: Marked & C.HasMembers<Pet['members']>): Pet => union

export const deadBranch = <I extends t.Mixed>(item: I) => {
  const list = C.array(item)
  // @ts-expect-error it always has decode
  return void ('decode' in list ? list.name : list._R)
}
export const liveBranch = <I extends C.Any>(item: I) => {
  const list = C.array(item)
  return void ('decode' in list ? list.name : list._R)
}

// @ts-expect-error the codec needs nothing
export const lengthOf = <I extends t.Mixed>(env: C.EnvOf<I>): unknown => typeof env === 'string' && env.length

const optionality = <P extends C.Fields[string]>(flag: C.FieldOf<P>['optional']): boolean | 'computed' => flag
void optionality
