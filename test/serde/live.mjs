// Runs serde on the cases, and checks recorded.json against what it does. `--record` rewrites it.
// It needs cargo, and works offline. SERDE_CRATES is the folder of the crates' sources, by default Debian's.
import { deepStrictEqual } from 'node:assert'
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { tsImport } from 'tsx/esm/api'

const here = (name) => fileURLToPath(new URL(name, import.meta.url))
const crates = process.env.SERDE_CRATES ?? '/usr/share/cargo/registry'
const present = existsSync(crates) ? readdirSync(crates) : []
const versions = ['serde_derive', 'serde_json'].map((name) => present.find((crate) => crate.startsWith(name)))
if (versions.includes(undefined)) {
  console.error(`Missing serde_derive or serde_json in ${crates}.`)
  console.error('On Debian: apt-get install cargo librust-serde-derive-dev librust-serde-json-dev')
  process.exit(1)
}

// The build is made in a copy, as its lock file holds the versions of one machine.
const build = here('../../.cache/serde')
for (const name of ['Cargo.toml', 'src']) cpSync(here(name), join(build, name), { recursive: true })
rmSync(join(build, 'Cargo.lock'), { force: true })
const settings = ['source.crates-io.replace-with="local"', `source.local.directory=${JSON.stringify(crates)}`]

const { cases, questionsFor } = await tsImport('./cases.ts', import.meta.url)
const questions = Object.entries(cases).flatMap(([name, known]) =>
  Object.entries(questionsFor(known)).map(([text, expected]) => ({ name, text, expected })),
)
const output = execFileSync('cargo', ['run', '--quiet', '--offline', ...settings.flatMap((own) => ['--config', own])], {
  cwd: build,
  input: questions.map(({ name, text }) => `${name}\t${text}\n`).join(''),
  encoding: 'utf8',
})
const lines = output
  .trim()
  .split(/\r?\n/)
  .map((line) => line.split('\t'))
const verdicts = lines.splice(-questions.length)

const live = Object.fromEntries(lines.map(([name, writes]) => [name, { writes, reads: {} }]))
for (const [index, { name, text }] of questions.entries()) live[name].reads[text] = verdicts[index][1]

if (process.argv.includes('--record')) writeFileSync(here('recorded.json'), `${JSON.stringify(live, null, 2)}\n`)
deepStrictEqual(live, JSON.parse(readFileSync(here('recorded.json'), 'utf8')))
deepStrictEqual(
  questions.filter(({ name, text, expected }) => live[name].reads[text] !== expected),
  [],
)
console.log(`${versions.join(' and ')} agree with the record: ${lines.length} texts written, ${questions.length} read.`)
