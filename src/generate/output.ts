import { mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { InputError, reasonOf } from './problem.js'

const replace = (file: string, text: string, mode: number | undefined): void => {
  const draft = `${file}.${process.pid}.tmp`
  mkdirSync(dirname(file), { recursive: true })
  try {
    writeFileSync(draft, text, { mode })
    renameSync(draft, file)
  } finally {
    rmSync(draft, { force: true })
  }
}

/** Writes all of the text or none of it, and never over one of the `sources`. */
export const writeOutput = (file: string, text: string, sources: ReadonlyArray<string>): void => {
  try {
    const existing = statSync(file, { throwIfNoEntry: false })
    if (existing === undefined) replace(file, text, undefined)
    // A device or a pipe is written to, not replaced.
    else if (!existing.isFile()) writeFileSync(file, text)
    else {
      const target = realpathSync(file)
      const isTarget = (source: string): boolean => statSync(source).isFile() && realpathSync(source) === target
      if (sources.some(isTarget)) throw new Error('it is part of the spec')
      replace(target, text, existing.mode)
    }
  } catch (error) {
    throw new InputError(`cannot write ${file}: ${reasonOf(error)}`)
  }
}
