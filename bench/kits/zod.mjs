import { z } from 'zod'

export default {
  string: z.string(),
  number: z.number(),
  boolean: z.boolean(),
  date: z.codec(z.string(), z.date(), { decode: (text) => new Date(text), encode: (date) => date.toISOString() }),
  literal: z.literal,
  object: z.object,
  array: z.array,
  tuple: z.tuple,
  nullable: z.nullable,
  tagged: (key, members) =>
    z.discriminatedUnion(
      key,
      Object.entries(members).map(([label, fields]) => z.object({ [key]: z.literal(label), ...fields })),
    ),
  untagged: (members) => z.union(Object.values(members).map((fields) => z.object(fields))),
  recursive: (define) => {
    const self = define(z.lazy(() => self))
    return self
  },
  decoder: (schema) => (input) => schema.safeParse(input),
  encoder: (schema) => (value) => schema.encode(value),
  valueOf: (result) => result.data,
  pathsOf: (result) => result.error.issues.map((issue) => issue.path),
}
