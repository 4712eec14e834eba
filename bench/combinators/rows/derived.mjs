import * as t from 'io-ts'
import { C } from '../library.mjs'
import { isNumber, userRow } from '../parts.mjs'

const Wide = C.struct({ id: t.number, name: t.string, secret: t.string })
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value)

const isPartial = (value) =>
  isObject(value) &&
  (value.id === undefined || isNumber(value.id)) &&
  (value.name === undefined || typeof value.name === 'string')

const copyPresent = ({ id, name }) => {
  const copy = {}
  if (id !== undefined) copy.id = id
  if (name !== undefined) copy.name = name
  return copy
}

const current = { id: 0, name: 'Ada' }
const User = C.omit(Wide, ['secret'])

export default {
  pick: { ...userRow, codec: C.pick(Wide, ['id', 'name']) },
  omit: { ...userRow, codec: User },
  extend: { ...userRow, codec: C.extend(C.struct({ id: t.number }), { name: t.string }) },

  partial: {
    codec: C.partial(User),
    input: (index) => (index % 2 === 0 ? { id: index } : { id: index, name: `user ${index}` }),
    decode: (input) => (isPartial(input) ? copyPresent(input) : undefined),
    encode: copyPresent,
    is: isPartial,
  },

  applyPatch: {
    ours: { decode: C.applyPatch(User)(current) },
    input: (index) => ({ name: `user ${index}` }),
    decode: (patch) => (isPartial(patch) ? { ...current, ...copyPresent(patch) } : undefined),
  },
}
