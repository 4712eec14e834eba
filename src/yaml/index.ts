export type { TextInput } from '../text/input.js'
export { decodeYaml, decodeYamlAll, type YamlOptions } from './decode-yaml.js'
export { encodeYaml } from './encode-yaml.js'
