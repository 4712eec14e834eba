import type { StandardJSONSchemaV1 } from '@standard-schema/spec'
import * as t from 'io-ts'
import { withFallback } from 'io-ts-types/lib/withFallback.js'
import * as C from 'polycodec'
import { toJsonSchema, toOpenApi, withJsonSchema } from 'polycodec/schema'
import { describe, expect, test } from 'vitest'
import { agrees, schemaOf } from './ajv.js'

const opaque = <A>(codec: t.Type<A>) => new t.Type('Opaque', codec.is, codec.validate, codec.encode)
const string = { type: 'string' }

describe('jsonSchema', () => {
  test('is laid over what is derived', () => {
    expect(schemaOf(C.annotate(t.string, { jsonSchema: { format: 'email' } }))).toEqual({ ...string, format: 'email' })
    const whole = { jsonSchema: { type: 'integer', minimum: 0 } }
    expect(schemaOf(C.annotate(t.number, whole))).toEqual(whole.jsonSchema)
    expect(schemaOf(C.annotate(t.union([t.number, t.string]), whole))).toEqual(whole.jsonSchema)
  })

  test('stands alone where nothing can be derived', () => {
    expect(schemaOf(C.annotate(opaque(t.string), { jsonSchema: {} }))).toEqual({})
    const Named = C.struct({ a: opaque(t.string) }, { name: 'Named' })
    expect(schemaOf(C.annotate(C.array(Named), { jsonSchema: { type: 'array' } }))).toEqual({ type: 'array' })
    expect(() => toJsonSchema(C.annotate(C.array(Named), { jsonSchema: { minItems: 1 } }))).toThrow('[].a: cannot')
  })

  test('makes room for a tag or a prefix', () => {
    const jsonSchema = { type: 'object', properties: { a: string }, required: ['a'], additionalProperties: false }
    const Part = C.annotate(opaque(C.struct({ a: t.string }, { unknownKeys: 'reject' })), { jsonSchema })
    agrees(
      C.taggedUnion('type', { part: Part }),
      [{ type: 'part', a: '' }],
      [{ type: 'part' }, { type: 'part', a: '', b: 1 }],
    )
    agrees(C.struct({ part: C.flatten(Part, { prefix: 'p_' }) }), [{ p_a: '', b: 1 }], [{ a: '' }, { p_a: '', p_b: 1 }])
  })

  test('is translated for older dialects', () => {
    const Rate = C.annotate(t.number, {
      examples: [1, 2],
      jsonSchema: { exclusiveMinimum: 0, $comment: 'x', 'x-unit': '%' },
    })
    expect(toOpenApi({ Rate }, { version: '3.0' }).schemas).toEqual({
      Rate: { type: 'number', minimum: 0, exclusiveMinimum: true, example: 1, 'x-unit': '%' },
    })
  })

  test('is copied', () => {
    const notes = { jsonSchema: { enum: ['a'] } }
    expect(toJsonSchema(C.annotate(t.string, notes)).enum).not.toBe(notes.jsonSchema.enum)
  })
})

describe('errors', () => {
  test('name the path on the wire, and point to annotate', () => {
    const Owner = C.struct({ myPets: C.array(t.type({ born: opaque(t.string) })) }, { naming: 'snake_case' })
    const message =
      'my_pets[].born: cannot describe the io-ts codec "Opaque"; give it a schema with annotate(codec, { jsonSchema })'
    expect(() => toJsonSchema(Owner)).toThrow(C.DefinitionError)
    expect(() => toJsonSchema(Owner)).toThrow(message)
    expect(() => toOpenApi({ Owner })).toThrow(`Owner.${message}`)
  })

  test('for a codec without end', () => {
    const Itself = C.lazy('Itself', () => Itself)
    expect(() => toJsonSchema(Itself)).toThrow('refers to itself')
    // Vitest's getters for exports turn a stack overflow into `undefined`, so they are read beforehand.
    const { array, lazy, struct } = C
    const Tree = (item) => lazy('Tree', () => struct({ item, below: array(Tree(item)) }))
    expect(() => toJsonSchema(Tree(t.string))).toThrow('a new codec at each level')
  })

  test('for an unknown target or version', () => {
    expect(() => toJsonSchema(t.string, { target: 'draft-04' })).toThrow('target must be "draft-2020-12"')
    expect(() => toOpenApi({}, { version: '2.0' })).toThrow('version must be')
  })
})

describe('names', () => {
  const named = (name: string, part: t.Any) => C.struct({ part }, { name })

  test('two codecs with one name are told apart, unless they say the same', () => {
    const schema = schemaOf(C.tuple([named('A', t.string), named('A', t.number), named('A', t.string)]))
    expect(schema.prefixItems).toEqual(['A', 'A2', 'A'].map((name) => ({ $ref: `#/$defs/${name}` })))
  })

  test('also where they differ only in what they refer to', () => {
    const Both = C.tuple([named('A', named('B', t.string)), named('A', named('B', t.number))])
    const of = (part) => ({ part: { part } })
    agrees(Both, [[of(''), of(1)]], [[of(''), of('')]])
  })

  test.each(['a/b~c', 'Page<User> 100%', '名前', '#', '', 'constructor', '\ud800'])('%j can be referred to', (name) => {
    agrees(C.array(named(name, t.string)), [[{ part: '' }]], [[{ part: 1 }]])
    for (const key of Object.keys(toOpenApi({ [name]: t.string }).schemas)) expect(key).toMatch(/^[\w.-]+$/)
  })

  test('a description of one field stays with that field', () => {
    const Address = C.annotate(named('Address', t.string), { description: 'Postal' })
    const Order = C.struct({ old: C.annotate(Address, { deprecated: true }), now: Address })
    expect(schemaOf(Order)).toMatchObject({ $defs: { Address: { description: 'Postal' } } })
    expect(schemaOf(Order).properties).toEqual({
      old: { $ref: '#/$defs/Address', deprecated: true },
      now: { $ref: '#/$defs/Address' },
    })
    expect(toJsonSchema(Order, { target: 'draft-07' })).toMatchObject({
      properties: { old: { allOf: [{ $ref: '#/definitions/Address' }], deprecated: true } },
    })
  })

  test('given names come first, and are referred to', () => {
    const User = C.struct({ id: t.string })
    const { schemas } = toOpenApi({
      Team: C.struct({ other: named('User', t.number), lead: User }),
      User,
      Id: t.string,
      Same: User,
    })
    expect(Object.keys(schemas)).toEqual(['Team', 'User', 'Id', 'Same', 'User2'])
    expect(schemas.User).toEqual({ type: 'object', properties: { id: string }, required: ['id'] })
    expect(schemas.Same).toEqual({ $ref: '#/components/schemas/User' })
  })

  test('lazy, provide and view around a codec of the same name add no definition', () => {
    const Tree = C.lazy('Tree', () => C.struct({ below: C.array(Tree) }, { name: 'Tree' }))
    const { schemas } = toOpenApi({ Tree: C.provide(Tree, {}), Forest: C.array(C.view(Tree, 'public')) })
    expect(Object.keys(schemas)).toEqual(['Tree', 'Forest'])
  })

  test('recursion through a lazy member or a flattened part', () => {
    const Sum = C.taggedUnion('op', { one: C.struct({}), add: C.lazy('Add', () => C.struct({ of: C.array(Sum) })) })
    agrees(Sum, [{ op: 'add', of: [{ op: 'add', of: [{ op: 'one' }] }] }], [{ op: 'add', of: [{ op: 'add' }] }])
    const Chain = C.lazy('Chain', () =>
      C.struct({ next: C.optional(C.struct({ on: C.flatten(Chain, { prefix: '_' }) })) }),
    )
    agrees(Chain, [{ next: { _next: {} } }], [{ next: { _next: 1 } }])
  })
})

describe('withJsonSchema', () => {
  const Login = C.struct(
    { userId: C.coerce.int, pin: C.field(t.string, { writeOnly: true }), tries: C.withDefault(t.number, 3) },
    { naming: 'snake_case' },
  )
  const target = 'draft-07'

  test('gives a codec of ours, and leaves its argument alone', () => {
    const Body = withJsonSchema(Login)
    const value = { userId: 1, pin: '', tries: 3 }
    expect(Body['~standard'].validate({ user_id: '1', pin: '' })).toEqual({ value })
    expect(Body.fields).toBe(Login.fields)
    expect(schemaOf(C.array(Body))).toEqual(schemaOf(C.array(Login)))
    expect(withFallback(Body, value)['~standard'].validate(null)).toEqual({ value })
    expect(Login['~standard']).not.toHaveProperty('jsonSchema')
  })

  test('input is what validate reads, and output what it gives', () => {
    const { jsonSchema } = (withJsonSchema(Login) satisfies StandardJSONSchemaV1)['~standard']
    expect(jsonSchema.input({ target })).toMatchObject({ required: ['user_id', 'pin'] })
    expect(jsonSchema.output({ target: 'openapi-3.0' })).toEqual({
      type: 'object',
      properties: { userId: { type: 'number' }, pin: string, tries: { type: 'number' } },
      required: ['userId', 'pin', 'tries'],
    })
    expect(() => jsonSchema.input({ target: 'draft-04' })).toThrow('target must be')
  })

  test('the output of a union has its tag inside, whatever the layout', () => {
    const Tree = C.lazy('Tree', () =>
      C.taggedUnion('type', { fork: t.type({ of: t.array(Tree) }) }, { layout: 'wrapperArray' }),
    )
    expect(withJsonSchema(Tree)['~standard'].jsonSchema.output({ target })).toMatchObject({
      properties: { type: { const: 'fork' }, of: { items: { $ref: '#' } } },
    })
  })

  test('output throws where the value is not known to be JSON', () => {
    const { jsonSchema } = withJsonSchema(t.type({ at: C.isoDate }))['~standard']
    expect(() => jsonSchema.output({ target })).toThrow(C.DefinitionError)
  })
})

test('the decoded value has no computed field, but the further items of a tuple and a kept label', () => {
  const Event = C.taggedUnion('type', { start: C.struct({}) }, { keepLabel: 'label' })
  const row = C.tuple([t.string], { rest: C.coerce.number })
  const Log = C.struct({ row, event: Event, size: C.computed(t.number, () => 1) })
  const { properties } = withJsonSchema(Log)['~standard'].jsonSchema.output({ target: 'draft-2020-12' })
  expect(Object.keys(properties as object)).toEqual(['row', 'event'])
  expect(properties).toMatchObject({ row: { items: { type: 'number' } }, event: { properties: { label: {} } } })
})
