// Collections that are objects on the wire.
import * as t from 'io-ts'
import { C } from '../library.mjs'
import { isNumber, isObject, isString, isUser, put, User } from '../parts.mjs'

const counts = (index) => ({ red: index, green: index + 1, blue: index + 2 })

export default {
  'record of 3': {
    codec: C.record(t.string, t.number),
    input: counts,
    decode: (input) => {
      if (!isObject(input)) return undefined
      const record = {}
      for (const key of Object.keys(input)) {
        if (!isNumber(input[key])) return undefined
        put(record, key, input[key])
      }
      return record
    },
    encode: (record) => ({ ...record }),
    is: (record) => {
      if (!isObject(record)) return false
      for (const key in record) if (!isNumber(record[key])) return false
      return true
    },
  },

  'map of 3': {
    codec: C.map(t.string, t.number),
    input: counts,
    decode: (input) => {
      if (!isObject(input)) return undefined
      const map = new Map()
      for (const key of Object.keys(input)) {
        if (!isNumber(input[key])) return undefined
        map.set(key, input[key])
      }
      return map
    },
    encode: (map) => {
      const wire = {}
      for (const [key, count] of map) put(wire, key, count)
      return wire
    },
    is: (map) => {
      if (!(map instanceof Map)) return false
      for (const [key, count] of map) if (!isString(key) || !isNumber(count)) return false
      return true
    },
  },

  'indexedBy, 3': {
    codec: C.indexedBy(User, 'name'),
    input: (index) => ({ ann: { id: index }, bob: { id: index + 1 }, eve: { id: index + 2 } }),
    decode: (input) => {
      if (!isObject(input)) return undefined
      const users = []
      for (const name of Object.keys(input)) {
        const entry = input[name]
        if (!isObject(entry) || !isNumber(entry.id)) return undefined
        if (entry.name !== undefined && entry.name !== name) return undefined
        users.push({ id: entry.id, name })
      }
      return users
    },
    encode: (users) => {
      const wire = {}
      for (const { id, name } of users) {
        if (Object.hasOwn(wire, name)) throw new Error('two users have one name')
        put(wire, name, { id })
      }
      return wire
    },
    is: (users) => Array.isArray(users) && users.every(isUser),
    bad: [{ ann: { id: 1, name: 'bob' } }],
  },
}
