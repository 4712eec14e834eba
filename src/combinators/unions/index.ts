export { match } from './match.js'
export type { HasMembers, IsUnit } from './types.js'
export { unit } from './unit.js'
