import * as t from 'io-ts'
import { C } from '../library.mjs'
import {
  Cat,
  cat,
  Dog,
  decodeUser,
  dog,
  encodeUser,
  isCat,
  isDog,
  isObject,
  isString,
  isUser,
  User,
  user,
} from '../parts.mjs'

const decodeCat = (input) => (isCat(input) ? { name: input.name, lives: input.lives } : undefined)
const decodeDog = (input) => (isDog(input) ? { name: input.name, breed: input.breed } : undefined)

const catOrDog = {
  input: (index) => (index % 2 ? cat(index) : dog(index)),
  encode: (value) =>
    value.lives === undefined ? { name: value.name, breed: value.breed } : { name: value.name, lives: value.lives },
  is: (value) => isObject(value) && (isCat(value) || isDog(value)),
}

const select = (input) => (input?.lives === undefined ? 'dog' : 'cat')

export default {
  'union of objects': {
    ...catOrDog,
    codec: C.union([Cat, Dog]),
    decode: (input) => (isObject(input) ? (decodeCat(input) ?? decodeDog(input)) : undefined),
  },

  'union of a string and an object': {
    codec: C.union([t.string, User]),
    input: (index) => (index % 2 ? `user ${index}` : user(index)),
    decode: (input) => (isString(input) ? input : decodeUser(input)),
    encode: (value) => (isString(value) ? value : encodeUser(value)),
    is: (value) => isString(value) || isUser(value),
  },

  deducedUnion: {
    ...catOrDog,
    codec: C.deducedUnion({ cat: Cat, dog: Dog }),
    decode: (input) => {
      if (!isObject(input)) return undefined
      if (input.lives === undefined) return decodeDog(input)
      return input.breed === undefined ? decodeCat(input) : undefined
    },
    bad: [{ name: 'Tom', lives: 9, breed: 'collie' }],
  },

  selectUnion: {
    ...catOrDog,
    codec: C.selectUnion({ cat: Cat, dog: Dog }, select),
    decode: (input) => {
      if (!isObject(input)) return undefined
      return select(input) === 'cat' ? decodeCat(input) : decodeDog(input)
    },
  },
}
