import type { Cell } from '../meaning/cell.js'
import type { Row } from '../recipes/operation-rows.js'
import { docComment, literal, object, objectType, typeKey, valueKey } from './print-syntax.js'

/** The type and the value of a part of the table, which are printed side by side so that they agree. */
interface Part {
  readonly type: string
  readonly value: string
  readonly comment?: string
}

const constant = (value: string | boolean): Part => ({ type: literal(value), value: literal(value) })

/** A status is a number, as `Response.status` is. */
const isNumber = (key: string): boolean => /^[1-9]\d\d$/.test(key)

const record = (entries: ReadonlyArray<readonly [string, Part | undefined]>): Part => {
  const given = entries.flatMap(([key, part]) => (part ? [{ key, ...part }] : []))
  const types = given.map(
    ({ key, type, comment = '' }) => `${comment}readonly ${isNumber(key) ? key : typeKey(key)}: ${type}`,
  )
  const values = given.map(({ key, value }) => `${isNumber(key) ? key : valueKey(key)}: ${value}`)
  return { type: given.length === 0 ? '{}' : objectType(types), value: object(values) }
}

/** The tables `operations` and `webhooks`. Their types are written out, as inferred ones outgrow a declaration file. */
export const printTables = (rows: ReadonlyArray<Row>, nameOf: (cell: Cell) => string): string[] => {
  const codec = (cell: Cell): Part => ({ type: `typeof ${nameOf(cell)}`, value: nameOf(cell) })
  const codecs = (cells: ReadonlyMap<string, Cell>): Part => record([...cells].map(([key, cell]) => [key, codec(cell)]))

  const ofRow = ({ table, method, path, parameters, body, responses, ...notes }: Row): Part => ({
    comment: docComment(notes),
    ...record([
      ['method', constant(method)],
      [table === 'webhooks' ? 'name' : 'path', constant(path)],
      ['parameters', codecs(parameters)],
      [
        'body',
        body &&
          record([
            ['mediaType', constant(body.mediaType)],
            ['required', constant(body.required)],
            ['codec', codec(body.cell)],
            ['alternatives', body.alternatives.size > 0 ? codecs(body.alternatives) : undefined],
          ]),
      ],
      ['responses', codecs(responses)],
    ]),
  })

  return [...new Set(rows.map(({ table }) => table))].map((name) => {
    const { type, value } = record(rows.filter(({ table }) => table === name).map((row) => [row.id, ofRow(row)]))
    return `export const ${name}: ${type} = ${value}`
  })
}
