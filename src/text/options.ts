import { DefinitionError } from '../core/errors.js'
import { quote, quoteAll } from '../core/text.js'

export type DuplicateKeys = 'last' | 'first' | 'reject'

export const DEFAULT_MAX_BYTES = 256 * 1024 * 1024

export const limitFrom = (name: string, given: number | undefined, otherwise: number): number => {
  if (given === undefined) return otherwise
  if (given >= 1 && Math.floor(given) === given) return given
  throw new DefinitionError(`${name} must be a whole number from 1 up, got ${quote(given)}`)
}

export const duplicateKeysFrom = (given: DuplicateKeys | undefined, otherwise: DuplicateKeys): DuplicateKeys => {
  const known = ['last', 'first', 'reject']
  if (given === undefined || known.includes(given)) return given ?? otherwise
  throw new DefinitionError(`duplicateKeys must be ${quoteAll(known)}, got ${quote(given)}`)
}

export const indentFrom = (given: number | undefined, least: number, otherwise: number): number => {
  if (given === undefined || (Number.isInteger(given) && given >= least && given <= 10)) return given ?? otherwise
  throw new DefinitionError(`indent must be a whole number from ${least} to 10, got ${quote(given)}`)
}
