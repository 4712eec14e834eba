// The `ts` blocks of a page are one module. `// => value` asserts the statement before it, and a `text`
// block straight after a `ts` block is what that block prints.
import { execFile } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { build } from 'esbuild'

const NEXT_BLOCK = '--- next block ---\n'
const NEXT_PAGE = '--- next page ---\n'
const FAILURE = '--- failure ---\n'

const HEAD = `import assert from 'node:assert'
const deepStrictEqual = (a: unknown, b: unknown): void => assert.deepStrictEqual(a, b)
`

export const pagesIn = (root: string): string[] => [
  'README.md',
  ...readdirSync(join(root, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]

const withAssertions = (code) =>
  code.replace(
    /^(?![\s)\]}/])(.*(?:\n[ )\]}].*)*?)[ \n]\/\/ => (.*)$/gm,
    (_, actual, expected) => `;deepStrictEqual(${actual}, ${expected})`,
  )

const blocksOf = (text: string) =>
  [...text.matchAll(/^```ts\n([\s\S]*?)^```\n(?:\n```text\n([\s\S]*?)^```$)?/gm)].map(([, code, output]) => ({
    code,
    output,
  }))

const print = (mark: string) => `process.stdout.write(${JSON.stringify(mark)})`

const node = (...args: string[]): Promise<{ failed: boolean; stdout: string; stderr: string }> =>
  new Promise((done) =>
    execFile(process.execPath, args, (error, stdout, stderr) => done({ failed: error !== null, stdout, stderr })),
  )

/** Compiles the files with today's source as `polycodec`. Gives the compiler's complaints, or no text. */
export const typeErrors = async (folder: string, include: string[]): Promise<string> => {
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ extends: resolve('tsconfig.json'), include }))
  const { failed, stdout, stderr } = await node('node_modules/typescript/bin/tsc', '-p', folder)
  return failed ? `the compiler failed:\n${stdout}${stderr}` : ''
}

/** Writes a module into `folder` for each page under `root`. `edit` may change the text of a page first. */
export const docSamples = (root: string, folder: string, edit = (text: string) => text) => {
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  const pages = pagesIn(root).map((page) => {
    const blocks = blocksOf(edit(readFileSync(join(root, page), 'utf8')))
    const code = HEAD + blocks.map((block) => `${withAssertions(block.code)};${print(NEXT_BLOCK)}\n`).join('')
    const file = `${page.replaceAll('/', '-').replace(/md$/, '')}ts`
    writeFileSync(join(folder, file), code)
    return { page, blocks, code, file }
  })

  const problemsOf = ({ blocks, code }, output: string): string[] => {
    if (code.includes('// =>')) return ['a "// =>" follows no statement']
    if (output.includes(FAILURE)) return [output.split(FAILURE)[1]]
    const printed = output.split(NEXT_BLOCK)
    return blocks.flatMap(({ output: expected }, index) =>
      expected === undefined || printed[index] === expected ? [] : [`printed:\n${printed[index]}not:\n${expected}`],
    )
  }

  /** Runs all pages in one process, on today's source. Gives what is wrong with each. */
  const run = async (): Promise<Record<string, string[]>> => {
    const report = `(error) => { ${print(FAILURE)}; console.log(error) }`
    const contents = pages.map(({ file }) => `await import('./${file}').catch(${report}); ${print(NEXT_PAGE)}`)
    const outdir = join(folder, 'built')
    await build({
      stdin: { contents: contents.join('\n'), resolveDir: folder },
      tsconfig: 'tsconfig.json',
      alias: { '#scanner': 'jsonc-parser' },
      packages: 'external',
      platform: 'node',
      format: 'esm',
      bundle: true,
      splitting: true,
      keepNames: true,
      outdir,
    })
    const { failed, stdout, stderr } = await node(join(outdir, 'stdin.js'))
    if (failed) throw new Error(`the samples stopped:\n${stderr}`)
    const outputs = stdout.split(NEXT_PAGE)
    return Object.fromEntries(pages.map((page, index) => [page.page, problemsOf(page, outputs[index])]))
  }

  return { run, typeErrors: () => typeErrors(folder, ['*.ts']) }
}
