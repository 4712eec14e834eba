import type * as t from 'io-ts'
import type { DecodeError, DecodeErrors, ErrorCode, Key } from '../core/errors.js'
import { type Failure, type Fault, mapFaults, truncate } from '../core/failure.js'
import { contextAlong } from '../interop/context.js'

/** Where the errors of one failure come from: the input, the io-ts context at it, and the length of its path. */
interface Origin {
  readonly input: unknown
  readonly context: t.Context
  readonly depth: number
}

/** What could hold input sits behind getters, where neither `JSON.stringify` nor a logger finds it. */
class ReportedError implements DecodeError {
  declare readonly path: ReadonlyArray<Key>
  declare readonly code: ErrorCode
  declare readonly message: string
  readonly #fault: Fault
  readonly #origin: Origin

  constructor(fault: Fault, path: ReadonlyArray<Key>, origin: Origin) {
    this.path = path
    this.code = fault.code
    this.message = fault.message
    this.#fault = fault
    this.#origin = origin
  }

  get value(): unknown {
    return this.#fault.value
  }

  get cause(): unknown {
    return this.#fault.cause
  }

  get context(): t.Context {
    const { context, input, depth } = this.#origin
    return contextAlong(context, input, this.path.slice(depth))
  }
}

/** The errors that users see. `context` and `base` lead to `input`. */
export const errorsOf = (
  failure: Failure,
  limit: number,
  input: unknown,
  context: t.Context,
  base: Key[],
): DecodeErrors => {
  const origin = { input, context, depth: base.length }
  return mapFaults(
    truncate(failure, limit, input),
    limit + 1,
    base,
    (fault, path) => new ReportedError(fault, path, origin) as DecodeError,
  ) as DecodeErrors
}
