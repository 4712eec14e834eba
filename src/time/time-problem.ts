/** Why a time cannot be read or written. `what` follows "got" in a message, and quotes none of the input. */
export class Problem {
  readonly what: string

  constructor(what: string) {
    this.what = what
  }
}

export const OUT_OF_RANGE: Problem = /* @__PURE__ */ new Problem('one outside the range that JavaScript has')
export const TOO_FINE: Problem = /* @__PURE__ */ new Problem('one with digits beyond nanoseconds')

/** Calls Temporal, which says with a `RangeError` that there is no such value. */
export const attempt = <A>(make: () => A, otherwise: Problem): A | Problem => {
  try {
    return make()
  } catch (error) {
    if ((error as Error | undefined)?.name === 'RangeError') return otherwise
    throw error
  }
}
