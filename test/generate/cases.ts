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
}

/** Checks the codec for the schema `Main`. */
export const holdsWith =
  (generate: ReturnType<typeof workshop>['generate']) =>
  (schemas: object, { good, bad = [], use = '', warns = [], openapi = '3.1.0' }: Case) => {
    const result = generate<'Main'>({ openapi, components: { schemas } })
    const { Main } = result.codecs
    expect(result.warnings).toEqual(warns.map((part) => expect.stringContaining(part)))
    expect(result.code).toContain(`const Main: C.Codec<Main> = ${use}`)
    for (const value of good) expect(Main.encode(right(Main.decode(value)))).toEqual(value)
    expect(bad.filter((value) => accepts(Main, value))).toEqual([])
    return Main
  }
