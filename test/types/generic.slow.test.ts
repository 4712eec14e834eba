// Compiles the files of generic/ as a user's package would: against the library's declarations, and writing its own.
import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { beforeAll, expect, test } from 'vitest'

const COMPILERS = { '5.4': 'test/typescript5/node_modules', '7': 'node_modules' }
const user = resolve('.cache/generic')
const library = `${user}/node_modules/polycodec`

const writeJson = (file, content) => writeFileSync(file, JSON.stringify(content))

const compile = (version, config) => {
  writeJson(`${user}/tsconfig.json`, { extends: resolve('tsconfig.json'), ...config })
  const tsc = resolve(COMPILERS[version], 'typescript/bin/tsc')
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '-p', user], { encoding: 'utf8' })
  expect(stdout + stderr).toBe('')
  expect(status).toBe(0)
}

const DECLARATIONS = { noEmit: false, declaration: true, emitDeclarationOnly: true }

beforeAll(() => {
  rmSync(user, { recursive: true, force: true })
  mkdirSync(library, { recursive: true })
  cpSync('test/types/generic', user, { recursive: true })
  writeJson(`${user}/package.json`, { type: 'module' })
  writeJson(`${library}/package.json`, { type: 'module', exports: { '.': './index.js', './json': './json/index.js' } })
  compile('7', {
    compilerOptions: { ...DECLARATIONS, rootDir: resolve('src'), outDir: library },
    include: [resolve('src/index.ts'), resolve('src/json/index.ts')],
  })
})

test.each([
  ['5.4', true],
  ['5.4', false],
  ['7', true],
  ['7', false],
])('helpers and recursive codecs compile under TypeScript %s, exactOptionalPropertyTypes %s', (version, exact) => {
  const options = { paths: {}, types: [], rootDir: '.', outDir: 'out', exactOptionalPropertyTypes: exact }
  compile(version, { compilerOptions: { ...DECLARATIONS, ...options }, include: ['*.ts'] })

  // What was written names the library's types. Spelt out, they grow with each level until the compiler refuses them.
  for (const file of readdirSync(`${user}/out`)) {
    expect(readFileSync(`${user}/out/${file}`, 'utf8')).not.toContain('_noNeeds')
  }
})
