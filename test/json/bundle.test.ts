import { execFileSync } from 'node:child_process'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'

const contents = `
  import * as t from 'io-ts'
  import { decodeJson } from './src/json/index.js'
  process.stdout.write(decodeJson(t.unknown)('[1,]').left[0].message)
`

test.each(['node', 'browser'] as const)('a bundle for %s holds a scanner that works', (platform) => {
  const { outputFiles } = buildSync({ stdin: { contents, resolveDir: '.' }, bundle: true, platform, write: false })
  const said = execFileSync(process.execPath, ['-'], { input: outputFiles[0]?.text, encoding: 'utf8' })
  expect(said).toBe('JSON has no trailing commas; the option jsonc allows them')
})
