import * as t from 'io-ts'
import { C } from '../library.mjs'
import { decodeEach, isNumber, isObject, isString } from '../parts.mjs'

const User = C.identity(C.struct({ id: t.number, name: t.string }), { id: 'id' })
const Task = C.struct({ owner: C.reference(User), users: C.array(User) })

const isId = (input) => isNumber(input) || isString(input)
const isUser = (value) => isObject(value) && isNumber(value.id) && isString(value.name)

const decodeTask = (input) => {
  if (!isObject(input) || !isId(input.owner)) return undefined
  const byId = new Map()
  const undefinedIds = new Set()
  const objectFor = (id) => {
    if (!byId.has(id)) {
      byId.set(id, {})
      undefinedIds.add(id)
    }
    return byId.get(id)
  }
  const decodeUser = (item) => {
    if (isId(item)) return objectFor(item)
    if (!isUser(item)) return undefined
    const user = objectFor(item.id)
    if (!undefinedIds.delete(item.id)) return undefined
    user.id = item.id
    user.name = item.name
    return user
  }
  const owner = objectFor(input.owner)
  const users = decodeEach(input.users, decodeUser)
  return users && undefinedIds.size === 0 ? { owner, users } : undefined
}

const encodeTask = ({ owner, users }) => {
  const written = new Map()
  const encodeUser = (user) => {
    if (written.get(user.id) === user) return user.id
    if (written.has(user.id)) throw new Error('two objects with one id')
    written.set(user.id, user)
    return { id: user.id, name: user.name }
  }
  const wire = { owner: owner.id, users: users.map(encodeUser) }
  if (written.get(owner.id) !== owner) throw new Error('not defined')
  return wire
}

export default {
  'identity, reference': {
    codec: Task,
    input: (id) => ({ owner: id, users: [{ id, name: 'Ann' }, { id: id + 1, name: 'Bob' }, id] }),
    decode: decodeTask,
    encode: encodeTask,
    is: (value) => isObject(value) && isUser(value.owner) && Array.isArray(value.users) && value.users.every(isUser),
  },
}
