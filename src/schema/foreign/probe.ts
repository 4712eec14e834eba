import type * as t from 'io-ts'
import { DESCRIPTION } from '../../interop/node-of.js'

// The wrappers of io-ts-types keep the codec that they wrap in a closure. But io-ts names the codec
// of each part in the context of an error, so input that must fail brings those parts to light.

/** Input that only a codec which takes anything takes. */
export const STRANGER: unique symbol = Symbol('stranger')

const validated = (codec: t.Any, input: unknown): t.Validation<unknown> => {
  try {
    return codec.validate(input, [{ key: '', type: codec, actual: input }])
  } catch {
    return { _tag: 'Left', left: [] }
  }
}

export const accepts = (codec: t.Any, input: unknown): boolean => validated(codec, input)._tag === 'Right'

/** Whether the codec reads `wire` and writes it back the same. */
export const keeps = (codec: t.Any, wire: unknown): boolean => {
  const result = validated(codec, wire)
  try {
    return result._tag === 'Right' && codec.encode(result.right) === wire
  } catch {
    return false
  }
}

/** The codecs one level down that refuse their share of `input`, by key. `share` is what they must have been given. */
export const partsRefusing = (codec: t.Any, input: unknown, share: unknown): Map<string, t.Any> => {
  const result = validated(codec, input)
  const parts = new Map<string, t.Any>()
  for (const { context } of result._tag === 'Left' ? result.left : []) {
    const entry = context[1]
    if (entry && entry.actual === share) parts.set(entry.key, entry.type as t.Any)
  }
  return parts
}

/**
 * The codec of ours to which `codec` hands its input or only item, and whether it makes an `Option` of the result.
 * Ours answer `DESCRIPTION` with themselves, unless a union has added to the context on the way.
 */
export const oursIn = (codec: t.Any): { readonly inner: t.Any; readonly optional: boolean } | undefined => {
  const result = validated(codec, DESCRIPTION)
  if (result._tag === 'Left') return undefined
  const { _tag, value } = Object(result.right) as { _tag?: unknown; value?: unknown }
  const optional = _tag === 'Some'
  const held = optional ? value : result.right
  const [inner] = Array.isArray(held) || held instanceof Set ? held : [held]
  return DESCRIPTION in Object(inner) ? { inner: inner as t.Any, optional } : undefined
}
