import { moduleOf } from './plan/module.js'
import { printModule } from './print/module.js'
import { InputError } from './problem.js'
import { Files } from './read/files.js'
import { where } from './read/place.js'
import { specOf } from './read/spec.js'
import { composerFor } from './schema/compose.js'

export interface Generated {
  readonly code: string
  readonly warnings: ReadonlyArray<string>
  /** The files that were read. */
  readonly sources: ReadonlyArray<string>
}

/** TypeScript for the schemas of a spec. Throws an `InputError` if the spec is bad. */
export const generate = (file: string): Generated => {
  const warnings = new Set<string>()
  try {
    const files = new Files(file, (line) => warnings.add(line))
    const spec = specOf(files.root)
    const composer = composerFor(files, spec, (at, message) => warnings.add(`${where(at)}: ${message}`))
    return { code: printModule(moduleOf(spec, composer)), warnings: [...warnings], sources: files.paths }
  } catch (error) {
    // The parsers recurse too, so the depth of the stack is the one limit that covers every step.
    if (error instanceof RangeError) throw new InputError(`${file}: the spec is nested too deeply, or is too large`)
    throw error
  }
}
