import { mkdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { InputError, reasonOf } from './input-error.js'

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

/** Throws unless the file holds the text. Git may have changed its line ends. */
export const checkOutput = (file: string, text: string): void => {
  let written: string
  try {
    // Reading a pipe or a device may never end.
    if (!statSync(file).isFile()) throw new Error('it is not a regular file')
    written = readFileSync(file, 'utf8')
  } catch (error) {
    throw new InputError(`cannot check ${file}: ${reasonOf(error)}`)
  }
  if (written.replaceAll('\r\n', '\n') !== text)
    throw new InputError(`${file} is out of date; run the command again without --check`)
}
