import { Type } from '@sinclair/typebox'
import { TypeCompiler } from '@sinclair/typebox/compiler'
import { Value } from '@sinclair/typebox/value'

export default {
  string: Type.String(),
  number: Type.Number(),
  boolean: Type.Boolean(),
  date: Type.Transform(Type.String())
    .Decode((text) => new Date(text))
    .Encode((date) => date.toISOString()),
  literal: Type.Literal,
  object: Type.Object,
  array: Type.Array,
  tuple: Type.Tuple,
  nullable: (schema) => Type.Union([schema, Type.Null()]),
  tagged: (key, members) =>
    Type.Union(
      Object.entries(members).map(([label, fields]) => Type.Object({ [key]: Type.Literal(label), ...fields })),
    ),
  untagged: (members) => Type.Union(Object.values(members).map((fields) => Type.Object(fields))),
  recursive: Type.Recursive,
  // Only the check is compiled. `Clean` strips unknown keys in place, so it gets a copy.
  decoder: (schema) => {
    const compiled = TypeCompiler.Compile(schema)
    return (input) => (compiled.Check(input) ? Value.Clean(schema, Value.Clone(input)) : undefined)
  },
  encoder: (schema) => {
    const compiled = TypeCompiler.Compile(schema)
    return (value) => compiled.Encode(value)
  },
  valueOf: (result) => result,
}
