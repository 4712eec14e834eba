// npm run build && node bench/generate.mjs [SPEC SCHEMA]
//
// The processor time of `polycodec generate`, and the size of a bundle that imports one schema of its output.
// By default the spec is GitHub's.
import { spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { manifest } from '../scripts/entries.mjs'

const [spec = 'node_modules/@octokit/openapi/generated/api.github.com.json', schema = 'Label'] = process.argv.slice(2)
const FOLDER = '.cache/generate'
const RUNS = 3

const REPORT_TIME = `data:text/javascript,process.on('exit', () => console.log(JSON.stringify(process.cpuUsage())))`

/** The least of several runs, start-up included. */
const secondsFor = (flags) => {
  const args = [
    '--import',
    REPORT_TIME,
    manifest.bin.polycodec,
    'generate',
    spec,
    '--out',
    `${FOLDER}/api.ts`,
    ...flags,
  ]
  const times = Array.from({ length: RUNS }, () => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' })
    if (status !== 0) throw new Error(stderr)
    const { user, system } = JSON.parse(stdout)
    return (user + system) / 1e6
  })
  return Math.min(...times)
}

const sizeOf = async (contents) => {
  writeFileSync(`${FOLDER}/entry.ts`, contents)
  const options = { bundle: true, minify: true, format: 'esm', write: false, tsconfig: 'tsconfig.json' }
  const [{ contents: bytes }] = (await build({ ...options, entryPoints: [`${FOLDER}/entry.ts`] })).outputFiles
  return `${(bytes.length / 1000).toFixed(0)} kB minified, ${(gzipSync(bytes).length / 1000).toFixed(0)} kB gzipped`
}

mkdirSync(FOLDER, { recursive: true })
for (const flags of [[], ['--operations']])
  console.log(`${['generate', ...flags].join(' ')}: ${secondsFor(flags).toFixed(1)} s of processor time`)
console.log(`${schema} alone: ${await sizeOf(`export { ${schema} } from './api.js'`)}`)
console.log(`the whole table: ${await sizeOf(`export { operations } from './api.js'`)}`)
const BY_HAND = `import * as t from 'io-ts'; import * as C from 'polycodec'; export const One = C.struct({ a: t.string })`
console.log(`one struct written by hand: ${await sizeOf(BY_HAND)}`)
