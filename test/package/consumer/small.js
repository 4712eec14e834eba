// Uses little, so that a bundle of it shows what drops out.
import assert from 'node:assert/strict'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { encodeJson } from 'polycodec/json'

const Pet = C.taggedUnion('type', { dog: C.struct({ name: t.string }) })
const text = '{"type":"dog","name":"Rex"}'

// Often enough for the codec to turn hot.
for (let count = 0; count < 1000; count++) assert.equal(encodeJson(Pet)(Pet.decode(JSON.parse(text)).right), text)
