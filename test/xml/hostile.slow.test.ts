import { spawnSync } from 'node:child_process'
import { buildSync } from 'esbuild'
import { beforeAll, expect, test } from 'vitest'
import { CASES } from './hostile.js'

const outfile = '.cache/xml/hostile.mjs'

beforeAll(() => {
  const alias = { '#scanner': 'jsonc-parser' }
  const settings = { tsconfig: 'tsconfig.json', packages: 'external', platform: 'node', format: 'esm' } as const
  buildSync({ ...settings, entryPoints: ['test/xml/hostile.ts'], alias, bundle: true, outfile })
})

test.each(Object.entries(CASES))('%s, in a heap of 256 MB', (name, [expected]) => {
  // The cap only ends a hang.
  const options = { encoding: 'utf8', timeout: 100_000 } as const
  const run = spawnSync(process.execPath, ['--max-old-space-size=256', outfile, name], options)
  expect(run.status, run.stderr.slice(0, 1000)).toBe(0)
  expect(run.stdout.trim()).toBe(expected)
})
