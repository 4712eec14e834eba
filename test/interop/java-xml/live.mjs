// Runs Jackson XML and JAXB on the cases, and checks recorded.json against what they do. `--record` rewrites it.
// It needs a JDK 17 or later. JAVA_LIBS is the folder of the jars, by default Debian's.
import { deepStrictEqual } from 'node:assert'
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { tsImport } from 'tsx/esm/api'

const here = (name) => fileURLToPath(new URL(name, import.meta.url))
const jars = [
  ...[
    'jackson-core',
    'jackson-annotations',
    'jackson-databind',
    'jackson-dataformat-xml',
    'stax2-api',
    'woodstox-core',
  ],
  ...['jaxb-api', 'jaxb-core', 'jaxb-runtime', 'txw2', 'istack-commons-runtime', 'javax.activation'],
].map((name) => join(process.env.JAVA_LIBS ?? '/usr/share/java', `${name}.jar`))
const missing = jars.filter((jar) => !existsSync(jar))
if (missing.length > 0) {
  console.error(`Missing ${missing.join(', ')}.`)
  console.error(
    'On Debian: apt-get install default-jdk-headless libjackson2-dataformat-xml-java libwoodstox-java libjaxb-java',
  )
  process.exit(1)
}

// This JAXB makes its accessors in a way that newer JDKs forbid.
const flags = ['-Dfile.encoding=UTF-8', '-Dcom.sun.xml.bind.v2.bytecode.ClassTailor.noOptimize=true']

const java = (questions) =>
  execFileSync('java', [...flags, '-cp', jars.join(delimiter), here('XmlInterop.java')], {
    input: questions.map((question) => `${question.join('\t')}\n`).join(''),
    encoding: 'utf8',
  })
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split('\t'))

const { cases, savedAgain } = await tsImport('./cases.ts', import.meta.url)
const written = java([])
const questions = written.map(([name, text]) => [name, savedAgain(cases[name], text)])
const verdicts = java(questions).slice(written.length)
const live = Object.fromEntries(
  written.map(([name, writes], index) => [name, { writes, reads: { [questions[index][1]]: verdicts[index][1] } }]),
)

if (process.argv.includes('--record')) writeFileSync(here('recorded.json'), `${JSON.stringify(live, null, 2)}\n`)
deepStrictEqual(live, JSON.parse(readFileSync(here('recorded.json'), 'utf8')))
deepStrictEqual(
  verdicts.filter(([, verdict]) => verdict !== 'equal'),
  [],
)
console.log(`Jackson XML and JAXB agree with the record: ${written.length} texts written, ${questions.length} read.`)
