// npx tsx scripts/schema-suite.mjs FOLDER
//
// Holds `polycodec generate --exact` to JSON-Schema-Test-Suite. FOLDER is its `tests`, with draft7 and draft2020-12.
// It fails if under 95% of a draft's verdicts are right, or if a wrong one came with no warning.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { generate } from '../src/generate/generate.js'
import { load } from '../test/generate/load.js'

const DRAFTS = {
  draft7: 'http://json-schema.org/draft-07/schema#',
  'draft2020-12': 'https://json-schema.org/draft/2020-12/schema',
}
const LEAST = 0.95

const [suite] = process.argv.slice(2)
if (suite === undefined) {
  console.error('Usage: npx tsx scripts/schema-suite.mjs FOLDER')
  process.exit(2)
}

const scratch = mkdtempSync(join(tmpdir(), 'schema-suite-'))
process.on('exit', () => rmSync(scratch, { recursive: true }))

const codecFor = (schema, draft) => {
  const file = join(scratch, 'subject.json')
  writeFileSync(file, JSON.stringify(typeof schema === 'boolean' ? schema : { $schema: draft, ...schema }))
  const { code, warnings } = generate(file, { exact: true })
  return { codec: load(code).Subject, warnings }
}

/** A value that passes must also be written back as it came. */
const isRight = (codec, { data, valid }) => {
  const result = codec.decode(data)
  if (result._tag === 'Left') return !valid
  return valid && isDeepStrictEqual(codec.encode(result.right), data)
}

for (const [draft, address] of Object.entries(DRAFTS)) {
  const counts = { right: 0, warned: 0, silent: 0, web: 0 }
  for (const file of readdirSync(join(suite, draft)).filter((name) => name.endsWith('.json'))) {
    for (const { description, schema, tests } of JSON.parse(readFileSync(join(suite, draft, file), 'utf8'))) {
      const { codec, warnings } = codecFor(schema, address)
      const hasOwnMetaSchema = (schema.$schema ?? address) !== address
      if (hasOwnMetaSchema || warnings.some((warning) => warning.includes('is not fetched'))) {
        counts.web += tests.length
        continue
      }
      const wrong = tests.filter((test) => !isRight(codec, test))
      const how = warnings.some((warning) => /not checked|is accepted/.test(warning)) ? 'warned' : 'silent'
      counts.right += tests.length - wrong.length
      counts[how] += wrong.length
      for (const test of wrong) console.log(`  ${how}: ${file}: ${description}: ${test.description}`)
    }
  }
  const { right, warned, silent, web } = counts
  const total = right + warned + silent
  console.log(
    `${draft}: ${right} of ${total} right (${((100 * right) / total).toFixed(1)}%), ${warned} wrong with a warning, ` +
      `${silent} wrong with none, ${web} left out as they refer to the web`,
  )
  if (!(right / total >= LEAST) || silent > 0) process.exitCode = 1
}
