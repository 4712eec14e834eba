import * as t from 'io-ts'
import { once } from '../core/objects.js'

/** The source text of every `validate` that io-ts gives to a codec of each class. */
const sources = /* @__PURE__ */ once(() => {
  const tagged = (label: string): t.Mixed => t.type({ tag: t.literal(label) })
  const samples: t.Any[] = [
    t.literal(0),
    t.keyof({ key: null }),
    t.Int,
    t.UnknownArray,
    t.undefined,
    t.UnknownRecord,
    t.array(t.string),
    t.readonlyArray(t.string),
    t.type({}),
    t.partial({}),
    t.strict({}),
    t.tuple([t.string]),
    t.record(t.string, t.string),
    t.record(t.keyof({ key: null }), t.string),
    t.union([t.string, t.number]),
    t.union([tagged('a'), tagged('b')]),
    t.intersection([t.string, t.string]),
    t.recursion('', () => t.string),
  ]
  const table = new Map<unknown, string[]>()
  for (const { constructor: type, validate } of samples) table.set(type, [...(table.get(type) ?? []), String(validate)])
  return table
})

/**
 * Whether a codec decodes as its class says. `_tag` does not prove that: io-ts-types clones codecs
 * and replaces `validate` (and with it the bound `decode`), and users subclass them.
 */
export const isPlainIoTs = (codec: t.Any): boolean => {
  if (!codec.decode.name.startsWith('bound ')) return false
  const type: unknown = codec.constructor
  if (type === t.ReadonlyType) return codec.validate === (codec as t.ReadonlyType<t.Any>).type.validate
  const own = sources().get(type)
  return own?.includes(Function.prototype.toString.call(codec.validate)) ?? false
}
