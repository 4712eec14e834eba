// Runs Jackson's YAML module on the cases, and checks recorded.json against what it does. `--record` rewrites it.
// It needs a JDK 17 or later. JAVA_LIBS is the folder of the jars, by default Debian's.
import { deepStrictEqual } from 'node:assert'
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { tsImport } from 'tsx/esm/api'

const here = (name) => fileURLToPath(new URL(name, import.meta.url))
const jars = ['jackson-core', 'jackson-annotations', 'jackson-databind', 'jackson-dataformat-yaml', 'snakeyaml'].map(
  (name) => join(process.env.JAVA_LIBS ?? '/usr/share/java', `${name}.jar`),
)
const missing = jars.filter((jar) => !existsSync(jar))
if (missing.length > 0) {
  console.error(`Missing ${missing.join(', ')}.`)
  console.error('On Debian: apt-get install default-jdk-headless libjackson2-dataformat-yaml')
  process.exit(1)
}

const { cases, textsFor } = await tsImport('./cases.ts', import.meta.url)
const questions = Object.entries(cases).flatMap(([name, known]) => textsFor(known).map((text) => ({ name, text })))
const output = execFileSync('java', ['-cp', jars.join(delimiter), here('Tags.java')], {
  input: questions.map(({ name, text }) => `${name}\t${btoa(text)}\n`).join(''),
  encoding: 'utf8',
})
const lines = output.trim().split(/\r?\n/)

const live = {}
for (const [index, { name, text }] of questions.entries()) {
  const [written, verdict] = lines[index].split('\t')
  live[name] ??= { writes: atob(written), reads: {} }
  live[name].reads[text] = verdict
}

if (process.argv.includes('--record')) writeFileSync(here('recorded.json'), `${JSON.stringify(live, null, 2)}\n`)
deepStrictEqual(live, JSON.parse(readFileSync(here('recorded.json'), 'utf8')))
deepStrictEqual(
  questions.filter(({ name, text }) => live[name].reads[text] !== 'equal'),
  [],
)
console.log(`Jackson's YAML agrees with the record: ${Object.keys(live).length} texts written, ${lines.length} read.`)
