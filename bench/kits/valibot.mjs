import * as v from 'valibot'

export default {
  string: v.string(),
  number: v.number(),
  boolean: v.boolean(),
  literal: v.literal,
  object: v.object,
  array: v.array,
  tuple: v.tuple,
  nullable: v.nullable,
  tagged: (key, members) =>
    v.variant(
      key,
      Object.entries(members).map(([label, fields]) => v.object({ [key]: v.literal(label), ...fields })),
    ),
  untagged: (members) => v.union(Object.values(members).map((fields) => v.object(fields))),
  recursive: (define) => {
    const self = define(v.lazy(() => self))
    return self
  },
  decoder: (schema) => (input) => v.safeParse(schema, input),
  valueOf: (result) => result.output,
  pathsOf: (result) => result.issues.map((issue) => issue.path.map((step) => step.key)),
}
