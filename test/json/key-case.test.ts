import * as C from 'polycodec'
import { bigInteger, decodeJson } from 'polycodec/json'
import { expect, test } from 'vitest'
import { right } from '../helpers.js'

test('digits are found under keys in any case, behind a prefix and inside a jsonString', () => {
  const Id = C.struct({ id: bigInteger })
  const Both = C.struct({ flat: C.flatten(Id, { prefix: 'p_' }), text: C.jsonString(Id) })
  const decode = decodeJson(C.configure(Both, { ignoreKeyCase: true }))
  expect(right(decode('{"P_ID": 12345678901234567891, "Text": "{\\"ID\\": 12345678901234567893}"}'))).toEqual({
    flat: { id: 12345678901234567891n },
    text: { id: 12345678901234567893n },
  })
})
