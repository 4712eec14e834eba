import { Failure, fail, under, underPath } from '../../core/failure.js'
import type { FieldNode, KeyedField, Node, StructNode, WirePath } from '../../core/node.js'
import { type Dict, isDict } from '../../core/objects.js'
import type { Decoder, DecodeState } from '../../core/state.js'
import { nearest } from '../../core/suggest.js'
import { mismatch, quote } from '../../core/text.js'
import { keysOf } from '../../shape/keys.js'
import { caught, child, missingKey, read } from './step.js'

/** What an optional field gives when it is not there. */
export const NOTHING = {}

/** The value of an absent field that is optional or has a default. */
export const whenAbsent = ({ fallback }: FieldNode, state: DecodeState): unknown => {
  try {
    return fallback ? fallback.make() : NOTHING
  } catch (error) {
    return caught(error, state, undefined)
  }
}

/** Points to a key of the input that looks like a slip for the missing one. */
export const strayKeyHint = (owner: Node, input: Dict, key: string): string => {
  const { known } = keysOf(owner)
  const strays: string[] = []
  for (const other in input) if (!known.has(other) && strays.push(other) === 50) break
  const stray = strays.length === 0 ? undefined : nearest(key, strays)
  return stray === undefined ? '' : `; found ${quote(stray)}, did you mean ${quote(key)}?`
}

/** Decodes what lies at `path`. Gives `NOTHING` where the path ends early. */
const decodeAt = (
  decoder: Decoder,
  input: Dict,
  path: ReadonlyArray<string>,
  at: number,
  state: DecodeState,
): unknown => {
  const key = path[at] as string
  const wire = read(input, key, state)
  if (wire === undefined) return NOTHING
  const onward: Decoder =
    at === path.length - 1
      ? decoder
      : (inner) =>
          isDict(inner)
            ? decodeAt(decoder, inner, path, at + 1, state)
            : fail('invalid_type', mismatch('object', inner), inner)
  const value = child(onward, wire, key, state)
  return value instanceof Failure ? under(key, value) : value
}

const missingAt = (owner: StructNode, node: Node, input: Dict, path: WirePath, state: DecodeState): Failure => {
  let holder = input
  let at = 0
  for (; at < path.length - 1; at++) {
    const inner = read(holder, path[at] as string, state)
    if (!isDict(inner)) break
    holder = inner
  }
  const key = path[at] as string
  const hint = at === 0 ? strayKeyHint(owner, input, key) : ''
  const fault = missingKey(at === 0 ? state.prefix + key : key, at === path.length - 1 ? node : owner, hint)
  return underPath(path.slice(0, at + 1), fault)
}

/** As in `t.type`, the codec of a required field is asked what it makes of `undefined`. */
export const decodeAbsent = (
  owner: StructNode,
  field: KeyedField,
  decoder: Decoder,
  input: Dict,
  state: DecodeState,
): unknown => {
  const [path] = field.paths
  if (field.optional || field.fallback) {
    const value = whenAbsent(field, state)
    return value instanceof Failure ? underPath(path ?? [], value) : value
  }
  const value = child(decoder, undefined, path?.[0] ?? field.name, state)
  return value instanceof Failure && path && !state.fast ? missingAt(owner, field.node, input, path, state) : value
}

/** The value of a field with aliases or a path, `NOTHING`, or a failure that is already under its keys. */
export const decodeKeyed = (
  owner: StructNode,
  field: KeyedField,
  decoder: Decoder,
  input: Dict,
  state: DecodeState,
): unknown => {
  for (const path of field.paths) {
    const value = decodeAt(decoder, input, path, 0, state)
    if (value !== NOTHING) return value
  }
  return decodeAbsent(owner, field, decoder, input, state)
}
