import { EncodeError, type Key } from '../../core/errors.js'
import type { Node } from '../../core/node.js'
import type { Encoder, EncodeState } from '../../core/state.js'
import { Below, recall, remember } from './segments.js'

/** How an encoder comes by those of its parts: the reference ones, or compiled ones. */
export type EncoderOf = (node: Node) => Encoder

/** Encodes what lies under `key`. An exception leaves the trail as it is, for the error's path. */
export const child = (encoder: Encoder, value: unknown, key: Key | undefined, state: EncodeState): unknown => {
  const nested = typeof value === 'object' && value !== null
  const known = nested && state.done ? recall(encoder, value, state) : undefined
  if (known) return known.wire
  state.steps++
  if (state.trail.push({ key, value }) > state.ceiling && nested) throw new Below(encoder, value, state)
  const wire = encoder(value, state)
  state.trail.pop()
  return nested && state.done ? remember(encoder, value, wire, state) : wire
}

/** The shortest way from one value to another inside it. */
const search = (from: unknown, to: unknown): Key[] => {
  const ways = new Map<unknown, { readonly key: Key; readonly parent: unknown } | undefined>([[from, undefined]])
  for (const value of ways.keys()) {
    if (Object(value) !== value) continue
    const listed = value instanceof Map || value instanceof Set ? [...value.values()] : value
    for (const [name, inner] of Object.entries(listed as object)) {
      const key = Array.isArray(listed) ? Number(name) : name
      if (inner === to) {
        const path = [key]
        for (let way = ways.get(value); way; way = ways.get(way.parent)) path.push(way.key)
        return path.reverse()
      }
      if (Object(inner) === inner && !ways.has(inner)) ways.set(inner, { key, parent: value })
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

/**
 * The error for an encoder that found no end. A cycle begins at the first value that is on the trail
 * about as often as any; where an io-ts codec went round by itself, at the last.
 */
export const overflowError = ({ trail }: EncodeState): EncodeError => {
  const counts = new Map<unknown, number>()
  for (const { value } of trail) counts.set(value, (counts.get(value) ?? 0) + 1)
  const often = Math.max(4, Math.max(...new Set(counts.values())) / 2)
  const first = trail.findIndex(({ value }) => (counts.get(value) as number) >= often)
  const way = first < 0 ? trail.slice(0, 20) : trail.slice(0, first + 1)
  const loop = search(way.at(-1)?.value, way.at(-1)?.value)
  const reason =
    loop.length > 0
      ? 'the value is part of a cycle'
      : 'the value has a cycle or is nested deeper than the call stack allows'
  return new EncodeError([...pathAlong(way), ...loop], reason)
}
