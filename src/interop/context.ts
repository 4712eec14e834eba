import * as t from 'io-ts'
import type { DecodeError, ErrorCode, Key } from '../core/errors.js'
import type { Fault } from '../core/failure.js'
import { type Dict, get } from '../core/objects.js'
import { clip, kindName, mismatch, oneLine, quote } from '../core/text.js'
import { shortName } from './node-of.js'

const tagOf = (type: unknown): string => {
  const { _tag = '' } = type as { _tag?: string }
  const wraps = /^(Recursive|Readonly|Exact|Refinement)Type$/.test(_tag)
  return wraps ? tagOf((type as { type: unknown }).type) : _tag
}

/** io-ts also adds an entry for the member of a union or intersection, which is no step into the input. */
const isMemberIndex = (parent: t.ContextEntry, entry: t.ContextEntry): boolean => {
  if (/^(Union|Intersection)Type$/.test(tagOf(parent.type))) return true
  if (!('actual' in parent) || !Object.is(parent.actual, entry.actual)) return false
  return Object(parent.actual) !== parent.actual || (parent.actual as Dict)[entry.key] !== entry.actual
}

/** The place in the input that an io-ts context leads to, and the outermost entry at that place. */
const follow = (context: t.Context): { path: Key[]; entry: t.ContextEntry | undefined } => {
  const path: Key[] = []
  let outermost = context[0]
  for (let index = 1; index < context.length; index++) {
    const parent = context[index - 1] as t.ContextEntry
    const entry = context[index] as t.ContextEntry
    if (isMemberIndex(parent, entry)) continue
    // What was parsed out of a string has no place in the input but that of the string.
    if (typeof parent.actual === 'string') break
    const inArray = 'actual' in parent ? Array.isArray(parent.actual) : /Array|Tuple/.test(tagOf(parent.type))
    path.push(inArray ? Number(entry.key) : entry.key)
    outermost = entry
  }
  return { path, entry: outermost }
}

export const pathOf = (context: t.Context): Key[] => follow(context).path

/** `outer`, and after it an entry for each step of `path` from `input`. */
export const contextAlong = (outer: t.Context, input: unknown, path: ReadonlyArray<Key>): t.Context => {
  let actual = input
  const steps = path.map((key) => {
    try {
      actual = Object(actual) === actual ? get(actual as Dict, String(key)) : undefined
    } catch {
      actual = undefined
    }
    return { key: String(key), type: t.unknown, actual }
  })
  return [...outer, ...steps]
}

/** io-ts does not say why a codec failed, so the code comes from what its tag or name says that it takes. */
const codeFor = (type: { readonly name: string }, value: unknown): ErrorCode => {
  const tag = tagOf(type)
  if (/^(Literal|Keyof)Type$/.test(tag)) return 'invalid_value'
  const takes = /(String|Number|Boolean|Array|Interface|Partial|Dictionary|Tuple|UnixTime)/.exec(tag || type.name)?.[1]
  if (takes === undefined) return 'invalid_value'
  const kinds: Dict = {
    Interface: 'object',
    Partial: 'object',
    Dictionary: 'object',
    Tuple: 'array',
    UnixTime: 'number',
  }
  const from = /From(ISO)?String$/.test(type.name) ? 'string' : /FromNumber$/.test(type.name) ? 'number' : undefined
  return (from ?? kinds[takes] ?? takes.toLowerCase()) === kindName(value) ? 'invalid_value' : 'invalid_type'
}

/** Any io-ts error as a fault and its path. Ours pass through io-ts containers and say both themselves. */
export const readError = (error: t.ValidationError): Fault & { readonly path: ReadonlyArray<Key> } => {
  const { value } = error
  if ('code' in error && 'path' in error) {
    const { code, message, path, cause } = error as DecodeError
    return { code, message, value, cause, path }
  }
  const { path, entry } = follow(error.context)
  const type = entry?.type ?? t.unknown
  const key = path.at(-1)
  const missing = value === undefined && key !== undefined
  const code = missing ? 'missing_key' : codeFor(type, value)
  const own = missing ? `missing key ${quote(key)}, expected ${shortName(type)}` : mismatch(shortName(type), value)
  const message = error.message === undefined ? own : oneLine(clip(String(error.message), 500))
  return { code, message, value, cause: undefined, path }
}
