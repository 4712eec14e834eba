// Fields that read keys of the object around them.
import * as t from 'io-ts'
import { C } from '../library.mjs'
import { isNumber, isObject, isString, put } from '../parts.mjs'

const Place = C.struct({ city: t.string, zip: t.string })
const isPlace = (value) => isObject(value) && isString(value.city) && isString(value.zip)
const hasId = (value) => isObject(value) && isNumber(value.id)

const placed = (index) => ({ id: index, city: 'Oslo', zip: `0${index}` })
const decodePlaced = (input) =>
  hasId(input) && isPlace(input) ? { id: input.id, place: { city: input.city, zip: input.zip } } : undefined
const encodePlaced = ({ id, place }) => ({ id, city: place.city, zip: place.zip })
const isPlaced = (value) => hasId(value) && isPlace(value.place)

const PHONE = /^PHONE_(\d+)$/

export default {
  flatten: {
    codec: C.struct({ id: t.number, place: C.flatten(Place) }),
    input: placed,
    decode: decodePlaced,
    encode: encodePlaced,
    is: isPlaced,
  },

  'flatten, with a prefix': {
    codec: C.struct({ id: t.number, place: C.flatten(Place, { prefix: 'home_' }) }),
    input: (index) => ({ id: index, home_city: 'Oslo', home_zip: `0${index}` }),
    decode: (input) =>
      hasId(input) && isString(input.home_city) && isString(input.home_zip)
        ? { id: input.id, place: { city: input.home_city, zip: input.home_zip } }
        : undefined,
    encode: ({ id, place }) => ({ id, home_city: place.city, home_zip: place.zip }),
    is: isPlaced,
  },

  'optional(flatten)': {
    codec: C.struct({ id: t.number, place: C.optional(C.flatten(Place)) }),
    input: (index) => (index % 3 ? placed(index) : { id: index }),
    decode: (input) =>
      hasId(input) && input.city === undefined && input.zip === undefined ? { id: input.id } : decodePlaced(input),
    encode: (value) => (value.place === undefined ? { id: value.id } : encodePlaced(value)),
    is: (value) => hasId(value) && (value.place === undefined || isPlace(value.place)),
  },

  rest: {
    codec: C.struct({ id: t.number, labels: C.rest(t.string) }),
    input: (index) => ({ id: index, team: 'core', tier: 'gold', zone: `z${index}` }),
    decode: (input) => {
      if (!hasId(input)) return undefined
      const labels = {}
      for (const key of Object.keys(input)) {
        if (key === 'id') continue
        if (!isString(input[key])) return undefined
        put(labels, key, input[key])
      }
      return { id: input.id, labels }
    },
    encode: ({ id, labels }) => {
      const wire = { id }
      for (const key of Object.keys(labels)) {
        if (key === 'id') throw new Error('a label would overwrite the id')
        put(wire, key, labels[key])
      }
      return wire
    },
    is: (value) => {
      if (!hasId(value) || !isObject(value.labels)) return false
      for (const key in value.labels) if (!isString(value.labels[key])) return false
      return true
    },
  },

  numbered: {
    codec: C.struct({ id: t.number, phones: C.numbered(t.string, 'PHONE_') }),
    input: (index) => ({ id: index, PHONE_1: `555 ${index}`, PHONE_3: '555 3', PHONE_2: '555 2' }),
    decode: (input) => {
      if (!hasId(input)) return undefined
      const found = []
      for (const key of Object.keys(input)) {
        const match = PHONE.exec(key)
        if (match === null) continue
        if (!isString(input[key])) return undefined
        found.push({ place: Number(match[1]), phone: input[key] })
      }
      return { id: input.id, phones: found.sort((a, b) => a.place - b.place).map(({ phone }) => phone) }
    },
    encode: ({ id, phones }) => {
      const wire = { id }
      for (let index = 0; index < phones.length; index++) wire[`PHONE_${index + 1}`] = phones[index]
      return wire
    },
    is: (value) => hasId(value) && Array.isArray(value.phones) && value.phones.every(isString),
  },
}
