// Measures one row, in a process that runs no other. Prints nanoseconds for each operation, ours and by hand, as JSON.
import { contestsOf, rowsOf } from './row.mjs'
import { verify } from './verify.mjs'

const [topic, name, milliseconds] = process.argv.slice(2)
const row = (await rowsOf(topic))[name]

/** Short, so that some passes run undisturbed on a busy machine. */
const PASS_MILLISECONDS = 0.5

/** The latest results stay alive, so that no work can be skipped. */
const latest = new Array(32)

/** Each function gets a loop with a text of its own, or the engine would share what it learns about the call. */
const loopFor = (label, run) =>
  new Function(
    'run',
    'latest',
    `// ${label}
    return ${row.async ? 'async' : ''} (samples) => {
      for (let index = 0; index < samples.length; index++) latest[index & 31] = ${row.async ? 'await' : ''} run(samples[index])
    }`,
  )(run, latest)

const timerFor = (loop, samples) => {
  let sweeps = 1
  return async () => {
    const start = performance.now()
    for (let count = 0; count < sweeps; count++) {
      const pending = loop(samples)
      if (pending) await pending
    }
    const perSweep = (performance.now() - start) / sweeps
    sweeps = Math.ceil(PASS_MILLISECONDS / perSweep)
    return (perSweep * 1e6) / samples.length
  }
}

const cpuMilliseconds = () => {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

/** The two take turns, and the best pass of each counts. That leaves out the passes that warm it up. */
const measure = async ({ operation, ours, byHand, samples }) => {
  const timeOurs = timerFor(loopFor(`${operation}, ours`, ours), samples)
  const timeByHand = timerFor(loopFor(`${operation}, by hand`, byHand), samples)
  const best = { ours: Number.POSITIVE_INFINITY, byHand: Number.POSITIVE_INFINITY }
  const end = cpuMilliseconds() + 2 * Number(milliseconds)
  while (cpuMilliseconds() < end) {
    best.ours = Math.min(best.ours, await timeOurs())
    best.byHand = Math.min(best.byHand, await timeByHand())
  }
  return best
}

const contests = await contestsOf(row)
const figures = {}
for (const contest of contests) figures[contest.operation] = await measure(contest)
// Afterwards, so that it is the compiled code that is verified, and bad input has not slowed it down.
for (const contest of contests) await verify(row, contest)
console.log(JSON.stringify(figures))
