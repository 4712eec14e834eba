import type { Node, WirePath } from '../core/node.js'

/** One declared use of a wire key. */
export interface Claim {
  readonly path: WirePath
  /** The property of the value that it fills, and the codec that reads it. */
  readonly name?: string | undefined
  readonly node?: Node | undefined
  /** It is a tag that sibling fields may share. */
  readonly shared?: boolean | undefined
}

/** What a node does with the keys of an object. Deduction, unknown keys and clash checks all read this. */
export interface Keys {
  readonly claims: ReadonlyArray<Claim>
  /** The first key of each claim. */
  readonly known: ReadonlySet<string>
  /** It takes these prefixes with a number after them. */
  readonly numbered: ReadonlyArray<string>
  /** It takes every key with one of these prefixes that nothing else declares. */
  readonly rests: ReadonlyArray<string>
  /** The properties of its value. */
  readonly names: ReadonlyArray<string>
  readonly traits: number
}

/** It hands undeclared keys on, as `t.type` does. */
export const PASSES = 1
/** It was told to reject or keep undeclared keys. */
export const WATCHES = 2
/** It may read keys that it does not declare. */
export const OPAQUE = 4
/** Its keys depend on a tag in the input. */
export const TAGGED = 8
/** Its keys depend on the environment. */
export const CONTEXTUAL = 16
/** Its value may be an instance of a class. */
export const CLASSED = 32
/** Its keys depend on which member of a union with no tag applies. */
export const CHOSEN = 64
/** Its value may have properties that neither `names` nor the object's keys tell of, as when a transform made it. */
export const UNNAMED = 128

export const makeKeys = ({ claims = [], numbered = [], rests = [], names = [], traits = 0 }: Partial<Keys>): Keys => {
  const known = new Set<string>()
  for (const { path } of claims) known.add(path[0])
  return { claims, known, numbered, rests, names, traits }
}

export const joinKeys = (parts: ReadonlyArray<Partial<Keys>>): Keys =>
  makeKeys({
    claims: parts.flatMap((part) => part.claims ?? []),
    numbered: parts.flatMap((part) => part.numbered ?? []),
    rests: parts.flatMap((part) => part.rests ?? []),
    names: parts.flatMap((part) => part.names ?? []),
    traits: parts.reduce((traits, part) => traits | (part.traits ?? 0), 0),
  })

export const declares = ({ known, numbered }: Keys, key: string): boolean =>
  known.has(key) ||
  (numbered.length > 0 && numbered.some((prefix) => key.startsWith(prefix) && /^\d+$/.test(key.slice(prefix.length))))

export const collects = ({ rests }: Keys, key: string): boolean =>
  rests.length > 0 && rests.some((prefix) => key.startsWith(prefix))

export const knows = (keys: Keys, key: string): boolean => declares(keys, key) || collects(keys, key)

/** Whether a node has a use for a key, or may have. */
export const mayRead = (keys: Keys, key: string): boolean => knows(keys, key) || (keys.traits & OPAQUE) !== 0

/** Whether a key that a node does not declare can make a difference to it. */
export const seesUndeclared = ({ rests, traits }: Keys): boolean =>
  rests.length > 0 || (traits & (PASSES | WATCHES | OPAQUE)) !== 0

/** Whether a node reads what lies at a path of several keys, by itself or as part of something. */
export const knowsPath = (keys: Keys, path: WirePath): boolean =>
  collects(keys, path[0]) || keys.claims.some((claim) => claim.path.every((key, index) => key === path[index]))

export const longPaths = ({ claims }: Keys): WirePath[] => claims.flatMap(({ path }) => (path.length > 1 ? [path] : []))

/** The keys of a node that wraps another, given those of the other. An instance has the properties that it is written by. */
export const keysAround = (node: Node, inner: Keys): Keys => {
  if (node.kind !== 'transform') return inner
  if (node.instanceOf) return { ...inner, traits: inner.traits | CLASSED }
  const traits = inner.traits & ~(CLASSED | UNNAMED)
  return { ...inner, names: node.names ?? [], traits: node.names ? traits : traits | UNNAMED }
}
