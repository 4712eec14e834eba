// biome-ignore-all lint/suspicious/noThenProperty: the keyword of JSON Schema
import { closed, number, object, ref, text } from './cases.js'

const kind = (label: string, more: object = {}, extras: object = {}) =>
  object({ kind: { const: label }, ...more }, extras)
const loose = (label: string) => kind(label, { [label]: text }, { required: [label] })
const discriminator = { propertyName: 'kind' }
const long = { type: 'integer', format: 'int64', minimum: 0 }
const json = (schema: object) => ({ content: { 'application/json': { schema } } })
const moment = { ...text, format: 'date-time' }

/** An API that needs every helper of the generated code, and has schemas with the names of globals. */
export const SAMPLE = {
  openapi: '3.1.0',
  paths: {
    '/pets/{id}': {
      put: {
        operationId: 'pets/put',
        parameters: [
          { name: 'id', in: 'path', schema: long },
          { name: 'filter', in: 'query', style: 'deepObject', schema: object({ ids: { items: number } }) },
          { name: 'X-Mode', in: 'header', schema: { enum: ['a', 'b'] } },
        ],
        requestBody: { content: { 'application/x-www-form-urlencoded': { schema: ref('Dog') } } },
        responses: { 200: json(ref('Pet')), 204: {}, default: json(ref('Error')) },
      },
    },
  },
  components: {
    schemas: {
      Dog: kind('dog', { name: text, id: { ...long, readOnly: true }, born: moment }),
      Cat: kind(
        'cat',
        { name: text, photo: { ...text, format: 'byte', maxLength: 9 } },
        { required: ['kind', 'name'] },
      ),
      Pet: { oneOf: [ref('Dog'), ref('Cat')], discriminator },
      Tree: { oneOf: [kind('leaf', { name: text }), kind('fork', { name: text, parts: { items: ref('Tree') } })] },
      Nested: { oneOf: [kind('a'), { ...kind('b'), oneOf: ['x', 'y'].map((sub) => object({ sub: { const: sub } })) }] },
      OneLoose: { oneOf: [loose('a'), kind('b')], discriminator },
      TwoLoose: { oneOf: [loose('a'), loose('b')], discriminator },
      Deduced: { oneOf: [closed({ a: text }), closed({ b: { enum: [1, 2] } })] },
      Counted: { oneOf: [object({ a: moment }), object({ b: true })] },
      Conditional: {
        ...object({ kind: { enum: ['a', 'b'] }, at: moment }),
        if: { properties: { kind: { const: 'a' } } },
        then: object({ n: number }),
        not: { required: ['x'] },
        dependentRequired: { p: ['q'] },
        dependentSchemas: { r: { required: ['s'] } },
      },
      Keys: {
        properties: { a: text, never: false },
        patternProperties: { '^x': text },
        propertyNames: { pattern: '.' },
        minProperties: 1,
        maxProperties: 9,
        unevaluatedProperties: false,
      },
      Items: {
        prefixItems: [text, { type: ['number', 'null'] }],
        minItems: 1,
        contains: text,
        maxContains: 2,
        unevaluatedItems: false,
      },
      Untyped: { not: { const: 1 } },
      Extras: object({ a: text }, { additionalProperties: text, required: [] }),
      ...Object.fromEntries(
        ['Error', 'Response', 'File', 'Object', 'Array', 'Date', 'Map', 'Symbol', 'Promise', 'Record', 'C'].map(
          (name) => [name, object({ message: text, at: moment })],
        ),
      ),
    },
  },
}
