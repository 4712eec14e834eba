// Has pandoc turn the project's Markdown, and any files that are named, into JSON. Each must decode, and encode to the
// same document, which pandoc must read again. `--record` rewrites sample.pandoc from sample.markdown.
import { deepStrictEqual, strictEqual } from 'node:assert'
import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { tsImport } from 'tsx/esm/api'

const here = (name) => fileURLToPath(new URL(name, import.meta.url))
const pandoc = (from, input) =>
  execFileSync('pandoc', ['--from', from, '--to', 'json', '--quiet'], { input, encoding: 'utf8', maxBuffer: 2 ** 30 })

const { rewrite } = await tsImport('./pandoc.ts', import.meta.url)

const sample = pandoc('markdown', readFileSync(here('sample.markdown')))
if (process.argv.includes('--record')) writeFileSync(here('sample.pandoc'), sample)
strictEqual(sample, readFileSync(here('sample.pandoc'), 'utf8'))

const docs = readdirSync(here('../../docs')).filter((name) => name.endsWith('.md'))
const named = process.argv.slice(2).filter((argument) => argument !== '--record')
const files = [
  here('sample.markdown'),
  here('../../README.md'),
  ...docs.map((name) => here(`../../docs/${name}`)),
  ...named,
]
let size = 0
for (const file of files) {
  const json = pandoc('markdown', readFileSync(file))
  const written = rewrite(json)
  deepStrictEqual(JSON.parse(written), JSON.parse(json), `${file} has changed`)
  strictEqual(pandoc('json', written), json, `pandoc reads ${file} back as another document`)
  size += json.length
}
console.log(`${files.length} documents, ${size} characters of JSON, came back unchanged.`)
