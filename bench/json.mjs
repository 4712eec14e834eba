// What decodeJson costs beside JSON.parse and decode. Run `npm run build` first.
import * as t from 'io-ts'
import * as C from 'polycodec'
import { bigInteger, decimal, decodeJson, int64 } from 'polycodec/json'
import { eventAt, median } from './text-data.mjs'

const ROUNDS = 31

const eventsWith = (id, amount) =>
  C.array(
    C.taggedUnion('type', {
      order: C.struct({ id, customer: t.string, lines: C.array(C.struct({ sku: t.string, price: amount })) }),
      refund: C.struct({ id, reason: C.nullable(t.string), amount }),
    }),
  )

const time = (run, input, calls) => {
  const start = performance.now()
  for (let call = 0; call < calls; call++) if (run(input)._tag !== 'Right') throw new Error('the input was refused')
  return (performance.now() - start) / calls
}

/** The two take turns, so that drift in the machine meets both. */
const compare = (name, base, ours, input, rounds = ROUNDS) => {
  const calls = Math.ceil(2_000_000 / input.length)
  for (const run of [base, ours]) time(run, input, calls * 2)
  const pairs = Array.from({ length: rounds }, (_, round) =>
    round % 2
      ? [time(base, input, calls), time(ours, input, calls)]
      : [time(ours, input, calls), time(base, input, calls)].reverse(),
  )
  const micros = (side) => Number((median(pairs.map((pair) => pair[side])) * 1000).toPrecision(3))
  const ratio = Number(median(pairs.map(([before, after]) => after / before)).toFixed(2))
  return { input: name, size: input.length, 'parse + decode, µs': micros(0), 'decodeJson, µs': micros(1), ratio }
}

const Events = eventsWith(t.number, t.number)
const byHand = (text) => Events.decode(JSON.parse(text))
const utf8 = new TextDecoder()
const textOf = (count) => JSON.stringify(Array.from({ length: count }, (_, id) => eventAt(id)))

const rows = [1, 100, 50_000].flatMap((count) => [
  compare(`${count} events, text`, byHand, decodeJson(Events), textOf(count)),
  compare(
    `${count} events, bytes`,
    (bytes) => byHand(utf8.decode(bytes)),
    decodeJson(Events),
    Buffer.from(textOf(count)),
  ),
])
rows.push(
  compare("100 events, numbers: 'exact'", byHand, decodeJson(Events, { numbers: 'exact' }), textOf(100), 7),
  compare('100 events, bigInteger', byHand, decodeJson(eventsWith(bigInteger, t.number)), textOf(100), 7),
  compare('100 events, int64', byHand, decodeJson(eventsWith(int64, t.number)), textOf(100), 7),
  compare('100 events, int64 and decimal', byHand, decodeJson(eventsWith(int64, decimal)), textOf(100), 7),
)
const Counts = C.map(t.string, t.number)
const counts = `{${Array.from({ length: 1000 }, (_, index) => `"${1000 - index}":${index}`)}}`
rows.push(
  compare('a map of 1,000 numbered keys', (text) => Counts.decode(JSON.parse(text)), decodeJson(Counts), counts, 7),
)
console.table(rows)
