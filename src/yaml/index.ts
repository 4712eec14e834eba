export type { TextInput } from '../text/input.js'
export { decodeYaml, type YamlOptions } from './decode.js'
export { encodeYaml } from './encode.js'
