import { type Dict, isDict } from '../../core/objects.js'
import { pointerToken } from '../../core/text.js'
import { InputError } from '../problem.js'

/** A value in a file, and the way to it. */
export interface Place {
  readonly value: unknown
  /** The path of the file, as messages show it. */
  readonly file: string
  /** The address that a `$ref` here is relative to. */
  readonly base: string
  readonly parent?: Place
  readonly key?: string
}

export type Warn = (at: Place, message: string) => void

const own = (holder: unknown, key: string): unknown =>
  typeof holder === 'object' && holder !== null && Object.hasOwn(holder, key) ? (holder as Dict)[key] : undefined

export const read = (place: Place, key: string): unknown => own(place.value, key)

export const urlOf = (reference: string, base: string): URL | undefined =>
  URL.canParse(reference, base) ? new URL(reference, base) : undefined

export const withoutHash = (url: URL): string => url.href.replace(/#.*/s, '')

/** An `$id` is the base for all below it. */
export const baseOf = (value: unknown, outer: string): string => {
  const id = own(value, '$id')
  const url = typeof id === 'string' ? urlOf(id, outer) : undefined
  return url ? withoutHash(url) : outer
}

export const child = (parent: Place, key: string): Place => {
  const value = read(parent, key)
  return { value, file: parent.file, base: baseOf(value, parent.base), parent, key }
}

export const pathOf = (place: Place): string[] => {
  const path: string[] = []
  for (let at: Place | undefined = place; at?.key !== undefined; at = at.parent) path.push(at.key)
  return path.reverse()
}

/** The file and the JSON pointer. */
export const where = (place: Place): string =>
  `${place.file}#${pathOf(place)
    .map((key) => `/${pointerToken(key)}`)
    .join('')}`

export const refuse = (at: Place, message: string): never => {
  throw new InputError(`${where(at)}: ${message}`)
}

/** The items of a keyword that holds a list. */
export const listAt = (place: Place, keyword: string): Place[] => {
  const list = child(place, keyword)
  if (list.value === undefined) return []
  return Array.isArray(list.value)
    ? list.value.map((_, index) => child(list, String(index)))
    : refuse(list, 'expected a list')
}

/** The entries of a keyword that holds an object. YAML reads one that is left empty as null. */
export const entriesAt = (place: Place, keyword: string): Array<[string, Place]> => {
  const table = child(place, keyword)
  if (table.value === undefined || table.value === null) return []
  return isDict(table.value)
    ? Object.keys(table.value).map((key) => [key, child(table, key)])
    : refuse(table, 'expected an object')
}
