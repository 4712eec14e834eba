import type { Schema } from './keywords.js'

/** A schema that others refer to. `name` is a wish: which one it gets is settled when all are known. */
export interface Definition {
  readonly id: number
  readonly name: string
  schema: Schema
}

/**
 * What stands under `$ref` until the document is written. `annotate` copies a codec with its name,
 * so only when all uses are known can a description of the type be told from that of one field.
 */
export class Use {
  readonly definition: Definition
  readonly remarks: Schema

  constructor(definition: Definition, remarks: Schema = {}) {
    this.definition = definition
    this.remarks = remarks
  }

  toJSON(): unknown {
    return [this.definition.id, this.remarks]
  }
}

/** The use that a schema is, if it is nothing more. */
export const useIn = (schema: Schema): Use | undefined =>
  schema.$ref instanceof Use && Object.keys(schema).length === 1 ? schema.$ref : undefined

/** Skips a definition that only hands on to another of its name, as `lazy` around a named struct does. */
export const followed = (use: Use): Use => {
  const next = useIn(use.definition.schema)
  if (next?.definition.name !== use.definition.name) return use
  return followed(new Use(next.definition, { ...next.remarks, ...use.remarks }))
}
