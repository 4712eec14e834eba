import type { Job, Outcome, Reply } from '../messages.js'

const LIMIT_SECONDS = 5

const stopped = (subject: string, message: string): Outcome => ({ kind: 'stopped', fault: { subject, message } })

const TOO_SLOW = stopped(
  'Time limit',
  `the code ran for ${LIMIT_SECONDS} seconds and was stopped. Is there an endless loop? Your text is kept, and runs again when you change it.`,
)

const NOT_LOADED = stopped(
  'Not loaded',
  'the library could not be loaded. Check that "npm run playground" is still running, and see what it printed.',
)

/** Gives the worker once it has loaded the library, so that loading does not count against the limit. */
const startWorker = (): Promise<Worker | undefined> =>
  new Promise((resolve) => {
    const worker = new Worker(new URL('../worker/main.ts', import.meta.url), { type: 'module' })
    worker.onmessage = () => {
      worker.onerror = null
      resolve(worker)
    }
    worker.onerror = () => {
      worker.terminate()
      resolve(undefined)
    }
  })

const ask = (worker: Worker, job: Job): Promise<Outcome> =>
  new Promise((resolve) => {
    const timer = setTimeout(() => resolve(TOO_SLOW), LIMIT_SECONDS * 1000)
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data.kind === 'ready') return
      clearTimeout(timer)
      resolve(data)
    }
    worker.postMessage(job)
  })

/** Runs jobs in a worker, one at a time. A job that a later one has overtaken gives `undefined`. */
export const createRunner = (): ((job: Job) => Promise<Outcome | undefined>) => {
  let starting = startWorker()
  let queue: Promise<unknown> = Promise.resolve()
  let latest: Job | undefined

  const runNow = async (job: Job): Promise<Outcome | undefined> => {
    let worker = await starting
    if (worker === undefined) {
      starting = startWorker()
      worker = await starting
    }
    if (worker === undefined) return NOT_LOADED
    if (job !== latest) return undefined
    const outcome = await ask(worker, job)
    if (outcome === TOO_SLOW) {
      worker.terminate()
      starting = startWorker()
    }
    return job === latest ? outcome : undefined
  }

  return (job) => {
    latest = job
    const outcome = queue.then(() => runNow(job))
    queue = outcome
    return outcome
  }
}
