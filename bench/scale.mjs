// Decodes one array of tagged events, or with `copy` only copies its items. Prints the milliseconds that it takes and the bytes that its result holds.
import { equal } from 'node:assert/strict'
import { events, mixed, taggedOf, viaJson } from './data.mjs'
import kit from './kits/polycodec.mjs'

const length = Number(process.argv[2])
const copy = (items) => ({ right: items.map(({ type, id, version }) => ({ type, id, version, a: id, b: true })) })
const decode = process.argv[3] === 'copy' ? copy : kit.decoder(kit.array(taggedOf(kit, events(32))))
const input = viaJson(mixed(events(32), length))
const small = input.slice(0, 1000)
for (let count = 0; count < 500; count++) decode(small)

const once = () => {
  globalThis.gc()
  const before = process.memoryUsage().heapUsed
  const start = performance.now()
  const result = decode(input)
  const elapsed = performance.now() - start
  globalThis.gc()
  const bytes = process.memoryUsage().heapUsed - before
  equal(kit.valueOf(result).length, length)
  return { elapsed, bytes }
}

const runs = Array.from({ length: 5 }, once)
console.log(
  `${Math.min(...runs.map(({ elapsed }) => elapsed))} ${runs.map(({ bytes }) => bytes).sort((a, b) => a - b)[2]}`,
)
