// Combinators that take one codec and change what it reads or gives.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { C } from '../library.mjs'
import { decodeUser, encodeUser, isNumber, isString, isUser, User, user, userRow } from '../parts.mjs'

class Account {
  constructor(id, name) {
    this.id = id
    this.name = name
  }
}

const isUserOrNull = (value) => value === null || isUser(value)
const isPositive = (number) => number > 0

const parsed = (text) => {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

const orThrow = C.decodeOrThrow(User)

export default {
  nullable: {
    codec: C.nullable(User),
    input: (index) => (index % 3 ? user(index) : null),
    decode: (input) => (input === null ? null : decodeUser(input)),
    encode: (value) => (value === null ? null : encodeUser(value)),
    is: isUserOrNull,
  },

  nullWhen: {
    codec: C.nullWhen(User, [false, '']),
    input: (index) => (index % 3 ? user(index) : false),
    decode: (input) => (input === null || input === false || input === '' ? null : decodeUser(input)),
    encode: (value) => (value === null ? false : encodeUser(value)),
    is: isUserOrNull,
  },

  shorthand: {
    ...userRow,
    codec: C.shorthand(User, t.string, (name) => ({ id: 0, name })),
    input: (index) => (index % 2 ? user(index) : `user ${index}`),
    decode: (input) => (isString(input) ? { id: 0, name: input } : decodeUser(input)),
  },

  jsonString: {
    codec: C.jsonString(User),
    input: (index) => JSON.stringify(user(index)),
    decode: (input) => (isString(input) ? decodeUser(parsed(input)) : undefined),
    encode: (value) => JSON.stringify(encodeUser(value)),
    is: isUser,
    bad: ['{"id": 1}'],
  },

  instance: {
    codec: C.instance(Account, User, ({ id, name }) => new Account(id, name)),
    input: user,
    decode: (input) => (isUser(input) ? new Account(input.id, input.name) : undefined),
    encode: encodeUser,
    is: (value) => value instanceof Account,
  },

  transform: {
    codec: C.transform(t.number, {
      decode: (cents) => (Number.isInteger(cents) ? E.right({ cents }) : E.left('expected whole cents')),
      encode: ({ cents }) => cents,
      is: (value) => Number.isInteger(value?.cents),
    }),
    input: (index) => index,
    decode: (cents) => (Number.isInteger(cents) ? { cents } : undefined),
    encode: ({ cents }) => cents,
    is: (value) => Number.isInteger(value?.cents),
  },

  refine: {
    codec: C.refine(t.number, isPositive, 'expected a positive number'),
    input: (index) => index + 1,
    decode: (input) => (isNumber(input) && isPositive(input) ? input : undefined),
    encode: (value) => value,
    is: (value) => isNumber(value) && isPositive(value),
    bad: [0],
  },

  annotate: { ...userRow, codec: C.annotate(User, { description: 'Someone who can sign in' }) },

  withLimits: { ...userRow, codec: C.withLimits(User, { maxDepth: 10 }) },

  decodeOrThrow: {
    ...userRow,
    ours: {
      decode: (input) => {
        try {
          return { _tag: 'Right', right: orThrow(input) }
        } catch (error) {
          return E.left(error)
        }
      },
    },
  },
}
