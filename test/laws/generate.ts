import 'temporal-polyfill/global'
import * as C from 'polycodec'
import * as json from 'polycodec/json'
import * as time from 'polycodec/time'
import { compose, type Recipe } from './compose.js'
import type { SampleSet } from './kit.js'
import { librariesWith } from './libraries.js'
import type { Random } from './random.js'
import { KEPT_OUT, SAMPLE_SETS } from './samples/index.js'
import { recording } from './source.js'

export { SECRET } from './kit.js'

const libraries = librariesWith({ C, json, time })

/** Composes a codec from today's source, and lets a law that fails print it. */
export const composeToday = (random: Random, recipe: Recipe) => {
  const again = random.copy()
  random.source = () => {
    const recorder = recording(libraries)
    return recorder.sourceOf(compose(recorder.libraries, again.copy(), recipe).codec)
  }
  return compose(libraries, random, recipe)
}

/**
 * A random codec, built from every combinator, and a maker of input that it takes. `used` names the
 * samples in it; those in `avoided` are not, and one of the containers of a `focus` is.
 */
export const generate = (random: Random, avoided: ReadonlyArray<string> = [], focus?: SampleSet) => {
  const sets = focus ? [...SAMPLE_SETS, focus] : SAMPLE_SETS
  const wanted = Object.keys(focus?.containers ?? {})
  for (;;) {
    const made = composeToday(random, { sets, avoided, favoured: wanted })
    const keptOut = KEPT_OUT.some((mix) => mix.every((name) => made.used.includes(name)))
    const isWanted = wanted.length === 0 || wanted.some((name) => made.used.includes(name))
    if (isWanted && !keptOut) return { ...made, codec: C.fromIoTs(made.codec) }
  }
}
