import { expect } from 'vitest'
import { right } from '../helpers.js'
import { accepts, type workshop } from './workshop.js'

export const text = { type: 'string' }
export const number = { type: 'number' }
export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` })
export const object = (properties: object, extras: object = {}) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  ...extras,
})
export const closed = (properties: object) => object(properties, { additionalProperties: false })

interface Case {
  readonly good: unknown[]
  readonly bad?: unknown[]
  /** The combinator that `Main` is made with. */
  readonly use?: string
  readonly warns?: string[]
  readonly openapi?: string
  readonly flags?: string[]
}

/** The code from where the codec of that name begins. */
export const definitionIn = (code: string, name: string): string =>
  code.split(new RegExp(`const ${name}: [^=]* = (?:/\\* @__PURE__ \\*/ )?(?:\\(\\(\\) => )?`))[1] ?? ''

/** Checks the codec for the schema `Main`. */
export const holdsWith =
  (generate: ReturnType<typeof workshop>['generate']) =>
  (schemas: object, { good, bad = [], use = '', warns = [], openapi = '3.1.0', flags = [] }: Case) => {
    const result = generate<'Main'>({ openapi, components: { schemas } }, 'spec.json', ...flags)
    const { Main } = result.codecs
    expect(result.warnings).toEqual(warns.map((part) => expect.stringContaining(part)))
    expect(definitionIn(result.code, 'Main').slice(0, use.length)).toBe(use)
    for (const value of good) expect(Main.encode(right(Main.decode(value)))).toEqual(value)
    expect(bad.filter((value) => accepts(Main, value))).toEqual([])
    return Main
  }
