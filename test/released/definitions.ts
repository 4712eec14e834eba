import { librariesWith } from '../laws/libraries.js'
import { compareCodec } from './codecs.js'
import { type Comparison, subjectOf } from './comparison.js'
import { MISTAKES } from './mistakes.js'
import { attempt, attemptDecode } from './outcome.js'

/** A codec with clashing keys or misplaced parts is refused by the same call, or else behaves the same. */
export const compareDefinitions = (comparison: Comparison, seed: number) => {
  const subject = subjectOf(seed, comparison, true)
  const [before, now] = [subject.define(comparison.released), subject.define(comparison.today)]
  const agree = (aspect, outcomeOf) =>
    comparison.agree({ aspect, subject, released: outcomeOf(before), today: outcomeOf(now) })

  if (!agree('define', ({ thrown }) => (thrown ? { thrown } : { value: 'defined' }))) return
  if (before.thrown) agree('the call that throws', ({ callee, after }) => ({ value: `${callee}, call ${after + 1}` }))
  else compareCodec(comparison, subject)
}

/** Each listed mistake shows at the same step, on its own and behind `lazy`. */
export const compareMistakes = (comparison: Comparison) => {
  for (const mistake of MISTAKES) {
    const subject = { title: 'a listed mistake', source: () => `${mistake}` }
    const agree = (aspect, run) =>
      comparison.agree({ aspect, subject, released: run(comparison.released), today: run(comparison.today) })
    const define = (version) => mistake(librariesWith(version))

    agree('define', (version) => attempt(() => typeof define(version)))
    agree('decode behind lazy', (version) =>
      attemptDecode(() => version.C.lazy('Late', () => define(version)).decode({})),
    )
  }
}
