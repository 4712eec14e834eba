export { decodeJson, type JsonOptions } from './decode.js'
export { encodeJson } from './encode.js'
export { decimal, int64, rawJson } from './exact.js'
export { decodeLines } from './lines.js'
