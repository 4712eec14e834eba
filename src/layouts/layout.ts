import type { Key } from '../core/errors.js'
import type { Failure } from '../core/failure.js'
import type { Label } from '../core/node.js'

/** The tag and the body of an input, and the keys under which they lie. */
export interface Opened {
  readonly label: unknown
  readonly labelAt: Key
  readonly body: unknown
  /** `undefined` where the body is the input itself. */
  readonly bodyAt: Key | undefined
}

/** Where a tagged union keeps its tag. */
export interface Layout {
  /** `undefined` where the input is not laid out this way. */
  open(input: unknown): Opened | undefined
  /** Says why `open` gave nothing. `labels` are the expected ones, in words. */
  refuse(input: unknown, labels: string): Failure
  /** Writes a body with its tag, or with none. */
  wrap(label: Label | undefined, body: unknown): unknown
}
