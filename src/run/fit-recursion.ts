import type { Node } from '../core/node.js'
import type { Fitted, GuardState } from '../core/state.js'

/*
 * Each object is remembered at each lazy node, which keeps recursion linear. One that is met again on its
 * own way fits. Deep values are taken in segments, as the encoder takes them, to spare the call stack.
 */

type Fit = (node: Node, value: unknown, state: GuardState) => number

const SEGMENT_LEVELS = 50

/** Thrown at the end of a segment. */
class Further {
  readonly node: Node
  readonly value: unknown
  readonly env: unknown

  constructor(node: Node, value: unknown, env: unknown) {
    this.node = node
    this.value = value
    this.env = env
  }
}

const fittedAt = (node: Node, state: GuardState): Map<unknown, Fitted> => {
  state.fits ??= new Map()
  const known = state.fits.get(node) ?? new Map<unknown, Fitted>()
  state.fits.set(node, known)
  return known
}

const remembered = (fit: Fit, node: Node, value: unknown, state: GuardState): number => {
  const known = fittedAt(node, state)
  const entry = known.get(value)
  // A ranking need not be exact, and would take exponential time where scopes tie.
  if (entry !== undefined && (entry.env === state.env || entry.open || state.ranking)) {
    entry.used = true
    return entry.score
  }
  if (state.opened.length >= state.mostOpen) throw new Further(node, value, state.env)
  known.set(value, { score: 0, env: state.env, open: true, used: false })
  state.opened.push(() => known.delete(value))
  const score = fit(node, value, state)
  state.opened.pop()
  known.set(value, { score, env: state.env, open: false, used: false })
  return score
}

const inSegments = (fit: Fit, node: Node, value: unknown, state: GuardState): number => {
  const { env, opened } = state
  const { length } = opened
  let last: Fitted | undefined
  for (let room = SEGMENT_LEVELS; ; ) {
    state.mostOpen = length + room
    try {
      return remembered(fit, node, value, state)
    } catch (further) {
      if (!(further instanceof Further)) throw further
      // Values or environments that are made anew each time are never found again. Then the stack must do.
      if (last && !last.used) room = Number.POSITIVE_INFINITY
      else {
        state.env = further.env
        inSegments(fit, further.node, further.value, state)
        last = fittedAt(further.node, state).get(further.value)
      }
      for (const forget of opened.splice(length)) forget()
      state.env = env
    }
  }
}

/** How well an object fits what a lazy node stands for. */
export const fitRecursively = (fit: Fit, node: Node, value: unknown, state: GuardState): number =>
  (state.opened.length === 0 ? inSegments : remembered)(fit, node, value, state)
