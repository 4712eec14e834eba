import type * as t from 'io-ts'
import { formatPath } from '../core/text.js'
import { readError } from '../interop/context.js'

/**
 * Errors as text, one line each. It also takes the errors of plain io-ts codecs.
 *
 * @example
 * pipe(Owner.decode(body), E.mapLeft(C.formatErrors))
 * // pets[2].type: unknown tag "dgo", expected "dog" or "cat"; did you mean "dog"?
 */
export const formatErrors = (errors: ReadonlyArray<t.ValidationError>): string =>
  errors
    .map(readError)
    .map(({ path, message }) => `${formatPath(path)}: ${message}`)
    .join('\n')
