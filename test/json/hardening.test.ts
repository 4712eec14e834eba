import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

const script = fileURLToPath(new URL('./hostile.ts', import.meta.url))
const root = fileURLToPath(new URL('../..', import.meta.url))

test.each(['decodeJson', 'decodeLines', 'decodeYaml', 'encodeJson', 'encodeYaml'])(
  '%s stands hostile input in a heap of 256 MB',
  (group) => {
    const flags = ['--max-old-space-size=256', '--import', 'tsx']
    // The cap only ends a hang.
    const run = spawnSync(process.execPath, [...flags, script, group], {
      cwd: root,
      encoding: 'utf8',
      timeout: 330_000,
    })
    expect(run.status, `${run.stdout}\n${run.stderr.slice(0, 1000)}`).toBe(0)
    const cases = run.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
    expect(cases.filter(({ expected, got }) => got !== expected)).toEqual([])
  },
)
