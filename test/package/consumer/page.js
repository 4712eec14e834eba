import * as t from 'io-ts'
import * as C from 'polycodec'
import { decodeJson, encodeJson, int64 } from 'polycodec/json'

const Pets = C.array(C.taggedUnion('type', { dog: C.struct({ id: int64 }), cat: t.type({ lives: t.number }) }))
const text = '[{"type":"dog","id":9007199254740993},{"type":"cat","lives":9}]'

// Often enough for the codec to turn hot.
const written = new Set(
  Array.from({ length: 1000 }, () => encodeJson(Pets)(decodeJson(Pets)(new TextEncoder().encode(text)).right)),
)

const evalAllowed = () => {
  try {
    return new Function('return true')()
  } catch {
    return false
  }
}

const output = document.body.appendChild(document.createElement('output'))
output.textContent = JSON.stringify({
  roundTrips: written.size === 1 && written.has(text),
  report: C.formatErrors(decodeJson(Pets)('[{"type":"cat","lives":"9"}]').left),
  evalAllowed: evalAllowed(),
})
