export { type JsonSchema, type JsonSchemaOptions, toJsonSchema } from './json-schema.js'
export { type OpenApiOptions, toOpenApi } from './open-api.js'
export { type CodecWithJsonSchema, withJsonSchema } from './with-json-schema.js'
