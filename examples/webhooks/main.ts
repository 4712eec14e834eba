// Decodes GitHub's example webhook payloads, or those in a JSON file: `npm run example -- payloads.json`.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { decodeJson } from 'polycodec/json'
import { registryOf, type Tally, tally } from './tally.js'

const print = ({ subtypes, repositories, reports }: Tally): void => {
  for (const counts of [subtypes, repositories]) {
    for (const name of Object.keys(counts).sort()) console.log(`${String(counts[name]).padStart(4)}  ${name}`)
    console.log()
  }
  for (const report of reports) console.log(`${report}\n`)
}

const runExamples = (): void => {
  const Events = C.array(C.struct({ name: t.string, examples: C.array(t.UnknownRecord) }))
  const payloads = C.decodeOrThrow(Events)(createRequire(import.meta.url)('@octokit/webhooks-examples'))
    .filter(({ name }) => ['issues', 'pull_request', 'push', 'release'].includes(name))
    .flatMap(({ examples }) => examples)
  const env = registryOf(payloads)
  print(tally(payloads, env))

  const { label, ...labeled } = payloads.find(({ action }) => action === 'labeled') ?? {}
  const issue = { ...Object(labeled.issue), number: '1', created_at: '2019-02-30T15:20:18Z' }
  console.log('With four faults put in,')
  console.log(tally([{ ...labeled, issue, lable: label, repository: { id: 404 } }], env).reports.join())
}

const runFile = (file: string): void => {
  const stop = (reason: string): never => {
    console.error(`${file}: ${reason}`)
    process.exit(1)
  }
  const read = (): Uint8Array => {
    try {
      // npm runs scripts in the package's folder, and says where the user was.
      return readFileSync(resolve(process.env.INIT_CWD ?? '', file))
    } catch (error) {
      return stop(error instanceof Error ? error.message : 'cannot be read')
    }
  }
  const parsed = decodeJson(C.oneOrMany(t.unknown))(read())
  const payloads = parsed._tag === 'Right' ? parsed.right : stop(C.formatErrors(parsed.left))
  const result = tally(payloads, registryOf(payloads))
  print(result)
  if (result.reports.length > 0) stop(`${result.reports.length} of ${payloads.length} payloads have errors`)
}

const [file] = process.argv.slice(2)
if (file === undefined) runExamples()
else runFile(file)
