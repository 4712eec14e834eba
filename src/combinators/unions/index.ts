export { match } from './match.js'
export type { HasMembers, IsUnit } from './union-types.js'
export { unit } from './unit.js'
