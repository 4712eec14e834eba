import type { Options } from '../generate-options.js'
import { show } from '../input-error.js'
import type { Dialect } from '../read/spec.js'
import { child, entriesAt, listAt, type Place, read, refuse, type Warn } from '../read/spec-place.js'
import { boundsOf, flagsFor, patternCheck } from './bounds.js'
import {
  ANYTHING,
  type Cell,
  type Check,
  cellOf,
  KINDS,
  type Kind,
  type Notes,
  type Plain,
  type Property,
} from './cell.js'
import { conditionsOf, isCondition } from './conditions.js'
import { formatOf } from './formats.js'

export interface Reader {
  readonly dialect: Dialect
  readonly options: Options
  /** The schemas whose conditions have a fault, and so are left out. */
  readonly unreadable: ReadonlySet<unknown>
  readonly warn: Warn
  readonly cellAt: (place: Place) => Cell
  /** The schema at the end of a chain of bare references. */
  readonly resolve: (place: Place) => Place
}

const CONDITIONS = ['not', 'if', 'contains', 'dependencies', 'dependentRequired', 'dependentSchemas']
const UNCHECKED = ['$recursiveRef', 'extends', 'disallow', 'divisibleBy']

/** Whether a schema with no `type` takes values of any kind, as the specification says. */
export const isLiteral = (schema: Place, { exact }: Options): boolean => exact === true || isCondition(schema)

const ABOUT: Readonly<Record<string, ReadonlyArray<string>>> = {
  object: ['properties', 'required', 'additionalProperties', 'patternProperties', 'propertyNames'],
  array: ['items', 'prefixItems'],
}

const BOUNDS = /^(min|max|exclusiveM(in|ax))(imum|Length|Items|Properties)$|^(multipleOf|pattern|uniqueItems)$/
const OTHERS = ['type', 'enum', 'const', 'allOf', 'anyOf', 'oneOf', 'discriminator', 'unevaluatedProperties']
const BINDING = new Set([
  ...OTHERS,
  ...CONDITIONS,
  'unevaluatedItems',
  '$dynamicRef',
  ...UNCHECKED,
  ...Object.values(ABOUT).flat(),
])

/** The keywords of a schema that have a say in which values match, other than `$ref` and `nullable`. */
export const bindingKeywords = (schema: Place): string[] =>
  Object.keys(schema.value as object).filter((keyword) => BINDING.has(keyword) || BOUNDS.test(keyword))

export const notesOf = (schema: Place): Notes => {
  const description = read(schema, 'description')
  return {
    description: typeof description === 'string' ? description : undefined,
    deprecated: read(schema, 'deprecated') === true,
  }
}

const typesOf = (schema: Place, warn: Warn): Partial<Plain> => {
  const place = child(schema, 'type')
  if (place.value === undefined) return {}
  if (place.value === 'file') {
    warn(place, 'a file is no JSON value, so anything is accepted')
    return {}
  }
  // YAML reads an unquoted null as the value.
  const names = (Array.isArray(place.value) ? place.value : [place.value]).map((name) => name ?? 'null')
  const unknown = names.find((name) => name !== 'integer' && !KINDS.includes(name))
  if (unknown !== undefined) refuse(place, `unknown type ${show(unknown)}, expected ${KINDS.join(', ')} or integer`)
  return {
    kinds: KINDS.filter((kind) => names.includes(kind) || (kind === 'number' && names.includes('integer'))),
    integer: names.includes('integer') && !names.includes('number'),
  }
}

const requiredOf = (schema: Place, warn: Warn): string[] => {
  const place = child(schema, 'required')
  if (place.value === true) warn(place, 'this is ignored: "required" is a list of names, on the object that has them')
  if (typeof place.value === 'boolean' || place.value === null) return []
  return listAt(schema, 'required').map((name) =>
    typeof name.value === 'object' ? refuse(name, `expected a name, got ${show(name.value)}`) : String(name.value),
  )
}

const optionalCell = (schema: Place, keyword: string, { cellAt }: Reader): Cell | undefined =>
  read(schema, keyword) === undefined ? undefined : cellAt(child(schema, keyword))

/** What holds for the keys that `properties` does not name. */
const othersOf = (schema: Place, names: string[], reader: Reader): Partial<Plain> => {
  const otherProperties = optionalCell(schema, 'additionalProperties', reader)
  const keys = optionalCell(schema, 'propertyNames', reader)
  const given = entriesAt(schema, 'patternProperties')
  const patterns = given.flatMap(([source, place]) => {
    const flags = flagsFor(source, place, reader.warn)
    return flags === undefined ? [] : [[source, flags, reader.cellAt(place)] as const]
  })
  // Where a pattern cannot be read, there is no telling which keys are additional.
  const others = patterns.length === given.length ? otherProperties : undefined
  const [first] = patterns
  if (first === undefined) return { otherProperties: others, keys }
  const closed = others !== undefined && read(schema, 'additionalProperties') === false
  if (closed && patterns.length === 1 && names.length === 0 && keys === undefined) {
    const key: Plain = {
      ...ANYTHING,
      kinds: ['string'],
      implied: ['string'],
      checks: [patternCheck(first[0], first[1])],
    }
    return { otherProperties: first[2], keys: cellOf(schema, key) }
  }
  const args = others ? [patterns, names, others] : [patterns]
  return { keys, checks: [{ on: 'object', name: 'patternProperties', args }] }
}

const directionOf = (property: Place): Property['only'] => {
  if (read(property, 'readOnly') === true) return 'response'
  return read(property, 'writeOnly') === true ? 'request' : undefined
}

const objectOf = (schema: Place, reader: Reader): Partial<Plain> & Pick<Plain, 'properties' | 'required'> => {
  const { family, refStandsAlone } = reader.dialect
  const properties = new Map(
    entriesAt(schema, 'properties').map(([name, place]) => {
      const own = directionOf(place)
      const oneWay = own !== undefined && family === 'openapi' && refStandsAlone && !reader.options.exact
      const only = own ?? directionOf(reader.resolve(place))
      const { description, deprecated } = notesOf(place)
      return [name, { description, deprecated, cell: reader.cellAt(place), only, oneWay }]
    }),
  )
  const required = new Set(requiredOf(schema, reader.warn))
  const { otherProperties, keys, checks = [] } = othersOf(schema, [...properties.keys()], reader)
  // Most schemas are no objects, and can share their empty tables.
  return {
    properties: properties.size > 0 ? properties : ANYTHING.properties,
    required: required.size > 0 ? required : ANYTHING.required,
    otherProperties,
    keys,
    checks,
  }
}

const arrayOf = (schema: Place, reader: Reader): Pick<Plain, 'firstItems' | 'otherItems'> => {
  const [first, others] = Array.isArray(read(schema, 'items')) ? ['items', 'additionalItems'] : ['prefixItems', 'items']
  return { firstItems: listAt(schema, first).map(reader.cellAt), otherItems: optionalCell(schema, others, reader) }
}

/** What a schema says by itself, apart from its enum and the schemas that it is composed of. */
export const plainOf = (schema: Place, given: Reader): Plain => {
  let loose = false
  const warn: Warn = (at, message) => {
    loose = true
    given.warn(at, message)
  }
  const reader = { ...given, warn }
  for (const keyword of UNCHECKED.filter((name) => read(schema, name) !== undefined))
    reader.warn(child(schema, keyword), `"${keyword}" is not checked, so the codec accepts more than the schema`)
  const object = objectOf(schema, reader)
  const checks: Check[] = [...boundsOf(schema, reader.warn), ...(object.checks ?? [])]
  const isAbout = (kind: Kind): boolean =>
    checks.some(({ on }) => on === kind) ||
    (ABOUT[kind] ?? []).some((keyword) => {
      const value = read(schema, keyword)
      return value !== undefined && !(keyword === 'required' && typeof value === 'boolean')
    })
  const types = typesOf(schema, reader.warn)
  const format = formatOf(schema, reader.options)
  const isUnreadable = reader.unreadable.has(schema.value)
  const conditions = isUnreadable ? [] : conditionsOf(schema, reader.cellAt)
  const implied = KINDS.filter(isAbout)
  const { firstItems, otherItems } = arrayOf(schema, reader)
  // Written out, as spreading so many objects takes a large spec seconds.
  return {
    form: 'plain',
    kinds: types.kinds ?? (implied.length > 0 && isLiteral(schema, reader.options) ? KINDS : undefined),
    integer: types.integer,
    properties: object.properties,
    required: object.required,
    otherProperties: object.otherProperties,
    keys: object.keys,
    firstItems,
    otherItems,
    formatted: format.formatted,
    conversion: format.conversion,
    checks: [...checks, ...format.checks, ...conditions],
    implied,
    loose: loose || isUnreadable,
  }
}
