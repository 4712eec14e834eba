import * as t from 'io-ts'
import * as C from 'polycodec'

const Pet = C.taggedUnion('type', { dog: C.struct({ name: t.string }), cat: C.struct({ lives: t.number }) })
type Pet = C.TypeOf<typeof Pet>
const Annotated: C.Codec<Pet, unknown> = Pet

export const describe: (pet: Pet) => string | number = C.match(Pet, {
  dog: (dog) => dog.name,
  cat: ({ lives }) => lives,
})
export const withRest: (pet: Pet) => string = C.match(Pet, { dog: (dog) => dog.name, _: (pet) => pet.type })
export const byTags = C.match(Annotated, { dog: (dog) => dog.name, cat: (cat) => cat.lives })

// @ts-expect-error the cat has no handler
C.match(Pet, { dog: (dog) => dog.name })
// @ts-expect-error a dog has no lives
C.match(Pet, { dog: (dog) => dog.lives, _: () => 0 })

type Kept = { type: 'unknown'; label: string | number | boolean; raw: unknown }
export const Open: C.Codec<Pet | Kept, unknown> = C.keepUnknown(Pet)
