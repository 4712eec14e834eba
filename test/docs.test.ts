import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'

// The `ts` blocks of a page are one module. `// => value` asserts the statement before it, and a `text`
// block straight after a `ts` block is what that block prints.

const folder = '.cache/docs'
const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)]
const NEXT_BLOCK = '--- next block ---'

const withAssertions = (code) =>
  code.replace(
    /^(?![\s)\]}/])(.*(?:\n[ )\]}].*)*?)[ \n]\/\/ => (.*)$/gm,
    (_, actual, expected) => `;deepStrictEqual(${actual}, ${expected})`,
  )

const blocksOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```ts\n([\s\S]*?)^```\n(?:\n```text\n([\s\S]*?)^```$)?/gm)].map(
    ([, code, output]) => ({ code, output }),
  )

const moduleOf = (page) => join(folder, `${basename(page, '.md')}.ts`)
const node = (...args) => spawnSync(process.execPath, args, { encoding: 'utf8' })

beforeAll(() => {
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ extends: '../../tsconfig.json', include: ['*.ts'] }))
  for (const page of pages) {
    const code = blocksOf(page).map((block) => `${withAssertions(block.code)};console.log('${NEXT_BLOCK}')\n`)
    const head =
      "import assert from 'node:assert'\nconst deepStrictEqual = (a: unknown, b: unknown): void => assert.deepStrictEqual(a, b)\n"
    writeFileSync(moduleOf(page), head + code.join(''))
  }
})

test('every sample compiles', () => {
  expect(node('node_modules/typescript/bin/tsc', '-p', folder)).toMatchObject({ stdout: '', status: 0 })
})

describe.each(pages)('%s', (page) => {
  test('has samples that give what it says', () => {
    expect(readFileSync(moduleOf(page), 'utf8')).not.toContain('// =>')
    const { stdout, stderr, status } = node(
      'node_modules/tsx/dist/cli.mjs',
      '--tsconfig',
      join(folder, 'tsconfig.json'),
      moduleOf(page),
    )
    expect(status, stderr).toBe(0)
    const printed = stdout.split(`${NEXT_BLOCK}\n`)
    for (const [index, { output }] of blocksOf(page).entries())
      if (output !== undefined) expect(printed[index]).toBe(output)
  })

  test('links only to files that exist', () => {
    const links = [...readFileSync(page, 'utf8').matchAll(/\]\((?!http|#)([^)#]+)/g)].map(([, link]) =>
      join(dirname(page), link),
    )
    expect(links.filter((link) => !existsSync(link))).toEqual([])
  })
})

test('the reference names every export of the main entry', async () => {
  const reference = readFileSync('docs/reference.md', 'utf8')
  const names = Object.keys(await import('polycodec'))
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(reference))).toEqual([])
})
