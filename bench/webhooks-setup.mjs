import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { transformSync } from 'esbuild'
import { manifest } from '../scripts/entries.mjs'
import { ajvValidators, CODECS, DELIVERIES } from './webhooks.mjs'

const require = createRequire(import.meta.url)

/** Generates the codecs with the command, and keeps the examples that the schema allows. */
export const prepareWebhooks = () => {
  const args = [manifest.bin.polycodec, 'generate', require.resolve('@octokit/webhooks-schemas')]
  const source = execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 })
  const validatorOf = ajvValidators()
  const deliveries = require('@octokit/webhooks-examples').flatMap(({ name, examples }) =>
    examples.filter((payload) => validatorOf(name)(payload)).map((payload) => ({ event: name, payload })),
  )
  mkdirSync(new URL('.', CODECS), { recursive: true })
  writeFileSync(CODECS, transformSync(source, { loader: 'ts' }).code)
  writeFileSync(DELIVERIES, JSON.stringify(deliveries))
}
