import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, renameSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'

export const RELEASE = 'bb540a1'
export const CACHE = '.cache/released'

/** The public entry points of one version. */
// biome-ignore lint/suspicious/noExplicitAny: the versions differ in their types
export type Version = Record<'C' | 'json' | 'yaml' | 'schema', any>

const ENTRY = `
export * as C from './src/index.ts'
export * as json from './src/json/index.ts'
export * as yaml from './src/yaml/index.ts'
export * as schema from './src/schema/index.ts'`

const hashOf = (revision: string): string => {
  try {
    return execFileSync('git', ['rev-parse', '--verify', '--quiet', `${revision}^{commit}`], {
      encoding: 'utf8',
    }).trim()
  } catch {
    throw new Error(`${revision} is not in this clone; if the clone is shallow, run "git fetch --unshallow"`)
  }
}

/** The folder with the files of a commit. They find their dependencies in today's node_modules. */
export const checkOut = (revision: string): string => {
  const hash = hashOf(revision)
  const folder = `${CACHE}/${hash.slice(0, 12)}`
  if (existsSync(folder)) return folder
  // Renamed once whole, so that an interrupted run leaves nothing that passes for the commit.
  mkdirSync(CACHE, { recursive: true })
  const partial = mkdtempSync(`${CACHE}/partial-`)
  execFileSync('tar', ['-x', '-C', partial], { input: execFileSync('git', ['archive', hash], { maxBuffer: 2 ** 28 }) })
  renameSync(partial, folder)
  return folder
}

const load = async (folder: string, name: string): Promise<Version> => {
  const outfile = resolve(CACHE, `${name}.mjs`)
  const stdin = { contents: ENTRY, resolveDir: resolve(folder) }
  const alias = { '#scanner': 'jsonc-parser' }
  await build({ stdin, outfile, alias, bundle: true, packages: 'external', platform: 'node', format: 'esm' })
  return import(pathToFileURL(outfile).href)
}

/** Builds the version in `folder`, and today's source. */
export const loadVersions = async (folder: string) => {
  const [released, today] = await Promise.all([load(folder, 'released'), load('.', 'today')])
  return { released, today }
}
