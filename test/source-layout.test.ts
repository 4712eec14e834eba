import { readdirSync } from 'node:fs'
import { basename } from 'node:path'
import { expect, test } from 'vitest'

test('no two source files share a name, except the index of each folder', () => {
  const paths = readdirSync(new URL('../src', import.meta.url), { recursive: true, encoding: 'utf8' })
  const names = paths.map((path) => basename(path)).filter((name) => name.endsWith('.ts') && name !== 'index.ts')
  expect(names).toContain('lower.ts')
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([])
})
