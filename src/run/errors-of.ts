import type * as t from 'io-ts'
import type { DecodeError, DecodeErrors, ErrorCode, ErrorParams, Key } from '../core/errors.js'
import {
  type Branch,
  type Failure,
  type Fault,
  type InMembers,
  isBranch,
  mapFaults,
  paramsOf,
  pathOf,
  stepsOf,
  truncate,
  type Way,
} from '../core/failure.js'
import { contextAlong, routeIn } from '../interop/context.js'
import type { PlacedFault } from '../interop/placed-faults.js'

/** Where the errors of one failure come from: the input, and the io-ts context at it. */
interface Origin {
  readonly input: unknown
  readonly context: t.Context
}

/** What could hold input sits behind getters, where neither `JSON.stringify` nor a logger finds it. */
export class ReportedError implements DecodeError {
  declare readonly path: ReadonlyArray<Key>
  declare readonly code: ErrorCode
  declare readonly message: string
  readonly #fault: Fault
  readonly #way: Way | undefined
  readonly #origin: Origin

  constructor(fault: Fault, way: Way | undefined, path: ReadonlyArray<Key>, origin: Origin) {
    this.path = path
    this.code = fault.code
    this.message = fault.message
    this.#fault = fault
    this.#way = way
    this.#origin = origin
  }

  /** The fault with the steps to it, for a codec of ours further out than the io-ts codec that this passed through. */
  static placed(error: ReportedError, trim: (context: t.Context) => t.Context): PlacedFault {
    const lead = routeIn(trim(error.#origin.context))
    const inLead = <A extends InMembers>(item: A): A =>
      lead.members ? { ...item, members: [...lead.members, ...(item.members ?? [])] } : item
    const [first, ...others] = stepsOf(error.#way)
    if (first === undefined) return { fault: inLead(error.#fault), steps: lead.steps }
    return { fault: error.#fault, steps: [...lead.steps, inLead(first), ...others] }
  }

  /** The same error with another message. */
  static reworded(error: ReportedError, message: string): ReportedError {
    const fault = { ...error.#fault, message, params: () => error.params }
    return new ReportedError(fault, error.#way, error.path, error.#origin)
  }

  get rule(): string | undefined {
    return this.#fault.rule
  }

  get params(): ErrorParams {
    return paramsOf(this.#fault)
  }

  get value(): unknown {
    return this.#fault.value
  }

  get cause(): unknown {
    return this.#fault.cause
  }

  get context(): t.Context {
    const route = { steps: stepsOf(this.#way), members: this.#fault.members }
    return contextAlong(this.#origin.context, this.#origin.input, route)
  }
}

/** The commonest kind of item: one fault, directly under a key. It needs no search. */
const isFaultOfKey = (item: Fault | Branch): boolean =>
  isBranch(item) && item.failure.items.length === 1 && !isBranch(item.failure.items[0] as Fault | Branch)

/** The errors that users see. `context` and `base` lead to `input`. */
export const errorsOf = (
  failure: Failure,
  limit: number,
  input: unknown,
  context: t.Context,
  base: ReadonlyArray<Key>,
): DecodeErrors => {
  const origin = { input, context }
  if (base.length === 0 && failure.count <= limit && failure.items.every(isFaultOfKey))
    return (failure.items as Branch[]).map((branch) => {
      const way = { branch, length: 1, above: undefined, resumeAt: 0 }
      return new ReportedError(branch.failure.items[0] as Fault, way, [branch.key], origin)
    }) as unknown as DecodeErrors
  const report = (fault: Fault, way: Way | undefined): DecodeError =>
    new ReportedError(fault, way, base.length === 0 ? pathOf(way) : [...base, ...pathOf(way)], origin)
  return mapFaults(truncate(failure, limit, input), limit + 1, report) as DecodeErrors
}
