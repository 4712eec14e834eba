// Rings of shared objects, at two sizes, to show that time and memory grow in step with the input.
// Run with `npm run bench:ring`. Each figure comes from a process of its own.
import { strictEqual } from 'node:assert'
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import * as t from 'io-ts'
import { C } from './combinators/library.mjs'

const SIZES = [100_000, 1_000_000]

const linkWith = (next, wrap = (fields) => fields) => {
  const Link = C.lazy('Link', () => C.identity(wrap(C.struct({ id: t.number, next: next(Link) })), { id: 'id' }))
  return C.array(Link)
}

const MODELS = {
  'next: reference(Link)': () => linkWith(C.reference),
  'next: Link': () => linkWith((Link) => Link),
  'with a rule on each link': () =>
    linkWith(C.reference, (fields) => C.refine(fields, ({ id, next }) => next.id !== id, 'refers to itself')),
}

const timed = (work) => {
  const before = process.cpuUsage()
  const result = work()
  const { user, system } = process.cpuUsage(before)
  return { result, ms: Math.round((user + system) / 1000) }
}

const measure = (model, size) => {
  const codec = MODELS[model]()
  const wire = Array.from({ length: size }, (_, id) => ({ id, next: (id + 1) % size }))
  const decoded = timed(() => codec.decode(wire).right)
  strictEqual(decoded.result.at(-1).next, decoded.result[0])
  const encoded = timed(() => codec.encode(decoded.result))
  strictEqual(encoded.result.at(-1).next, 0)
  const guarded = timed(() => codec.is(decoded.result))
  strictEqual(guarded.result, true)
  const peak = Math.round(process.resourceUsage().maxRSS / 1024)
  return { model, size, 'decode ms': decoded.ms, 'encode ms': encoded.ms, 'is ms': guarded.ms, 'peak MB': peak }
}

const inOwnProcess = (model, size) =>
  JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), model, size], { encoding: 'utf8' }))

const [model, size] = process.argv.slice(2)
if (model) console.log(JSON.stringify(measure(model, Number(size))))
else console.table(Object.keys(MODELS).flatMap((own) => SIZES.map((length) => inOwnProcess(own, length))))
