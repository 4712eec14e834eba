import { Schema as S } from 'effect'

const pathsIn = (issue, path = []) => {
  if (issue._tag === 'Pointer') return pathsIn(issue.issue, [...path, ...issue.path])
  return issue.issues?.length > 0 ? issue.issues.flatMap((inner) => pathsIn(inner, path)) : [path]
}

export default {
  string: S.String,
  number: S.Number,
  boolean: S.Boolean,
  date: S.DateFromString,
  literal: S.Literal,
  object: S.Struct,
  array: S.Array,
  tuple: S.Tuple,
  nullable: S.NullOr,
  tagged: (key, members) =>
    S.Union(Object.entries(members).map(([label, fields]) => S.Struct({ [key]: S.Literal(label), ...fields }))),
  untagged: (members) => S.Union(Object.values(members).map((fields) => S.Struct(fields))),
  recursive: (define) => {
    const self = define(S.suspend(() => self))
    return self
  },
  decoder: (schema) => S.decodeUnknownResult(schema, { errors: 'all' }),
  encoder: (schema) => S.encodeSync(schema),
  valueOf: (result) => result.success,
  pathsOf: (result) => pathsIn(result.failure.issue),
}
