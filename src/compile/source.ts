import { get, put } from '../core/objects.js'
import { BAIL } from '../run/decode/step.js'

/**
 * A compiled decoder or encoder. `levels` is how much deeper it may go. It throws where it cannot
 * tell, and the reference reader then starts again from the outermost codec.
 */
export interface Compiled<State> {
  (input: unknown, state: State, levels: number): unknown
  /** It reads nothing of its state but the environment. */
  stateless?: boolean
}

let serial = 0

/** Users' text reaches generated code through this alone. */
export const literal = (text: string): string => JSON.stringify(text)

/** The source of one function of `u` (input), `s` (state) and `d` (levels), and the values that it refers to. */
export class Source {
  stateless = true
  private readonly constants: unknown[] = [BAIL]
  private readonly inherited = new Set<string>()
  private variables = 0

  /** An expression for any value. */
  constant(value: unknown): string {
    if (typeof value === 'string') return literal(value)
    if (value == null || typeof value === 'boolean') return String(value)
    if (!this.constants.includes(value)) this.constants.push(value)
    return `c${this.constants.indexOf(value)}`
  }

  variable(): string {
    return `v${this.variables++}`
  }

  call<State>(compiled: Compiled<State>, input: string): string {
    this.stateless &&= compiled.stateless === true
    return `${this.constant(compiled)}(${input},s,d)`
  }

  /** Reads a key. That `Object.prototype` does not have it is checked once, which the engine makes free. */
  get(object: string, key: string): string {
    if (key in Object.prototype) return `${this.constant(get)}(${object},${literal(key)})`
    this.inherited.add(`Object.prototype[${literal(key)}]!==undefined`)
    return `${object}[${literal(key)}]`
  }

  put(object: string, key: string, value: string): string {
    return key === '__proto__'
      ? `${this.constant(put)}(${object},${literal(key)},${value});`
      : `${object}[${literal(key)}]=${value};`
  }

  /** Goes one level down. Near the limit, the reference reader decides. */
  descend(): string {
    return 'if(--d<1)throw c0;'
  }

  link<State>(body: string): Compiled<State> {
    const constants = this.constants.map((_, index) => `c${index}=c[${index}]`)
    const variables = Array.from({ length: this.variables }, (_, index) => `,v${index}`).join('')
    const polluted = this.inherited.size > 0 ? `if(${[...this.inherited].join('||')})throw c0;` : ''
    // The serial keeps the engine from sharing one function, and what it learns, among look-alike codecs.
    const text = `"use strict";const ${constants};return function f${serial++}(u,s,d){let r${variables};${polluted}${body}}`
    const compiled: Compiled<State> = new Function('c', text)(this.constants)
    compiled.stateless = this.stateless
    return compiled
  }
}

export const isObject = (name: string): string => `(typeof ${name}==="object"&&${name}!==null&&!Array.isArray(${name}))`

/** A property of an object that is being built: `key: value`, or a spread where there is no key. */
export interface Property {
  readonly key: string | undefined
  readonly value: string
  /** A condition for it to be there. */
  readonly when?: string | undefined
}

/** Builds the object `r`: as one literal as far as it can, so that it has its final shape at once. */
export const buildObject = (source: Source, properties: ReadonlyArray<Property>): string => {
  const firstMaybe = properties.findIndex(({ when }) => when !== undefined)
  const certain = firstMaybe < 0 ? properties : properties.slice(0, firstMaybe)
  const entries = certain.map(({ key, value }) =>
    key === undefined ? `...${value}` : key === '__proto__' ? `[${literal(key)}]:${value}` : `${literal(key)}:${value}`,
  )
  const later = properties
    .slice(certain.length)
    .map(
      ({ key, value, when }) =>
        (when ? `if(${when})` : '') + (key === undefined ? `r={...r,...${value}};` : source.put('r', key, value)),
    )
  return `r={${entries}};${later.join('')}`
}
