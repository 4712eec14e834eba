// Defines 200 codecs and decodes one value with each, in a process that has done nothing else. Prints milliseconds.
import { deepEqual } from 'node:assert/strict'
import { events, fieldsOf, sampleOf, times, viaJson } from './data.mjs'

const { default: kit } = await import(`./kits/${process.argv[2]}.mjs`)
const shapes = Object.values(events(200, { note: 'string', count: 'number' }))
const values = shapes.map((shape) => ({ ...sampleOf(shape), tags: times(2, String) }))
const inputs = viaJson(values)
const fields = shapes.map((shape) => fieldsOf(kit, shape))

const start = performance.now()
const codecs = fields.map((own) => kit.object({ ...own, tags: kit.array(kit.string) }))
const results = codecs.map((codec, index) => kit.decoder(codec)(inputs[index]))
const elapsed = performance.now() - start

deepEqual(results.map(kit.valueOf), values)
console.log(elapsed)
