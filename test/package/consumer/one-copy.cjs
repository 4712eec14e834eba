// What goes wrong when `import` and `require` give two implementations. Node, Jest and the bundles all run this.
const assert = require('node:assert/strict')
const t = require('io-ts')

/** Each argument maps the specifiers of the entry points to what loading them gave. */
module.exports = (imported, required) => {
  for (const [specifier, entry] of Object.entries(imported)) {
    assert.equal(Object.keys(entry).sort().join(), Object.keys(required[specifier]).sort().join(), specifier)
    // Its own code exists twice, as fast-check does.
    if (specifier === 'polycodec/testing') continue
    for (const name of Object.keys(entry)) assert(entry[name] === required[specifier][name], `${name} exists twice`)
  }

  const { polycodec: C, 'polycodec/json': json } = imported
  const { polycodec: L, 'polycodec/json': otherJson, 'polycodec/yaml': yaml, 'polycodec/schema': schema } = required

  const Point = C.union([L.struct({ x: t.number }), L.struct({ x: t.number, y: t.number })])
  assert.equal(json.encodeJson(Point)({ x: 1, y: 2 }), '{"x":1,"y":2}')

  const Login = L.struct({
    password: L.field(t.string, { writeOnly: true }),
    balance: L.field(otherJson.decimal, { views: ['admin'] }),
    tenant: L.injected((env) => env.tenant),
  })
  const Logins = C.provide(C.view(C.array(Login), 'admin'), { tenant: 'acme' })
  const logins = json.decodeJson(Logins)('[{"password": "secret", "balance": 0.10000000000000000001}]').right
  assert.equal(logins[0].tenant, 'acme')
  assert.equal(json.encodeJson(Logins)(logins), '[{"balance":0.10000000000000000001}]')

  // The entry points share one core too.
  assert.equal(yaml.decodeYaml(json.int64)('9007199254740993').right, 9007199254740993n)
  assert.equal(schema.toJsonSchema(C.struct({ on: C.optional(t.boolean) })).properties.on.type, 'boolean')
  assert.throws(() => otherJson.encodeJson(json.decimal)('ten'), C.EncodeError)
}
