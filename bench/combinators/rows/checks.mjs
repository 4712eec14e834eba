import * as t from 'io-ts'
import { C } from '../library.mjs'
import { decodeEach, decodeUser, encodeUser, isNumber, isObject, isString, isUser, User, user } from '../parts.mjs'

const same = (value) => value

/** A row for a codec whose values are its input. */
const scalar = (codec, input, is, bad) => ({
  codec,
  input,
  decode: (value) => (is(value) ? value : undefined),
  encode: same,
  is,
  bad,
})

const CODE = /^[A-Z]{3}-\d+$/
const UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i
const EMAIL =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?)*$/i

const codePointsIn = (text) => {
  let count = 0
  for (const _ of text) count++
  return count
}

const isRange = (value) => isObject(value) && isNumber(value.from) && isNumber(value.to) && value.from <= value.to
const copyRange = ({ from, to }) => ({ from, to })
const inOrder = ({ from, to }) => (from <= to ? undefined : { path: ['to'], message: 'is too early' })

const areUnique = (keys) => new Set(keys).size === keys.length
const areUniqueUsers = (users) => areUnique(users.map(({ id, name }) => `${id} ${name}`))
const tags = (index) => Array.from({ length: 6 }, (_, own) => `tag ${index + own}`)
const isTags = (value) => Array.isArray(value) && value.every(isString) && areUnique(value)

export default {
  'check, min, max': scalar(
    C.check(t.number, C.min(0), C.max(1000)),
    same,
    (value) => isNumber(value) && value >= 0 && value <= 1000,
    [-1, 1001],
  ),

  multipleOf: scalar(
    C.check(t.number, C.multipleOf(0.01)),
    (index) => (index * 37) / 100,
    (value) => isNumber(value) && Math.round(value * 100) / 100 === value,
    [0.001],
  ),

  'minLength, maxLength': scalar(
    C.check(t.string, C.minLength(2), C.maxLength(40)),
    (index) => `name ${index}`,
    (value) =>
      isString(value) &&
      (value.length >= 4 || codePointsIn(value) >= 2) &&
      (value.length <= 40 || codePointsIn(value) <= 40),
    ['😀', 'x'.repeat(41)],
  ),

  pattern: scalar(
    C.check(t.string, C.pattern(CODE)),
    (index) => `ABC-${index}`,
    (value) => isString(value) && CODE.test(value),
    ['abc-1'],
  ),

  'format (uuid)': scalar(
    C.check(t.string, C.format('uuid')),
    (index) => `0190b5a2-7c3e-7def-8a11-${String(index).padStart(12, '0')}`,
    (value) => isString(value) && UUID.test(value),
    ['0190b5a2'],
  ),

  'format (email)': scalar(
    C.check(t.string, C.format('email')),
    (index) => `user.${index}@mail.example.org`,
    (value) => isString(value) && value.length <= 254 && EMAIL.test(value),
    ['user', 'a..b@example.org'],
  ),

  'unique (strings)': {
    codec: C.check(C.array(t.string), C.unique()),
    input: tags,
    decode: (input) => (isTags(input) ? input : undefined),
    encode: same,
    is: isTags,
    bad: [['a', 'a']],
  },

  'unique (objects)': {
    codec: C.check(C.array(User), C.unique()),
    input: (index) => Array.from({ length: 6 }, (_, own) => user(index + own)),
    decode: (input) => {
      const users = decodeEach(input, decodeUser)
      return users && areUniqueUsers(users) ? users : undefined
    },
    encode: (users) => users.map(encodeUser),
    is: (value) => Array.isArray(value) && value.every(isUser) && areUniqueUsers(value),
    bad: [[user(1), user(1)]],
  },

  rule: {
    codec: C.check(C.struct({ from: t.number, to: t.number }), C.rule('order', inOrder, { needs: ['from', 'to'] })),
    input: (index) => ({ from: index, to: index + 3 }),
    decode: (input) => (isRange(input) ? copyRange(input) : undefined),
    encode: copyRange,
    is: isRange,
    bad: [{ from: 2, to: 1 }],
  },
}
