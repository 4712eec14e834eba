import * as C from 'polycodec'
import { describe, expect, test } from 'vitest'
import { faults, right } from '../helpers.js'
import { number, object, ref, text } from './cases.js'
import { accepts, workshop } from './workshop.js'

const { generate, command, write } = workshop()

const integer = { type: 'integer' }
const json = (schema: object) => ({ content: { 'application/json': { schema } } })
const tablesOf = (spec: object, ...flags: string[]) => generate(spec, 'spec.json', '--operations', ...flags).codecs
const rowOf = (post: object, schemas = {}, ...flags: string[]) =>
  tablesOf({ openapi: '3.0.3', paths: { '/': { post } }, components: { schemas } }, ...flags).operations['POST /']
const parameter = (given: object, ...flags: string[]) =>
  Object.values(rowOf({ parameters: [{ name: 'c', ...given }] }, {}, ...flags).parameters)[0]

describe('parameters are text, by their style', () => {
  const list = [{ type: 'array', items: integer }, [1, 2]]
  const point = [object({ x: integer, on: { type: 'boolean' } }), { x: 1, on: true }]
  const one = [integer, 1]

  test.each([
    ['path', 'simple', false, one, 'c=1'],
    ['path', 'simple', false, list, 'c=1,2'],
    ['path', 'simple', false, point, 'c=x,1,on,true'],
    ['path', 'simple', true, point, 'c=x=1,on=true'],
    ['path', 'label', false, one, 'c=.1'],
    ['path', 'label', false, list, 'c=.1,2'],
    ['path', 'label', true, list, 'c=.1.2'],
    ['path', 'label', true, point, 'c=.x=1.on=true'],
    ['path', 'matrix', false, one, 'c=;c=1'],
    ['path', 'matrix', false, point, 'c=;c=x,1,on,true'],
    ['path', 'matrix', true, list, 'c=;c=1;c=2'],
    ['path', 'matrix', true, point, 'c=;x=1;on=true'],
    ['query', undefined, undefined, list, 'c=1&c=2'],
    ['query', undefined, undefined, [list[0], [1]], 'c=1'],
    ['query', undefined, undefined, point, 'x=1&on=true'],
    ['query', 'form', false, list, 'c=1,2'],
    ['query', 'form', false, [list[0], []], 'c='],
    ['query', 'spaceDelimited', false, list, 'c=1 2'],
    ['query', 'pipeDelimited', false, list, 'c=1|2'],
    ['query', 'deepObject', true, point, 'c[x]=1&c[on]=true'],
    ['query', 'deepObject', true, [{ items: point[0] }, [point[1]]], 'c[0][x]=1&c[0][on]=true'],
    ['query', 'deepObject', true, [{ anyOf: [point[0], integer] }, 1], 'c=1'],
    ['header', undefined, undefined, list, 'c=1,2'],
    ['cookie', undefined, undefined, one, 'c=1'],
  ])('%s, %s, explode %s: %#', (location, style, explode, [schema, value], written) => {
    const codec = parameter({ in: location, style, explode, schema })
    const pairs = [...new URLSearchParams(written)]
    expect(right(codec.decode(pairs))).toEqual({ c: value })
    expect(codec.encode({ c: value })).toEqual(pairs)
  })

  test('from an object, a URLSearchParams or Headers, without the names that are not declared', () => {
    const query = parameter({ in: 'query', schema: list[0] })
    for (const input of [{ c: ['1', '2'], d: '' }, new URLSearchParams('c=1&d&c=2')])
      expect(right(query.decode(input))).toEqual({ c: [1, 2] })
    const header = parameter({ name: 'X-Ids', in: 'header', schema: list[0] })
    expect(right(header.decode(new Headers({ 'x-ids': '1, 2' })))).toEqual({ 'X-Ids': [1, 2] })
  })

  test('with content, as JSON', () => {
    const codec = parameter({ in: 'query', ...json(point[0]) })
    expect(right(codec.decode(codec.encode({ c: point[1] })))).toEqual({ c: point[1] })
    expect(faults(codec.decode({ c: '{' }))).toEqual(['invalid_type at /c'])
  })

  test('nothing is guessed', () => {
    const codec = parameter({ in: 'query', required: true, schema: { ...number, minimum: 1 } })
    for (const c of ['', ' 1', '0x10', '1e999', '9007199254740993', ['1', '2']])
      expect(faults(codec.decode({ c }))).toEqual(['invalid_type at /c'])
    expect([{ c: '0' }, {}, null, [1]].flatMap((input) => faults(codec.decode(input)))).toEqual([
      'invalid_value at /c',
      'missing_key at /c',
      'invalid_type at /',
      'invalid_type at /',
    ])
    const either = parameter({ in: 'path', schema: { oneOf: [integer, text] } })
    expect(['7', '007'].map((c) => right(either.decode({ c })).c)).toEqual([7, '007'])
    const words = parameter({ in: 'path', schema: { items: text } })
    expect(() => words.encode({ c: ['a,b'] })).toThrow(C.EncodeError)
  })

  test('--formats keeps every digit', () => {
    const codec = parameter({ in: 'path', schema: { ...integer, format: 'int64' } }, '--formats')
    expect(right(codec.decode({ c: '9007199254740993' }))).toEqual({ c: 9007199254740993n })
    expect(codec.encode({ c: 9007199254740993n })).toEqual([['c', '9007199254740993']])
  })
})

describe('a form', () => {
  const schema = object(
    { n: integer, meta: { additionalProperties: number }, tags: { items: text } },
    { required: ['n'] },
  )
  const encoding = { meta: { style: 'deepObject' }, tags: { style: 'deepObject' } }
  const formOf = (more = {}) =>
    rowOf({
      requestBody: { content: { 'application/x-www-form-urlencoded': { schema: { ...schema, ...more }, encoding } } },
    }).body.codec

  test('goes by its encoding, and keeps or refuses other names', () => {
    const sent = new URLSearchParams('n=1&meta[a]=2&tags[]=x&tags[]=y&more[b]=3')
    const value = { n: 1, meta: { a: 2 }, tags: ['x', 'y'], more: { b: '3' } }
    expect(right(formOf().decode(sent))).toEqual(value)
    expect(right(formOf().decode(formOf().encode(value)))).toEqual(value)
    expect(faults(formOf({ additionalProperties: false }).decode(sent))).toEqual(['unknown_key at /more'])
  })

  test('takes odd names for what they are', () => {
    const value = right(formOf().decode(new URLSearchParams(`n=1&meta[__proto__]=1&deep${'[a]'.repeat(20_000)}=`)))
    expect(Object.entries(value.meta)).toEqual([['__proto__', 1]])
  })
})

test('readOnly and writeOnly go by direction, in twins of the schemas that have them', () => {
  const schemas = {
    Id: { ...text, readOnly: true },
    User: object({ id: ref('Id'), password: { ...text, writeOnly: true } }),
    Team: object({ lead: ref('User'), parts: { items: ref('Team') } }, { required: ['lead'] }),
    Plain: object({ a: text }),
  }
  const post = { requestBody: json(ref('Team')), responses: { 200: json(ref('Team')), 400: json(ref('Plain')) } }
  const all = tablesOf({ openapi: '3.0.3', paths: { '/': { post } }, components: { schemas } })
  const { body, responses } = all.operations['POST /']
  expect([body.codec, responses[200], responses[400]]).toEqual([all.TeamInRequest, all.TeamInResponse, all.Plain])
  const teams = [{ password: '' }, { id: '' }].map((lead) => ({ lead, parts: [{ lead }] }))
  expect(teams.map((team) => accepts(body.codec, team))).toEqual([true, false])
  expect(teams.map((team) => accepts(responses[200], team))).toEqual([false, true])
})

test('a response has the codec of its JSON, of text or of nothing', () => {
  const { responses } = rowOf({
    responses: {
      200: {
        content: { 'application/json; charset=utf-8': { schema: text }, 'application/x+json': { schema: number } },
      },
      204: { description: 'Done' },
      '4XX': { content: { 'text/plain': {} } },
      default: { content: { 'image/png': {} } },
    },
  })
  const taken = Object.values(responses).map((codec) => ['', 1, undefined].filter((value) => accepts(codec, value)))
  expect(Object.keys(responses)).toEqual(['200', '204', '4XX', 'default'])
  expect(taken).toEqual([['', 1], [undefined], [''], ['', 1, undefined]])
})

test('Swagger 2, where it is the default as there are no definitions', () => {
  const ids = { name: 'ids', in: 'query', type: 'array', items: integer, collectionFormat: 'pipes', required: true }
  const put = { operationId: 'put', parameters: [{ name: 'b', in: 'body', schema: object({ a: text }) }] }
  const post = {
    operationId: 'put',
    parameters: [{ name: 'n', in: 'formData', ...integer }],
    responses: { 200: { schema: text } },
  }
  const paths = { '/': { parameters: [{ $ref: '#/parameters/ids' }], put, post } }
  const { codecs, warnings } = generate({ swagger: '2.0', parameters: { ids }, paths })
  const { put: first, 'POST /': second } = codecs.operations
  expect(warnings).toEqual([expect.stringContaining('the operationId "put" is taken, so this one is "POST /"')])
  expect(first).toMatchObject({ method: 'PUT', path: '/', body: { mediaType: 'application/json', required: false } })
  expect(right(first.parameters.query.decode({ ids: '1|2' }))).toEqual({ ids: [1, 2] })
  expect(faults(first.body.codec.decode({}))).toEqual(['missing_key at /a'])
  expect(right(second.body.codec.decode({ n: '1' }))).toEqual({ n: 1 })
  expect(second.responses[200]).toBe(codecs.POSTResponse200)
})

test('OpenAPI 3.2: more methods, the whole query string, shared media types, and webhooks', () => {
  const form = { 'application/x-www-form-urlencoded': { schema: object({ n: integer }) } }
  const query = { parameters: [{ name: 'q', in: 'querystring', content: form }] }
  const COPY = { responses: { 200: { content: { 'application/json': { $ref: '#/components/mediaTypes/N' } } } } }
  const { operations, webhooks } = tablesOf({
    openapi: '3.2.0',
    $self: 'https://example.invalid/api.json',
    paths: { '/': { query, additionalOperations: { COPY } } },
    webhooks: { ping: { post: { operationId: 'ping', requestBody: json(text) } } },
    components: {
      mediaTypes: { N: { schema: { $ref: 'api.json#/components/schemas/N', minimum: 1 } } },
      schemas: { N: integer },
    },
  })
  expect(right(operations['QUERY /'].parameters.query.decode({ n: '1' }))).toEqual({ n: 1 })
  expect([1, 0, 1.5].map((n) => accepts(operations['COPY /'].responses[200], n))).toEqual([true, false, false])
  expect(webhooks.ping).toMatchObject({ method: 'POST', name: 'ping' })
})

test.each([
  [{ type: 'string' }, '--operations needs Swagger or OpenAPI'],
  [
    { openapi: '3.1.0', paths: { '/': { get: { parameters: [{ in: 'query' }] } } } },
    'parameters/0/name: expected a string',
  ],
  [{ openapi: '3.1.0', paths: { '/': { $ref: '#/paths/~1' } } }, 'this reference leads back to itself'],
  [{ openapi: '3.1.0', paths: { '/': { get: { responses: { 200: 'OK' } } } } }, '200: expected an object, got "OK"'],
])('a bad spec is refused: %#', (spec, message) => {
  expect(command('generate', write('spec.json', spec), '--operations')).toMatchObject({
    status: 1,
    err: expect.stringContaining(message),
  })
})
