import { transform } from 'sucrase'
import type { Fault } from '../messages.js'
import { importModule } from './modules.js'
import { show } from './show.js'

export type Exports = Record<string, unknown>

const FILE = 'typed-codec.ts'
const STACK_FRAME = /typed-codec\.ts:(\d+)/

/** Runs a TypeScript module. Each line keeps its number, so that a stack trace leads back to the editor. */
export const evaluate = (source: string): Exports => {
  const { code } = transform(source, { transforms: ['typescript', 'imports'], disableESTransforms: true })
  // biome-ignore lint/security/noGlobalEval: running what is typed is the job, and `Function` would shift its lines
  const module = globalThis.eval(`(function (require, exports) {${code}\n})\n//# sourceURL=${FILE}`)
  const exports: Exports = {}
  module(importModule, exports)
  return exports
}

type Position = Pick<Fault, 'line' | 'column'>

/** Sucrase notes on its errors where it stopped. */
const isParserError = (error: Error): error is Error & { loc: Position } => 'loc' in error && 'pos' in error

/** An exception, at the line of the typed code that it came from. */
export const faultOf = (thrown: unknown): Fault => {
  if (!(thrown instanceof Error)) return { subject: 'Thrown', message: show(thrown) }
  const subject = String(thrown.name)
  const message = String(thrown.message)
  if (isParserError(thrown)) {
    const { line, column } = thrown.loc
    return { subject, message: message.replace(/ \(\d+:\d+\)$/, ''), line, column }
  }
  const line = STACK_FRAME.exec(thrown.stack ?? '')?.[1]
  return { subject, message, line: line === undefined ? undefined : Number(line) }
}
