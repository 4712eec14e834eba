import { readFileSync } from 'node:fs'
import { events, fieldsOf, mapValues, mixed, randomInt, sampleOf, taggedOf, times, viaJson } from './data.mjs'

// Each workload takes a kit and gives `run`, its `inputs`, and the `expected` result of each after `read`.

const COUNT = 1000

/** The input has a key that every library must strip, unless it only checks. */
const decoding = (kit, schema, values) => ({
  run: kit.decoder(schema),
  inputs: viaJson(values.map((value) => ({ ...value, trace: 'unknown' }))),
  read: kit.valueOf,
  expected: kit.onlyChecks ? values.map(() => true) : values,
})

export const flat = (kit) => {
  const shape = {
    id: 'number',
    name: 'string',
    email: 'string',
    active: 'boolean',
    age: 'number',
    street: 'string',
    city: 'string',
    zip: 'string',
    score: 'number',
    admin: 'boolean',
  }
  return decoding(
    kit,
    kit.object(fieldsOf(kit, shape)),
    times(COUNT, () => sampleOf(shape)),
  )
}

export const earthquakes = (kit) => {
  const { string, number, object, nullable, literal, array } = kit
  const all = (type, names) => Object.fromEntries(names.split(' ').map((name) => [name, type]))
  const properties = object({
    ...all(string, 'place url detail status net code ids sources types magType type title'),
    ...all(number, 'mag time updated tz tsunami sig'),
    ...all(nullable(number), 'felt cdi mmi nst dmin rms gap'),
    alert: nullable(string),
  })
  const geometry = object({ type: literal('Point'), coordinates: kit.tuple([number, number, number]) })
  const collection = object({
    type: literal('FeatureCollection'),
    metadata: object({ ...all(number, 'generated status count'), ...all(string, 'url title api') }),
    features: array(object({ type: literal('Feature'), properties, geometry, id: string })),
    bbox: array(number),
  })
  const file = new URL('../node_modules/vega-datasets/data/earthquakes.json', import.meta.url)
  return decoding(kit, collection, [JSON.parse(readFileSync(file, 'utf8'))])
}

const taggedWith = (count) => (kit) => decoding(kit, taggedOf(kit, events(count)), mixed(events(count), COUNT))

export const tagged = taggedWith(32)

/** Four of the members occur, so that nothing but the choice among them differs. */
const fourOf = (count) => (kit) =>
  decoding(kit, taggedOf(kit, Object.fromEntries(Object.entries(events(count)).reverse())), mixed(events(4), COUNT))

export const fourOf4 = fourOf(4)
export const fourOf400 = fourOf(400)
export const allOf400 = taggedWith(400)

export const tree = (kit) => {
  const { string, number } = kit
  const schema = kit.recursive((self) =>
    kit.tagged('type', {
      number: { value: number },
      variable: { name: string },
      negate: { operand: self },
      binary: { operator: string, left: self, right: self },
      call: { name: string, args: kit.array(self) },
    }),
  )
  const grow = (depth) => {
    const sort = depth === 0 ? randomInt(2) : 1 + randomInt(4)
    if (sort === 0) return { type: 'number', value: randomInt(100) }
    if (sort === 1) return { type: 'variable', name: 'x' }
    if (sort === 2) return { type: 'negate', operand: grow(depth - 1) }
    if (sort === 3) return { type: 'binary', operator: '+', left: grow(depth - 1), right: grow(depth - 1) }
    return { type: 'call', name: 'max', args: times(3, () => grow(depth - 1)) }
  }
  return decoding(
    kit,
    schema,
    times(100, () => grow(6)),
  )
}

export const deduced = (kit) => {
  const names = 'card iban paypal cash voucher crypto invoice wallet cheque points wire credit'.split(' ')
  const members = Object.fromEntries(
    names.map((name) => [name, { amount: 'number', [`${name}Id`]: 'string', [`${name}Checked`]: 'boolean' }]),
  )
  const schema = kit.untagged(mapValues(members, (shape) => fieldsOf(kit, shape)))
  return decoding(
    kit,
    schema,
    times(COUNT, () => sampleOf(members[names[randomInt(12)]])),
  )
}

export const faults = (kit) => {
  if (!kit.pathsOf) throw new Error('names no fault inside a union')
  const decode = kit.decoder(taggedOf(kit, events(32)))
  return {
    run: (input) => kit.pathsOf(decode(input)),
    inputs: viaJson(mixed(events(32), COUNT).map((value) => ({ ...value, id: 7, version: 'seven' }))),
    read: (paths) => [...paths].sort(),
    expected: times(COUNT, () => [['id'], ['version']]),
  }
}

export const encode = (kit) => {
  const members = events(32, { at: 'date' })
  const values = mixed(members, COUNT)
  if (!kit.encoder) throw new Error('has no encoder')
  const inputs = viaJson(values).map((value) => Object.assign(value, { at: new Date(value.at) }))
  return { run: kit.encoder(taggedOf(kit, members)), inputs, read: (wire) => wire, expected: viaJson(values) }
}
