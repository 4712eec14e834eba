import { Failure } from '../../core/failure.js'
import type { Decoder, DecodeState, Segment } from '../../core/state.js'

/*
 * The call stack does not hold a thousand levels of a codec with many layers. So deep input is decoded
 * in segments: what lies below a segment is put off, decoded from an empty stack, and then the segment
 * is decoded again with those results at hand.
 */

export const SEGMENT_LEVELS = 128

/** Thrown on reaching the end of the first segment, so that shallow input pays for none of this. */
export const DEEP = {}

/** What a decoder gives while it waits for something else to be found out. */
export const WAITING: Failure = /* @__PURE__ */ new Failure([], 0, true)

/** The result for input below the segment at hand, if it is there yet. */
export const putOff = (decoder: Decoder, input: object, state: DecodeState): unknown => {
  if (state.below === undefined) throw DEEP
  const segments = state.below.get(input) ?? []
  const known = segments.find((segment) => segment.decoder === decoder && segment.state.env === state.env)
  if (known === undefined) {
    state.below.set(input, [
      ...segments,
      { decoder, input, state: { ...state, trail: state.trail.slice(0, state.depth) } },
    ])
  } else if ('result' in known) {
    state.halted ||= known.state.halted
    return known.result
  }
  return WAITING
}

/** Decodes a segment and all below it. `guarded` runs a decoder and turns what it throws into a failure. */
export const decodeInSegments = (
  segment: Segment,
  guarded: (decoder: Decoder, input: unknown, state: DecodeState) => unknown,
): unknown => {
  const below = new Map<object, Segment[]>()
  // Input or environments that are made anew in each round are never found again. The last round goes on regardless.
  for (let round = 1; ; round++) {
    const floor = round < 3 ? segment.state.depth : Number.POSITIVE_INFINITY
    // Nothing halts a round that puts input off, so a cycle that branches is kept in check by remembering.
    const state = {
      ...segment.state,
      trail: segment.state.trail.slice(),
      below,
      floor,
      trials: 2,
      memo: undefined,
      blind: false,
    }
    const result = guarded(segment.decoder, segment.input, state)
    const open = [...below.values()].flat().filter((inner) => !('result' in inner))
    if (open.length === 0 || round === 3) {
      segment.state.halted = state.halted
      return result
    }
    let halted: Segment | undefined
    for (const inner of open) {
      inner.result = halted ? halted.result : decodeInSegments(inner, guarded)
      if (halted) inner.state.halted = true
      else if (inner.state.halted) halted = inner
    }
  }
}
