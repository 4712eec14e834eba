import * as t from 'io-ts'
import { C } from '../library.mjs'
import { decodeEach, decodePet, encodePet, isNumber, isObject, isPet, isString, Pet, pet, put } from '../parts.mjs'

const Tree = C.lazy('Tree', () => C.struct({ id: t.number, children: C.array(Tree) }))
const tree = (id, depth) => ({ id, children: depth === 0 ? [] : [tree(id + 1, depth - 1), tree(id + 2, 0)] })

const decodeTree = (input) => {
  if (!isObject(input) || !isNumber(input.id)) return undefined
  const children = decodeEach(input.children, decodeTree)
  return children && { id: input.id, children }
}
const encodeTree = ({ id, children }) => ({ id, children: children.map(encodeTree) })
const isTree = (value) =>
  isObject(value) && isNumber(value.id) && Array.isArray(value.children) && value.children.every(isTree)

const isScalar = (value) => value === null || isString(value) || isNumber(value) || typeof value === 'boolean'

const decodeTyped = (input) => {
  if (Array.isArray(input)) return decodeEach(input, decodeTyped)
  if (!isObject(input)) return isScalar(input) ? input : undefined
  if (input.type !== undefined) return decodePet(input)
  const object = {}
  for (const key of Object.keys(input)) {
    const value = decodeTyped(input[key])
    if (value === undefined) return undefined
    put(object, key, value)
  }
  return object
}

const encodeTyped = (value) => {
  if (Array.isArray(value)) return value.map(encodeTyped)
  if (!isObject(value)) return value
  if (value.type !== undefined) return encodePet(value)
  const wire = {}
  for (const key of Object.keys(value)) put(wire, key, encodeTyped(value[key]))
  return wire
}

const isTyped = (value) => {
  if (Array.isArray(value)) return value.every(isTyped)
  if (!isObject(value)) return isScalar(value)
  if (value.type !== undefined) return isPet(value)
  for (const key in value) if (!isTyped(value[key])) return false
  return true
}

export default {
  'lazy, 5 nodes': {
    codec: Tree,
    input: (index) => tree(index, 2),
    decode: decodeTree,
    encode: encodeTree,
    is: isTree,
  },

  typedTree: {
    codec: C.typedTree(Pet),
    input: (index) => ({ page: index, items: [pet(index), 'note'] }),
    decode: decodeTyped,
    encode: encodeTyped,
    is: isTyped,
  },
}
