export { extend, omit, partial, pick } from './derive.js'
export { applyPatch } from './patch/index.js'
export type { Derived, FieldName } from './types.js'
