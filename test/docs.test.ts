import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { docSamples, pagesIn } from './doc-samples.js'

let typeErrors: string
let problems: Record<string, string[]>

const read = (file) => readFileSync(file, 'utf8')

/** Makes the compiler compare `type A = C.TypeOf<…> // { … }` with the type in its comment. */
const withTypeAssertions = (text) =>
  text.replace(
    /^type (\w+) = C\.TypeOf<.*> \/\/ (\{.*\})$/gm,
    (line, name, shown) => `${line}\n;(a: ${name}, b: ${shown}): [typeof b, typeof a] => [a, b];`,
  )

/** The fragments that GitHub gives the headings of a page. */
const anchorsIn = (page) =>
  [...read(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  )

const linksIn = (page) =>
  [...read(page).matchAll(/\]\((?!http)([^)#\s]*)(?:#([^)\s]+))?\)/g)].map(([, path, anchor]) => ({
    file: path === '' ? page : join(dirname(page), path),
    anchor,
  }))

/** The names of values and types alike, which an `import` of the module would not give. */
const exportsOf = (file): string[] =>
  [...read(file).matchAll(/^export (?:type )?(?:\*|\{([^}]*)\}) from '(.*)\.js'/gm)].flatMap(([, names, from]) =>
    names === undefined ? exportsOf(join(dirname(file), `${from}.ts`)) : names.match(/\w+(?=\s*(?:,|$))/g),
  )

beforeAll(async () => {
  const samples = docSamples('.', '.cache/docs', withTypeAssertions)
  ;[typeErrors, problems] = await Promise.all([samples.typeErrors(), samples.run()])
})

test('every sample compiles', () => {
  expect(typeErrors).toBe('')
})

describe.each(pagesIn('.'))('%s', (page) => {
  test('has samples that give what it says', () => {
    expect(problems[page]).toEqual([])
  })

  test('links only to files and headings that exist', () => {
    const isBroken = ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsIn(file).includes(anchor))
    expect(linksIn(page).filter(isBroken)).toEqual([])
  })
})

test('the README links to every page', () => {
  const linked = linksIn('README.md').map(({ file }) => file)
  expect(pagesIn('.').filter((page) => page !== 'README.md' && !linked.includes(join(page)))).toEqual([])
})

test('the reference names every export of the main entry', async () => {
  const names = exportsOf('src/index.ts')
  expect(names).toEqual(expect.arrayContaining(['Codec', ...Object.keys(await import('polycodec'))]))

  const reference = read('docs/reference.md')
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(reference))).toEqual([])
})
