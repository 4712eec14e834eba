// The shapes and inputs of the workloads, in words that no library has a say in.

let seed = 1
export const randomInt = (below) => {
  seed = (seed * 48271) % 2147483647
  return seed % below
}

export const times = (length, make) => Array.from({ length }, (_, index) => make(index))
export const viaJson = (value) => JSON.parse(JSON.stringify(value))
export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]))

const MAKERS = {
  string: () => `text ${randomInt(1e6)}`,
  number: () => randomInt(1e6),
  boolean: () => randomInt(2) === 0,
  date: () => new Date(1.6e12 + randomInt(1e9) * 100),
}

/** A shape is `{ field: 'string' | 'number' | 'boolean' | 'date' }`. */
export const sampleOf = (shape) => mapValues(shape, (type) => MAKERS[type]())
export const fieldsOf = (kit, shape) => mapValues(shape, (type) => kit[type])

const NOUNS = 'order invoice customer payment refund shipment coupon product review ticket'.split(' ')
const VERBS = 'created updated deleted archived approved rejected expired renewed'.split(' ')

/** Events such as `invoice.approved`, each with two common fields and two of its own. */
export const events = (count, more = {}) =>
  Object.fromEntries(
    times(count, (index) => {
      const noun = NOUNS[Math.floor(index / 8) % 10] + (index < 80 ? '' : Math.floor(index / 80))
      const verb = VERBS[index % 8]
      return [
        `${noun}.${verb}`,
        { id: 'string', version: 'number', [`${noun}Id`]: 'string', [verb]: 'boolean', ...more },
      ]
    }),
  )

/** Values of randomly chosen members, with their tag. */
export const mixed = (members, length) => {
  const labels = Object.keys(members)
  return times(length, () => labels[randomInt(labels.length)]).map((type) => ({ type, ...sampleOf(members[type]) }))
}

export const taggedOf = (kit, members) =>
  kit.tagged(
    'type',
    mapValues(members, (shape) => fieldsOf(kit, shape)),
  )
