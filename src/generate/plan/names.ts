import { type Place, pathOf } from '../read/place.js'
import { nameOfFile } from '../read/spec.js'

/** Capitals inside a word stay, so `HTTPError` and `pet_ID` are still recognised. */
export const pascalCase = (text: string): string => {
  const words = text.normalize('NFC').match(/(?:(?=\p{ID_Continue})[\p{L}\p{M}\p{Nd}])+/gu) ?? []
  const name = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join('')
  return /^\p{ID_Start}/u.test(name) ? name : `Schema${name}`
}

const TABLES = new Set(['definitions', '$defs', 'schemas'])
const SILENT = /^(properties|allOf|anyOf|oneOf|enum|const|\d+)$/
const WORDS: ReadonlyMap<string, string> = new Map([
  ['items', 'item'],
  ['additionalProperties', 'value'],
])

export const isInTable = ({ parent }: Place): boolean =>
  TABLES.has(parent?.key ?? '') && parent?.parent?.key !== 'properties'

/** A name for a schema that has none, from the way to it: `PetTagsItem`. */
export const nameFromPlace = (place: Place): string => {
  let owner = place
  while (owner.parent && !isInTable(owner)) owner = owner.parent
  const below = pathOf(place)
    .slice(pathOf(owner).length)
    .filter((key) => !SILENT.test(key))
  return pascalCase([owner.key ?? nameOfFile(owner), ...below.slice(-3).map((key) => WORDS.get(key) ?? key)].join(' '))
}

/** Hands out each name once. Later takers get a number. */
export class Names {
  private readonly counts = new Map<string, number>()

  has(name: string): boolean {
    return this.counts.has(name)
  }

  take(wanted: string): string {
    let [name, count] = [wanted, this.counts.get(wanted) ?? 1]
    while (this.counts.has(name)) name = `${wanted}_${++count}`
    this.counts.set(name, 1).set(wanted, count)
    return name
  }
}
