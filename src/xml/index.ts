export type { TextInput } from '../text/input.js'
export { decodeXml, type XmlOptions } from './decode-xml.js'
export { encodeXml } from './encode-xml.js'
