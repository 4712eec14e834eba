import * as t from 'io-ts'
import { C } from '../library.mjs'
import { decodeUser, encodeUser, isNumber, isObject, isString, isUser, User, user, userRow } from '../parts.mjs'

const withName = (name) => C.struct({ id: t.number, name })
const sometimesNamed = (index) => (index % 2 ? user(index) : { id: index })

export default {
  struct: { ...userRow, codec: User },

  'struct, snake_case': {
    codec: C.struct({ userId: t.number, fullName: t.string }, { naming: 'snake_case' }),
    input: (index) => ({ user_id: index, full_name: `user ${index}` }),
    decode: (input) =>
      isObject(input) && isNumber(input.user_id) && isString(input.full_name)
        ? { userId: input.user_id, fullName: input.full_name }
        : undefined,
    encode: (value) => ({ user_id: value.userId, full_name: value.fullName }),
    is: (value) => isObject(value) && isNumber(value.userId) && isString(value.fullName),
  },

  optional: {
    codec: withName(C.optional(t.string)),
    input: sometimesNamed,
    decode: (input) => {
      if (!isObject(input) || !isNumber(input.id)) return undefined
      if (input.name === undefined) return { id: input.id }
      return isString(input.name) ? { id: input.id, name: input.name } : undefined
    },
    encode: (value) => (value.name === undefined ? { id: value.id } : encodeUser(value)),
    is: (value) => isObject(value) && isNumber(value.id) && (value.name === undefined || isString(value.name)),
  },

  withDefault: {
    ...userRow,
    codec: withName(C.withDefault(t.string, 'nobody')),
    input: sometimesNamed,
    decode: (input) => {
      if (!isObject(input)) return undefined
      const { id, name = 'nobody' } = input
      return isNumber(id) && isString(name) ? { id, name } : undefined
    },
  },

  'field, with an alias': {
    ...userRow,
    codec: withName(C.field(t.string, { aliases: ['login'] })),
    input: (index) => (index % 2 ? user(index) : { id: index, login: `user ${index}` }),
    decode: (input) => {
      if (!isObject(input)) return undefined
      const { id, name = input.login } = input
      return isNumber(id) && isString(name) ? { id, name } : undefined
    },
  },

  'field, with a key path': {
    codec: withName(C.field(t.string, { key: ['profile', 'name'] })),
    input: (index) => ({ id: index, profile: { name: `user ${index}` } }),
    decode: (input) =>
      isObject(input) && isNumber(input.id) && isObject(input.profile) && isString(input.profile.name)
        ? { id: input.id, name: input.profile.name }
        : undefined,
    encode: (value) => ({ id: value.id, profile: { name: value.name } }),
    is: isUser,
  },

  'field, writeOnly': {
    ...userRow,
    codec: withName(C.field(t.string, { writeOnly: true })),
    encode: (value) => ({ id: value.id }),
  },

  view: { ...userRow, codec: C.view(withName(C.field(t.string, { views: ['admin'] })), 'admin') },

  'struct, rejecting unknown keys': {
    ...userRow,
    codec: C.struct(User.fields, { unknownKeys: 'reject' }),
    decode: (input) => {
      for (const key in input) if (key !== 'id' && key !== 'name') return undefined
      return decodeUser(input)
    },
  },

  'struct, keeping unknown keys': {
    codec: C.struct(User.fields, { unknownKeys: 'keep' }),
    input: (index) => ({ ...user(index), trace: 'abc' }),
    decode: (input) => (isUser(input) ? { ...input } : undefined),
    encode: (value) => ({ ...value }),
    is: isUser,
  },
}
