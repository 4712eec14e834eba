import type { ErrorCode, Key } from './errors.js'

/** A fault that does not know where it is. */
export interface Fault {
  readonly code: ErrorCode
  readonly message: string
  readonly value: unknown
  readonly cause: unknown
}

interface Branch {
  readonly key: Key
  readonly failure: Failure
}

/**
 * What a decoder gives in place of a value: a tree of faults that mirrors the input.
 * Paths are put together only at the end, so success pays nothing for them.
 */
export class Failure {
  declare readonly items: Array<Fault | Branch>
  /** Faults in all. None: the decoder is only waiting, for a registry or for a deep part. */
  declare count: number
  /** A registry failed or has yet to answer, so the input may well be good. */
  declare unjudged: boolean

  constructor(items: Array<Fault | Branch>, count: number, unjudged = false) {
    this.items = items
    this.count = count
    this.unjudged = unjudged
  }
}

export const fail = (code: ErrorCode, message: string, value: unknown, cause?: unknown): Failure =>
  new Failure([{ code, message, value, cause }], 1, code === 'lookup_failed')

export const under = (key: Key, failure: Failure): Failure =>
  new Failure([{ key, failure }], failure.count, failure.unjudged)

export const underPath = (path: ReadonlyArray<Key>, failure: Failure): Failure =>
  path.reduceRight((inner, key) => under(key, inner), failure)

/** Adds `failure` to `all`, which must be the caller's own, under `key` if there is one. */
export const gather = (all: Failure | undefined, failure: Failure, key?: Key): Failure => {
  if (all === undefined && key !== undefined) return under(key, failure)
  const result = all ?? new Failure([], 0)
  if (key === undefined) for (const item of failure.items) result.items.push(item)
  else result.items.push({ key, failure })
  result.count += failure.count
  result.unjudged ||= failure.unjudged
  return result
}

/** Moves the faults under each top-level key; `undefined` moves them up to the whole. */
export const rekey = (failure: Failure, move: (key: Key) => Key | undefined): Failure => {
  const moved = new Failure([], 0, failure.unjudged)
  for (const item of failure.items) {
    if ('key' in item) gather(moved, item.failure, move(item.key))
    else gather(moved, new Failure([item], 1))
  }
  return moved
}

/** Drops repeats among the faults of an object and its keys, which parts that share it may each find. */
export const distinct = (failure: Failure): Failure => {
  const seen = new Set<string>()
  const items = failure.items.filter((item) => {
    const fault = 'key' in item && item.failure.count === 1 ? item.failure.items[0] : item
    if (fault === undefined || 'key' in fault) return true
    const id = JSON.stringify(['key' in item ? item.key : null, fault.code, fault.message])
    return !seen.has(id) && seen.add(id)
  })
  return new Failure(items, failure.count - (failure.items.length - items.length), failure.unjudged)
}

interface Level {
  readonly items: Failure['items']
  next: number
  readonly above: Level | undefined
}

/** The first `limit` faults, each with its path after `base`. It is a loop, because the tree is as deep as the input. */
export const mapFaults = <A>(
  failure: Failure,
  limit: number,
  base: Key[],
  make: (fault: Fault, path: Key[]) => A,
): A[] => {
  const results: A[] = []
  const path = base.length === 0 ? [] : base.slice()
  let level: Level | undefined = { items: failure.items, next: 0, above: undefined }
  while (level !== undefined && results.length < limit) {
    const item: Fault | Branch | undefined = level.items[level.next++]
    if (item === undefined) {
      level = level.above
      path.pop()
    } else if (!('key' in item)) results.push(make(item, path.slice()))
    else if (item.failure.count > 0) {
      const { items }: Failure = item.failure
      const sole = items.length === 1 && !('key' in (items[0] as Fault | Branch))
      if (sole) results.push(make(items[0] as Fault, path.length === 0 ? [item.key] : [...path, item.key]))
      else {
        path.push(item.key)
        level = { items, next: 0, above: level }
      }
    }
  }
  return results
}

/** Cuts a failure down to `limit` faults and one that says so. */
export const truncate = (failure: Failure, limit: number, input: unknown): Failure => {
  if (failure.count <= limit) return failure
  const kept = new Failure([], 0, failure.unjudged)
  mapFaults(failure, limit, [], (fault, path) => gather(kept, underPath(path, new Failure([fault], 1))))
  return gather(kept, fail('too_many_errors', `more than ${limit} errors, the rest are left out`, input))
}
