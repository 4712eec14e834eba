import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { afterAll } from 'vitest'
import { run } from '../../src/generate/command.js'

import { complaintsAbout, load, ROOT } from './load.js'

export { accepts, ROOT } from './load.js'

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

  const generate = <Name extends string>(spec: unknown, name = 'spec.json', ...flags: string[]) => {
    const { status, out, err } = command('generate', write(name, spec), ...flags)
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
    return complaintsAbout(
      folder,
      sources.map(([name, code]) => write(name, code)),
    )
  }

  return { folder, write, command, generate, compile, read: (name: string) => readFileSync(join(folder, name), 'utf8') }
}
