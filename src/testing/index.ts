export { type ArbitraryOptions, arbitrary } from './arbitrary.js'
export { checkLaws, type LawOptions } from './check-laws.js'
