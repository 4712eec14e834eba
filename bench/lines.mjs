// Streams a JSON Lines file through decodeLines and reports speed and memory. Run `npm run build` first.
// node --max-old-space-size=64 bench/lines.mjs [megabytes, 1024 by default]
import { closeSync, createReadStream, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { decodeLines } from 'polycodec/json'

const MB = 2 ** 20
const size = Number(process.argv[2] ?? 1024) * MB
const Event = C.taggedUnion('type', {
  view: C.struct({ id: t.number, user: t.string, path: t.string, tags: C.array(t.string) }),
  purchase: C.struct({ id: t.number, user: t.string, total: t.number, currency: t.string }),
})

/** One line in a thousand is cut off. */
const lineAt = (id) => {
  const user = `zoë.${id % 9973}@example.com`
  const event =
    id % 4
      ? { type: 'view', id, user, path: `/products/${id % 5000}/reviews`, tags: ['mobile', 'returning'] }
      : { type: 'purchase', id, user, total: (id % 10_000) / 100, currency: 'EUR' }
  return `${JSON.stringify(event).slice(0, id % 1000 === 999 ? 40 : undefined)}\n`
}

const folder = mkdtempSync(join(tmpdir(), 'polycodec-'))
try {
  const path = join(folder, 'events.jsonl')
  const file = openSync(path, 'w')
  let lines = 0
  for (let written = 0; written < size; ) {
    written += writeSync(file, Array.from({ length: 1000 }, () => lineAt(lines++)).join(''))
  }
  closeSync(file)

  const peaks = [0, 0, 0, 0]
  const counts = { Right: 0, Left: 0 }
  let seen = 0
  const start = performance.now()
  for await (const result of decodeLines(Event)(createReadStream(path))) {
    counts[result._tag]++
    const quarter = Math.floor((4 * seen) / lines)
    if (seen++ % 5000 === 0) peaks[quarter] = Math.max(peaks[quarter], process.memoryUsage.rss())
  }
  const seconds = (performance.now() - start) / 1000
  if (seen !== lines || counts.Left !== lines / 1000) throw new Error(`miscounted: ${JSON.stringify(counts)}`)

  console.log(`${size / MB} MiB, ${counts.Right} good and ${counts.Left} bad lines in ${seconds.toFixed(1)} s`)
  console.log(`${Math.round(size / MB / seconds)} MiB/s, ${Math.round(lines / seconds)} lines/s`)
  console.log(`peak resident memory in each quarter: ${peaks.map((peak) => Math.round(peak / MB)).join(', ')} MiB`)
} finally {
  rmSync(folder, { recursive: true })
}
