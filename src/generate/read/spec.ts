import { parse } from 'node:path'
import { isDict } from '../../core/objects.js'
import { InputError, show } from '../problem.js'
import { child, entriesAt, type Place, read, refuse } from './place.js'

export interface Dialect {
  readonly family: 'swagger' | 'openapi' | 'json-schema'
  /** Before JSON Schema 2019-09, a `$ref` hides the keywords beside it. */
  readonly refStandsAlone: boolean
}

export interface Named {
  readonly name: string
  readonly place: Place
}

export interface Spec {
  readonly dialect: Dialect
  readonly schemas: ReadonlyArray<Named>
}

const SHAPING = 'type properties additionalProperties patternProperties required items prefixItems enum const'
const COMPOSING = '$ref allOf anyOf oneOf'

const tableAt = (place: Place, keyword: string): Named[] =>
  entriesAt(place, keyword).map(([name, schema]) => ({ name, place: schema }))

/** The name of a schema that is a whole file. */
export const nameOfFile = (root: Place): string => {
  const title = read(root, 'title')
  return typeof title === 'string' && title.trim() !== '' ? title : parse(root.file).name.replace(/\.schema$/, '')
}

const versionOf = (root: Place, keyword: string, known: RegExp): string => {
  const place = child(root, keyword)
  // YAML reads an unquoted 2.0 as a number.
  const version = typeof place.value === 'string' || typeof place.value === 'number' ? String(place.value) : ''
  return known.test(version)
    ? version
    : refuse(place, `expected Swagger 2.0, OpenAPI 3.0 or OpenAPI 3.1, got the version ${show(place.value)}`)
}

const some = (schemas: Named[], root: Place, pointer: string): Named[] => {
  if (schemas.length > 0) return schemas
  throw new InputError(`${root.file}: there are no schemas under ${pointer}; those written inside paths have no name`)
}

/** Which kind of spec a file is, and the schemas that it names. */
export const specOf = (root: Place): Spec => {
  if (!isDict(root.value)) throw new InputError(`${root.file}: expected a spec, which is an object`)
  if (read(root, 'swagger') !== undefined) {
    versionOf(root, 'swagger', /^2(\.0)?$/)
    const schemas = some(tableAt(root, 'definitions'), root, '#/definitions')
    return { dialect: { family: 'swagger', refStandsAlone: true }, schemas }
  }
  if (read(root, 'openapi') !== undefined) {
    const version = versionOf(root, 'openapi', /^3($|\.[01]($|\.))/)
    const schemas = some(tableAt(child(root, 'components'), 'schemas'), root, '#/components/schemas')
    return { dialect: { family: 'openapi', refStandsAlone: !version.startsWith('3.1') }, schemas }
  }
  const draft = read(root, '$schema')
  const isSchema = `${SHAPING} ${COMPOSING}`.split(' ').some((keyword) => read(root, keyword) !== undefined)
  const schemas = [
    ...tableAt(root, 'definitions'),
    ...tableAt(root, '$defs'),
    ...(isSchema ? [{ name: nameOfFile(root), place: root }] : []),
  ]
  if (schemas.length === 0) {
    const keys = '"swagger", "openapi", "definitions", "$defs" or "type"'
    throw new InputError(`${root.file}: expected Swagger, OpenAPI or JSON Schema, but there is no key such as ${keys}`)
  }
  const refStandsAlone = typeof draft === 'string' && /draft-0\d/.test(draft)
  return { dialect: { family: 'json-schema', refStandsAlone }, schemas }
}
