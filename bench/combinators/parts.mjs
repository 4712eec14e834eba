// What many rows are made of, each as a codec and by hand.
import * as t from 'io-ts'
import { C } from './library.mjs'

export const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value)
export const isString = (value) => typeof value === 'string'
export const isNumber = (value) => typeof value === 'number'

/** Assigning to `__proto__` would set the prototype. */
export const put = (object, key, value) => {
  if (key !== '__proto__') object[key] = value
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true })
}

export const decodeEach = (input, decode) => {
  if (!Array.isArray(input)) return undefined
  const values = new Array(input.length)
  for (let index = 0; index < input.length; index++) {
    const value = decode(input[index])
    if (value === undefined) return undefined
    values[index] = value
  }
  return values
}

export const User = C.struct({ id: t.number, name: t.string })
export const user = (index) => ({ id: index, name: `user ${index}` })
export const isUser = (value) => isObject(value) && isNumber(value.id) && isString(value.name)
export const encodeUser = (value) => ({ id: value.id, name: value.name })
export const decodeUser = (input) => (isUser(input) ? { id: input.id, name: input.name } : undefined)

/** A whole row, for what must cost no more than the struct that it wraps. */
export const userRow = { input: user, decode: decodeUser, encode: encodeUser, is: isUser }

export const Cat = C.struct({ name: t.string, lives: t.number })
export const cat = (index) => ({ name: `cat ${index}`, lives: index % 9 })
export const isCat = (value) => isString(value.name) && isNumber(value.lives)

export const Dog = C.struct({ name: t.string, breed: t.string })
export const dog = (index) => ({ name: `dog ${index}`, breed: 'collie' })
export const isDog = (value) => isString(value.name) && isString(value.breed)

export const Pet = C.taggedUnion('type', { cat: Cat, dog: Dog })
export const pet = (index) => (index % 2 ? { type: 'cat', ...cat(index) } : { type: 'dog', ...dog(index) })
export const isPet = (value) =>
  isObject(value) && (value.type === 'cat' ? isCat(value) : value.type === 'dog' && isDog(value))
export const encodePet = (value) =>
  value.type === 'cat'
    ? { type: 'cat', name: value.name, lives: value.lives }
    : { type: 'dog', name: value.name, breed: value.breed }

/** The pet whose tag was found somewhere, and whose fields are in `body`. */
export const decodeMember = (tag, body) => {
  if (!isObject(body)) return undefined
  if (tag === 'cat') return isCat(body) ? { type: 'cat', name: body.name, lives: body.lives } : undefined
  if (tag === 'dog') return isDog(body) ? { type: 'dog', name: body.name, breed: body.breed } : undefined
  return undefined
}
export const encodeMember = (value) =>
  value.type === 'cat' ? { name: value.name, lives: value.lives } : { name: value.name, breed: value.breed }
export const decodePet = (input) => (isObject(input) ? decodeMember(input.type, input) : undefined)

export const petRow = { input: pet, decode: decodePet, encode: encodePet, is: isPet }
