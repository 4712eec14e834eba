// The options of structs, and the fields and values that change what a key means.
import * as t from 'io-ts'
import { C } from '../library.mjs'
import { encodeUser, isNumber, isObject, isString, isUser, put, User, user, userRow } from '../parts.mjs'

const NONE = { _tag: 'None' }
const hasId = (value) => isObject(value) && isNumber(value.id)
const isPoint = (value) =>
  Array.isArray(value) &&
  value.length <= 3 &&
  isNumber(value[0]) &&
  isNumber(value[1]) &&
  (value[2] === undefined || isNumber(value[2]))
const isCall = (value) =>
  Array.isArray(value) && isString(value[0]) && value.every((item, index) => index === 0 || isNumber(item))
const SWITCH = new Map([
  ['on', 'On'],
  [1, 'On'],
  ['off', 'Off'],
  [0, 'Off'],
])
const SWITCH_WIRES = { On: 'on', Off: 'off', Other: '?' }
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/

export default {
  configure: {
    codec: C.configure(User, { naming: 'PascalCase' }),
    input: (index) => ({ Id: index, Name: `user ${index}` }),
    decode: (input) =>
      isObject(input) && isNumber(input.Id) && isString(input.Name) ? { id: input.Id, name: input.Name } : undefined,
    encode: ({ id, name }) => ({ Id: id, Name: name }),
    is: isUser,
  },

  'struct, nulls absent': {
    codec: C.struct({ id: t.number, name: C.optional(t.string) }, { nulls: 'absent' }),
    input: (index) => (index % 2 ? user(index) : { id: index, name: null }),
    decode: (input) => {
      if (!hasId(input)) return undefined
      if (input.name == null) return { id: input.id }
      return isString(input.name) ? { id: input.id, name: input.name } : undefined
    },
    encode: (value) => (value.name === undefined ? { id: value.id } : encodeUser(value)),
    is: (value) => hasId(value) && (value.name === undefined || isString(value.name)),
  },

  'struct, ignoreKeyCase': {
    ...userRow,
    codec: C.struct(User.fields, { ignoreKeyCase: true }),
    input: (index) => ({ ID: index, Name: `user ${index}` }),
    decode: (input) => {
      if (!isObject(input)) return undefined
      let id
      let name
      for (const key of Object.keys(input)) {
        const lower = key.toLowerCase()
        if ((lower === 'id' && id !== undefined) || (lower === 'name' && name !== undefined)) return undefined
        if (lower === 'id') id = input[key]
        if (lower === 'name') name = input[key]
      }
      return isNumber(id) && isString(name) ? { id, name } : undefined
    },
    bad: [{ id: 1, ID: 2, name: 'a' }],
  },

  option: {
    codec: C.struct({ id: t.number, name: C.option(t.string) }),
    input: (index) => (index % 2 ? user(index) : { id: index }),
    decode: (input) => {
      if (!hasId(input)) return undefined
      if (input.name == null) return { id: input.id, name: NONE }
      return isString(input.name) ? { id: input.id, name: { _tag: 'Some', value: input.name } } : undefined
    },
    encode: ({ id, name }) => (name._tag === 'None' ? { id } : { id, name: name.value }),
    is: (value) =>
      hasId(value) &&
      isObject(value.name) &&
      (value.name._tag === 'None' || (value.name._tag === 'Some' && isString(value.name.value))),
  },

  computed: {
    ...userRow,
    codec: C.struct({ ...User.fields, size: C.computed(t.number, ({ name }) => name.length) }),
    encode: ({ id, name }) => ({ id, name, size: name.length }),
  },

  'view, reads': {
    ...userRow,
    codec: C.view(C.struct({ ...User.fields, role: C.field(C.optional(t.string), { views: ['admin'] }) }), 'public', {
      reads: true,
    }),
    input: (index) => ({ ...user(index), role: 'root' }),
    is: (value) => isUser(value) && (value.role === undefined || isString(value.role)),
  },

  defined: {
    codec: C.struct({ id: t.number, name: C.defined }),
    input: user,
    decode: (input) => (hasId(input) && input.name !== undefined ? { id: input.id, name: input.name } : undefined),
    encode: encodeUser,
    is: (value) => hasId(value) && value.name !== undefined,
  },

  brand: { ...userRow, codec: C.struct({ id: C.brand(t.number, 'UserId'), name: t.string }) },

  'tuple, optional item': {
    codec: C.tuple([t.number, t.number, C.optional(t.number)]),
    input: (index) => (index % 2 ? [index, 1] : [index, 1, 2]),
    decode: (input) => (isPoint(input) ? input : undefined),
    encode: (point) => point.slice(),
    is: isPoint,
  },

  'tuple, rest of 3': {
    codec: C.tuple([t.string], { rest: t.number }),
    input: (index) => ['sum', index, 1, 2],
    decode: (input) => (isCall(input) ? input : undefined),
    encode: (call) => call.slice(),
    is: isCall,
  },

  'enumOf, otherwise': {
    codec: C.enumOf({ On: ['on', 1], Off: ['off', 0], Other: '?' }, { otherwise: 'Other' }),
    input: (index) => ['on', 0, 'dimmed', 1][index % 4],
    decode: (input) => SWITCH.get(input) ?? (isString(input) || isNumber(input) ? 'Other' : undefined),
    encode: (name) => SWITCH_WIRES[name],
    is: (name) => name === 'On' || name === 'Off' || name === 'Other',
  },

  'indexedBy, keepKey': {
    codec: C.indexedBy(User, 'name', { keepKey: true }),
    input: (index) => ({ ann: { id: index, name: 'ann' }, bob: { id: index + 1, name: 'bob' } }),
    decode: (input) => {
      if (!isObject(input)) return undefined
      const users = []
      for (const name of Object.keys(input)) {
        const entry = input[name]
        if (!hasId(entry) || (entry.name !== undefined && entry.name !== name)) return undefined
        users.push({ id: entry.id, name })
      }
      return users
    },
    encode: (users) => {
      const wire = {}
      for (const one of users) {
        if (Object.hasOwn(wire, one.name)) throw new Error('two users have one name')
        put(wire, one.name, encodeUser(one))
      }
      return wire
    },
    is: (users) => Array.isArray(users) && users.every(isUser),
  },

  'base64, 32 bytes': {
    codec: C.base64,
    input: (index) => Buffer.alloc(32, `key ${index}`).toString('base64'),
    decode: (input) => {
      if (!isString(input) || !BASE64.test(input)) return undefined
      const bytes = Buffer.from(input, 'base64')
      return bytes.toString('base64') === input ? new Uint8Array(bytes) : undefined
    },
    encode: (bytes) => Buffer.from(bytes).toString('base64'),
    is: (bytes) => bytes instanceof Uint8Array,
  },
}
