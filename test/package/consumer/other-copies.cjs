// A second installed polycodec and a second io-ts, as a plugin with dependencies of its own brings them.
const assert = require('node:assert/strict')
const t = require('io-ts')
const otherT = require('io-ts-copy')
const C = require('polycodec')
const Other = require('polycodec-copy')
const { decodeJson, encodeJson } = require('polycodec/json')
const otherJson = require('polycodec-copy/json')

assert.notEqual(Other.struct, C.struct)
assert.notEqual(otherT.Type, t.Type)

/** Often enough for the codec to be compiled. */
const always = (give, expected) => {
  for (let count = 0; count < 500; count++) assert.deepEqual(give(), expected)
}

const worksOrSaysWhy = (define, use, expected) => {
  try {
    const codec = define()
    always(() => use(codec), expected)
  } catch (error) {
    if (!(error instanceof C.DefinitionError)) throw error
    assert.match(error.message, /copy of polycodec/)
  }
}

const secret = (from) => from.struct({ password: from.field(t.string, { writeOnly: true }) })
const login = { id: 'a', password: 'secret' }

worksOrSaysWhy(
  () => C.union([Other.struct({ x: t.number }), Other.struct({ x: t.number, y: t.number })]),
  (codec) => codec.encode({ x: 1, y: 2 }),
  { x: 1, y: 2 },
)
worksOrSaysWhy(
  () => C.merge(t.type({ id: t.string }), secret(Other)),
  (codec) => codec.encode(login),
  { id: 'a' },
)
worksOrSaysWhy(
  () => C.array(otherJson.decimal),
  (codec) => encodeJson(codec)(decodeJson(codec)('[1.10]').right),
  '[1.10]',
)
worksOrSaysWhy(
  () => C.view(Other.struct({ id: Other.field(t.string, { views: ['admin'] }) }), 'admin'),
  (codec) => codec.encode({ id: 'a' }),
  { id: 'a' },
)
worksOrSaysWhy(
  () => C.provide(Other.struct({ tenant: Other.injected((env) => env.tenant) }), { tenant: 'acme' }),
  (codec) => codec.decode({}).right,
  { tenant: 'acme' },
)
worksOrSaysWhy(
  () => C.struct({ note: Other.optional(t.string) }),
  (codec) => codec.decode({}).right,
  {},
)
worksOrSaysWhy(
  () => C.array(Other.isoDate),
  (codec) => codec.decode(['never'])._tag,
  'Left',
)

const Login = C.fromIoTs(otherT.intersection([otherT.type({ id: otherT.string }), secret(C)]))
always(() => Login.encode(login), { id: 'a' })
always(() => Login.decode(login).right, login)
