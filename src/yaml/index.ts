export type { TextInput } from '../text/input.js'
export { decodeYaml, decodeYamlAll, type YamlOptions } from './decode.js'
export { encodeYaml } from './encode.js'
