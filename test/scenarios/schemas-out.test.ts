import { Validator } from '@seriousme/openapi-schema-validator'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { toJsonSchema, toOpenApi, withJsonSchema } from 'polycodec/schema'
import { expect, test } from 'vitest'

test('49: a type’s structure as JSON, recursion included', () => {
  type Category = { name: string; children: Category[] }
  const Category: C.Codec<Category> = C.lazy('Category', () =>
    C.struct({ name: t.string, children: C.array(Category) }),
  )
  expect(toJsonSchema(Category)).toStrictEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'Category',
    type: 'object',
    properties: { name: { type: 'string' }, children: { type: 'array', items: { $ref: '#' } } },
    required: ['name', 'children'],
  })
  expect(withJsonSchema(C.array(Category))['~standard'].jsonSchema.input({ target: 'draft-07' })).toMatchObject({
    items: { $ref: '#/definitions/Category' },
    definitions: { Category: { properties: { children: { items: { $ref: '#/definitions/Category' } } } } },
  })
})

test.each(['3.0', '3.1'] as const)(
  '50: OpenAPI %s has the real labels and a required tag in each member',
  async (version) => {
    const Notice = C.taggedUnion(
      'channel',
      { sms: C.struct({ number: t.string }), email: t.type({ address: t.string }) },
      { labels: { sms: ['SMS', 'TEXT'], email: ['EMAIL', 'MAIL'] } },
    )
    const components = toOpenApi({ Notice }, { version })
    const [sms, email] = ['#/components/schemas/NoticeSms', '#/components/schemas/NoticeEmail']
    expect(components.schemas).toStrictEqual({
      Notice: {
        oneOf: [{ $ref: sms }, { $ref: email }],
        discriminator: { propertyName: 'channel', mapping: { SMS: sms, TEXT: sms, EMAIL: email, MAIL: email } },
      },
      NoticeSms: {
        type: 'object',
        properties: { channel: { type: 'string', enum: ['SMS', 'TEXT'] }, number: { type: 'string' } },
        required: ['channel', 'number'],
      },
      NoticeEmail: {
        type: 'object',
        properties: { channel: { type: 'string', enum: ['EMAIL', 'MAIL'] }, address: { type: 'string' } },
        required: ['channel', 'address'],
      },
    })
    const document = { openapi: `${version}.0`, info: { title: 'Notices', version: '1' }, paths: {}, components }
    expect(await new Validator().validate(document)).toEqual({ valid: true })
  },
)
