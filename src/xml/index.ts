export type { TextInput } from '../text/input.js'
export { decodeXml, type XmlOptions } from './decode.js'
export { encodeXml } from './encode.js'
