import * as t from 'io-ts'
import * as C from 'polycodec'

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]))

export default {
  string: t.string,
  number: t.number,
  boolean: t.boolean,
  date: C.isoDate,
  literal: t.literal,
  object: C.struct,
  array: C.array,
  tuple: C.tuple,
  nullable: C.nullable,
  tagged: (key, members) => C.taggedUnion(key, mapValues(members, C.struct)),
  untagged: (members) => C.deducedUnion(mapValues(members, C.struct)),
  recursive: (define) => {
    const self = C.lazy('Self', () => define(self))
    return self
  },
  decoder: (codec) => codec.decode,
  encoder: (codec) => codec.encode,
  valueOf: (result) => result.right,
  pathsOf: (result) => result.left.map((error) => error.path),
}
