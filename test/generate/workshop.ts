import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { transformSync } from 'esbuild'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { afterAll } from 'vitest'
import { run } from '../../src/generate/command.js'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/** The exports of generated code, of which a test names those that it uses. */
export type Codecs<Name extends string> = Record<Name, C.Codec<unknown>>

export const accepts = (codec: C.Codec<unknown>, input: unknown): boolean => codec.decode(input)._tag === 'Right'

export const load = <Name extends string>(code: string): Codecs<Name> => {
  const module = { exports: {} }
  const imports: Record<string, unknown> = { 'io-ts': t, polycodec: C }
  const script = transformSync(code, { loader: 'ts', format: 'cjs' }).code
  new Function('module', 'require', script)(module, (name: string) => imports[name])
  return module.exports as Codecs<Name>
}

const COMPILERS = ['package.json', 'test/typescript5/package.json'].map((from) =>
  join(dirname(createRequire(join(ROOT, from)).resolve('typescript/package.json')), 'bin/tsc'),
)

const compilerOptions = {
  target: 'es2022',
  module: 'nodenext',
  types: [],
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  skipLibCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: ROOT,
  outDir: 'out',
  paths: { polycodec: [join(ROOT, 'src/index.ts')] },
}

/** A temporary folder in which a test file runs the command. It lies under node_modules, so that io-ts resolves. */
export const workshop = () => {
  const cache = join(ROOT, 'node_modules/.cache')
  mkdirSync(cache, { recursive: true })
  const folder = mkdtempSync(join(cache, 'generate-'))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  const outputs = new Set<string>()

  const write = (name: string, content: unknown): string => {
    const file = join(folder, name)
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(
      file,
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    )
    return file
  }

  const command = (...args: string[]): { status: number; out: string; err: string } => {
    let [out, err] = ['', '']
    const status = run(args, { out: (text) => (out += text), err: (text) => (err += text) })
    return { status, out, err: err.replace(/\S*generate-\w{6}[\\/]/g, '') }
  }

  const generate = <Name extends string>(spec: unknown, name = 'spec.json') => {
    const { status, out, err } = command('generate', write(name, spec))
    if (status !== 0) throw new Error(err)
    outputs.add(out)
    return { code: out, warnings: err.split('\n').filter(Boolean), codecs: load<Name>(out) }
  }

  /** What the newest and the oldest supported compiler say about all that `generate` gave, and about `others`. */
  const compile = (others: Record<string, string> = {}): string => {
    const sources = [
      ...[...outputs].map((code, index) => [`output${index}.ts`, code] as const),
      ...Object.entries(others),
    ]
    write('package.json', { type: 'module' })
    const project = write('tsconfig.json', { compilerOptions, files: sources.map(([name, code]) => write(name, code)) })
    return COMPILERS.map((tsc) => {
      const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '-p', project], {
        cwd: ROOT,
        encoding: 'utf8',
      })
      // The library ships as declarations, so only the newest compiler has to understand its source.
      const faults = stdout.split(/^(?=\S)/m).filter((fault) => !fault.startsWith('src/'))
      return status === 0 ? '' : `${faults.join('')}${stderr}`
    }).join('')
  }

  return { folder, write, command, generate, compile, read: (name: string) => readFileSync(join(folder, name), 'utf8') }
}
