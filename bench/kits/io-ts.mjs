import * as t from 'io-ts'
import { DateFromISOString } from 'io-ts-types/lib/DateFromISOString.js'

export default {
  string: t.string,
  number: t.number,
  boolean: t.boolean,
  date: DateFromISOString,
  literal: t.literal,
  object: t.strict,
  array: t.array,
  tuple: t.tuple,
  nullable: (codec) => t.union([codec, t.null]),
  tagged: (key, members) =>
    t.union(Object.entries(members).map(([label, fields]) => t.strict({ [key]: t.literal(label), ...fields }))),
  untagged: (members) => t.union(Object.values(members).map((fields) => t.strict(fields))),
  recursive: (define) => t.recursion('Self', define),
  decoder: (codec) => codec.decode,
  encoder: (codec) => codec.encode,
  valueOf: (result) => result.right,
  // The first two entries are the root and the member's index.
  pathsOf: (result) => result.left.map((error) => error.context.slice(2).map((entry) => entry.key)),
}
