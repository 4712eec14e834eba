import type { Names } from '../plan/names.js'
import { HELPERS } from './helpers.js'

/** The names that generated code takes from outside. Only those that it uses are declared, for `noUnusedLocals`. */
export class Scope {
  private readonly helpers = new Map<string, string>()
  private usesIoTs = false
  private readonly taken: Names
  private readonly namespace: string

  constructor(taken: Names) {
    this.taken = taken
    this.namespace = taken.has('C') ? 'polycodec' : 'C'
  }

  polycodec(name: string): string {
    return `${this.namespace}.${name}`
  }

  ioTs(name: string): string {
    this.usesIoTs = true
    return `t.${name}`
  }

  helper(name: string): string {
    if (!this.helpers.has(name)) {
      const source = (HELPERS.get(name) as string).replace(/§(\w+)/g, (_, outer: string) => this.outer(outer))
      this.helpers.set(name, source)
    }
    return name
  }

  /** The imports and the functions, for all that has been printed. */
  preamble(): string[] {
    const imports = [
      ...(this.usesIoTs ? [`import * as t from 'io-ts'`] : []),
      `import * as ${this.namespace} from 'polycodec'`,
    ]
    const used = [...HELPERS.keys()].filter((name) => this.helpers.has(name))
    return [imports.join('\n'), ...used.map((name) => `const ${name} = ${this.helpers.get(name)}`)]
  }

  private outer(name: string): string {
    if (HELPERS.has(name)) return this.helper(name)
    if (name === 'C') return this.namespace
    this.usesIoTs ||= name === 't'
    return this.taken.has(name) ? `globalThis.${name}` : name
  }
}
