import * as t from 'io-ts'
import { C } from '../library.mjs'
import { isNumber, isPet, Pet, pet, userRow } from '../parts.mjs'

const Base = C.struct({ id: t.number })

const is = (value) => isPet(value) && isNumber(value.id)
const copy = (value) =>
  value.type === 'cat'
    ? { id: value.id, type: 'cat', name: value.name, lives: value.lives }
    : { id: value.id, type: 'dog', name: value.name, breed: value.breed }

const petWithId = {
  input: (index) => ({ id: index, ...pet(index) }),
  decode: (input) => (is(input) ? copy(input) : undefined),
  encode: copy,
  is,
}

export default {
  'merge(struct, struct)': { ...userRow, codec: C.merge(Base, C.struct({ name: t.string })) },

  'merge(struct, taggedUnion)': { ...petWithId, codec: C.merge(Base, Pet) },

  // `t.type` keeps the keys that it does not know.
  'merge(t.type, taggedUnion)': {
    ...petWithId,
    codec: C.merge(t.type({ id: t.number }), Pet),
    decode: (input) => (is(input) ? { ...input } : undefined),
    encode: (value) => ({ ...value }),
  },

  'merge, rejecting unknown keys': {
    ...petWithId,
    codec: C.merge(C.struct(Base.fields, { unknownKeys: 'reject' }), Pet),
    decode: (input) => {
      if (!is(input)) return undefined
      const own = input.type === 'cat' ? 'lives' : 'breed'
      for (const key in input) if (key !== 'id' && key !== 'type' && key !== 'name' && key !== own) return undefined
      return copy(input)
    },
    bad: [{ id: 1, type: 'cat', name: 'Tom', lives: 9, breed: 'collie' }],
  },
}
