import type { Encoder, EncodeState } from '../../core/state.js'

/*
 * The call stack does not hold a thousand levels of a codec with many layers. So on reaching the end of
 * a segment the encoder gives up, encodes what lies below from an empty stack, and starts again. From
 * then on it remembers what it has encoded, so starting again costs little.
 */

const SEGMENT_STEPS = 200

/** A trail that is longer than this goes round in a circle. */
const LONGEST_TRAIL = 100_000

type Settings = Pick<EncodeState, 'env' | 'view' | 'tags'>

const settingsOf = ({ env, view, tags }: EncodeState): Settings => ({ env, view, tags })

/** Thrown at the end of a segment, with what is needed to go on from there. */
export class Below {
  readonly encoder: Encoder
  readonly value: unknown
  readonly settings: Settings

  constructor(encoder: Encoder, value: unknown, state: EncodeState) {
    this.encoder = encoder
    this.value = value
    this.settings = settingsOf(state)
  }
}

export const remember = (encoder: Encoder, value: unknown, wire: unknown, state: EncodeState): unknown => {
  state.done?.set(value, [...(state.done.get(value) ?? []), { encoder, wire, used: false, ...settingsOf(state) }])
  return wire
}

export const recall = (
  encoder: Encoder,
  value: unknown,
  { done, env, view, tags }: EncodeState,
): { wire: unknown } | undefined => {
  const known = done
    ?.get(value)
    ?.find((own) => own.encoder === encoder && own.env === env && own.view === view && own.tags === tags)
  if (known) known.used = true
  return known
}

/** Encodes the value at the end of the trail. */
export const encodeInSegments = (encoder: Encoder, value: unknown, state: EncodeState): unknown => {
  const { length } = state.trail
  const settings = settingsOf(state)
  let last: Below | undefined
  for (let room = SEGMENT_STEPS; ; ) {
    state.ceiling = length + room
    try {
      return encoder(value, state)
    } catch (below) {
      if (!(below instanceof Below) || state.trail.length > LONGEST_TRAIL) throw below
      state.done ??= new Map()
      // Values or environments that are made anew each time are never found again. Then the stack must do.
      if (last && !state.done.get(last.value)?.some(({ used }) => used)) room = Number.POSITIVE_INFINITY
      else {
        last = below
        const wire = encodeInSegments(below.encoder, below.value, Object.assign(state, below.settings))
        remember(below.encoder, below.value, wire, Object.assign(state, below.settings))
      }
      state.trail.length = length
      Object.assign(state, settings)
    }
  }
}
