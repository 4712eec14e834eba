/** The marks that a codec keeps when it is annotated or checked: its fields, its members, its class. */
export type Marks<C> = [keyof C & Mark] extends [never] ? unknown : Pick<C, keyof C & Mark>
type Mark = 'fields' | 'members' | '_union' | '_class' | '_boxed'

/** Gives a new codec those marks of `original` that exist at run time. */
export const withMarksOf = (original: object, codec: object): object => {
  if ('fields' in original) Object.assign(codec, { fields: original.fields })
  // A getter, as the members of a `lazy` codec may not exist yet.
  if ('members' in original) Object.defineProperty(codec, 'members', { get: () => original.members })
  return codec
}
