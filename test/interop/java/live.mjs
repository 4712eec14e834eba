// Runs Jackson and Gson on the cases, and checks recorded.json against what they do. `--record` rewrites it.
// It needs a JDK 17 or later. JAVA_LIBS is the folder of the jars, by default Debian's.
import { deepStrictEqual } from 'node:assert'
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { tsImport } from 'tsx/esm/api'

const here = (name) => fileURLToPath(new URL(name, import.meta.url))
const jars = ['jackson-core', 'jackson-annotations', 'jackson-databind', 'gson'].map((name) =>
  join(process.env.JAVA_LIBS ?? '/usr/share/java', `${name}.jar`),
)
const missing = jars.filter((jar) => !existsSync(jar))
if (missing.length > 0) {
  console.error(`Missing ${missing.join(', ')}.`)
  console.error('On Debian: apt-get install default-jdk-headless libjackson2-databind-java libgoogle-gson-java')
  process.exit(1)
}

const { cases, questionsFor } = await tsImport('./cases.ts', import.meta.url)
const questions = Object.entries(cases).flatMap(([name, known]) =>
  Object.entries(questionsFor(known)).map(([text, expected]) => ({ name, text, expected })),
)
const output = execFileSync('java', ['-Dfile.encoding=UTF-8', '-cp', jars.join(delimiter), here('Interop.java')], {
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
console.log(`Jackson and Gson agree with the record: ${lines.length} texts written, ${questions.length} read.`)
