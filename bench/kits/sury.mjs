import * as S from 'sury'

export default {
  string: S.string,
  number: S.number,
  boolean: S.boolean,
  date: S.to(S.string, S.date),
  literal: S.literal,
  object: S.schema,
  array: S.array,
  tuple: S.schema,
  nullable: (schema) => S.union([schema, null]),
  tagged: (key, members) =>
    S.union(Object.entries(members).map(([label, fields]) => S.schema({ [key]: label, ...fields }))),
  untagged: (members) => S.union(Object.values(members).map((fields) => S.schema(fields))),
  recursive: (define) => S.recursive('Self', define),
  decoder: (schema) => S.parseAsResult(schema),
  encoder: (schema) => S.encodeOrThrow(schema),
  valueOf: (result) => result.value,
  pathsOf: (result) => [result.error.path],
}
