import { C } from '../library.mjs'
import { Cat, Dog, decodeMember, encodeMember, isObject, isPet, isString, Pet, pet } from '../parts.mjs'

const members = { cat: Cat, dog: Dog }

const inHeader = ({ type, name, lives, breed }) =>
  type === 'cat' ? { meta: { type }, name, lives } : { meta: { type }, name, breed }

const DOGS = /^dog\./
const nameFor = (label) =>
  label === 'cat' || label === null ? 'cat' : isString(label) && DOGS.test(label) ? 'dog' : undefined

const size = C.match(Pet, { cat: ({ lives }) => lives, dog: ({ breed }) => breed.length })

export default {
  unit: {
    codec: C.taggedUnion('type', { ...members, none: C.unit }, { layout: 'wrapperObject' }),
    input: (index) => (index % 3 ? 'none' : { [pet(index).type]: encodeMember(pet(index)) }),
    decode: (input) => {
      if (input === 'none') return { type: 'none' }
      if (!isObject(input)) return undefined
      const keys = Object.keys(input)
      if (keys.length !== 1) return undefined
      if (keys[0] === 'none') return input.none == null || isObject(input.none) ? { type: 'none' } : undefined
      return decodeMember(keys[0], input[keys[0]])
    },
    encode: (value) => {
      if (value.type === 'none') return 'none'
      return value.type === 'cat' ? { cat: encodeMember(value) } : { dog: encodeMember(value) }
    },
    is: (value) => isPet(value) || (isObject(value) && value.type === 'none'),
  },

  'taggedUnion, a tag at a path': {
    codec: C.taggedUnion('type', members, { wireKey: ['meta', 'type'] }),
    input: (index) => inHeader(pet(index)),
    decode: (input) => (isObject(input) && isObject(input.meta) ? decodeMember(input.meta.type, input) : undefined),
    encode: inHeader,
    is: isPet,
  },

  'taggedUnion, keepLabel': {
    codec: C.taggedUnion('type', members, { labels: { cat: ['cat', null], dog: DOGS }, keepLabel: 'label' }),
    input: (index) => ({ ...pet(index), type: ['dog.v1', 'cat', 'dog.v2', null][index % 4] }),
    decode: (input) => {
      const value = isObject(input) ? decodeMember(nameFor(input.type), input) : undefined
      if (value) value.label = input.type
      return value
    },
    encode: ({ type, label = 'cat', name, lives, breed }) => {
      if (nameFor(label) !== type) throw new Error('not a label of this member')
      return type === 'cat' ? { type: label, name, lives } : { type: label, name, breed }
    },
    is: (value) => isPet(value) && nameFor(value.label ?? 'cat') === value.type,
  },

  match: {
    ours: { encode: size },
    input: pet,
    decode: (value) => value,
    encode: (value) => (value.type === 'cat' ? value.lives : value.breed.length),
  },
}
