// Collections that are arrays on the wire.
import * as t from 'io-ts'
import { times } from '../../data.mjs'
import { C } from '../library.mjs'
import { decodeEach, decodeUser, encodeUser, isNumber, isObject, isString, isUser, put, User, user } from '../parts.mjs'

const users = (index) => times(4, (offset) => user(index + offset))
const encodeUsers = (values) => values.map(encodeUser)
const areUsers = (values) => Array.isArray(values) && values.every(isUser)

const isPair = (value) => Array.isArray(value) && value.length === 2 && isString(value[0]) && isNumber(value[1])

export default {
  'array of 4': {
    codec: C.array(User),
    input: users,
    decode: (input) => decodeEach(input, decodeUser),
    encode: encodeUsers,
    is: areUsers,
  },

  tuple: {
    codec: C.tuple([t.string, t.number]),
    input: (index) => [`key ${index}`, index],
    decode: (input) => (isPair(input) ? [input[0], input[1]] : undefined),
    encode: (value) => [value[0], value[1]],
    is: isPair,
  },

  'set of 4': {
    codec: C.set(t.number),
    input: (index) => times(4, (offset) => 10 + index + offset),
    decode: (input) => {
      if (!Array.isArray(input) || !input.every(isNumber)) return undefined
      const set = new Set(input)
      return set.size === input.length ? set : undefined
    },
    encode: (set) => [...set],
    is: (set) => {
      if (!(set instanceof Set)) return false
      for (const item of set) if (!isNumber(item)) return false
      return true
    },
    bad: [[1, 1]],
  },

  oneOrMany: {
    codec: C.oneOrMany(User),
    input: (index) => (index % 2 ? user(index) : [user(index), user(index + 1)]),
    decode: (input) => {
      if (Array.isArray(input)) return decodeEach(input, decodeUser)
      const one = decodeUser(input)
      return one && [one]
    },
    encode: encodeUsers,
    is: areUsers,
  },

  'entries, 3': {
    codec: C.entries(t.number),
    input: (index) => ['red', 'green', 'blue'].map((key) => ({ key, value: index })),
    decode: (input) => {
      if (!Array.isArray(input)) return undefined
      const record = {}
      for (const entry of input) {
        if (!isObject(entry) || !isString(entry.key) || !isNumber(entry.value)) return undefined
        if (Object.hasOwn(record, entry.key)) return undefined
        put(record, entry.key, entry.value)
      }
      return record
    },
    encode: (record) => Object.keys(record).map((key) => ({ key, value: record[key] })),
    is: (record) => {
      if (!isObject(record)) return false
      for (const key in record) if (!isNumber(record[key])) return false
      return true
    },
    bad: [times(2, (value) => ({ key: 'red', value }))],
  },

  // The timed input is all good, since code by hand would have to write the same reports.
  'partition of 4': {
    codec: C.partition(User),
    input: users,
    decode: (input) => {
      if (!Array.isArray(input)) return undefined
      const values = []
      const errors = []
      for (let index = 0; index < input.length; index++) {
        const value = decodeUser(input[index])
        if (value === undefined) errors.push({ path: [index] })
        else values.push(value)
      }
      return { values, errors }
    },
    encode: ({ values }) => encodeUsers(values),
    is: (value) => isObject(value) && areUsers(value.values) && Array.isArray(value.errors),
    comparable: ({ values, errors }) => ({ values, dropped: new Set(errors.map(({ path }) => path[0])) }),
  },
}
