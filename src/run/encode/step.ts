import { EncodeError, type Key } from '../../core/errors.js'
import type { Node } from '../../core/node.js'
import type { Encoder, EncodeState } from '../../core/state.js'

/** How an encoder comes by those of its parts: the reference ones, or compiled ones. */
export type EncoderOf = (node: Node) => Encoder

/** Encodes what lies under `key`. An exception leaves the trail as it is, for the error's path. */
export const child = (encoder: Encoder, value: unknown, key: Key | undefined, state: EncodeState): unknown => {
  state.steps++
  state.trail.push({ key, value })
  const wire = encoder(value, state)
  state.trail.pop()
  return wire
}

/** The shortest way from one value to another inside it. */
const search = (from: unknown, to: unknown): Key[] => {
  const paths = new Map<unknown, Key[]>([[from, []]])
  for (const [value, path] of paths) {
    if (Object(value) !== value) continue
    const listed = value instanceof Map || value instanceof Set ? [...value.values()] : value
    for (const [key, inner] of Object.entries(listed as object)) {
      const next = [...path, Array.isArray(listed) ? Number(key) : key]
      if (inner === to) return next
      if (Object(inner) === inner && !paths.has(inner)) paths.set(inner, next)
    }
  }
  return []
}

const pathAlong = (trail: EncodeState['trail']): Key[] =>
  trail.flatMap(({ key, value }, index) => {
    const before = trail[index - 1]
    return key !== undefined ? [key] : before && before.value !== value ? search(before.value, value) : []
  })

export const refuse = (state: EncodeState, reason: string): never => {
  throw new EncodeError(pathAlong(state.trail), reason)
}

/** The error for an encoder that ran out of stack: the trail shows whether it went round in a circle. */
export const overflowError = ({ trail }: EncodeState): EncodeError => {
  const seen = new Set<unknown>()
  for (const [index, { key, value }] of trail.entries()) {
    const stays = key === undefined && trail[index - 1]?.value === value
    if (Object(value) === value && seen.has(value) && !stays) {
      return new EncodeError(pathAlong(trail.slice(0, index + 1)), 'the value is part of a cycle')
    }
    seen.add(value)
  }
  // An io-ts codec went round by itself, or there is no circle.
  const last = trail.at(-1)?.value
  const loop = trail.length < 100 ? search(last, last) : []
  const reason =
    loop.length > 0
      ? 'the value is part of a cycle'
      : 'the value has a cycle or is nested deeper than the call stack allows'
  return new EncodeError([...pathAlong(trail.slice(0, 100)), ...loop], reason)
}
