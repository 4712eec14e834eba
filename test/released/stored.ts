import { heat } from './codecs.js'
import { type Comparison, subjectOf } from './comparison.js'
import { attempt, attemptDecode } from './outcome.js'

const FORMATS = {
  values: { write: (_, codec) => codec.encode, read: (_, codec) => codec.decode },
  JSON: { write: ({ json }, codec) => json.encodeJson(codec), read: ({ json }, codec) => json.decodeJson(codec) },
  YAML: { write: ({ yaml }, codec) => yaml.encodeYaml(codec), read: ({ yaml }, codec) => yaml.decodeYaml(codec) },
}

/** What the release wrote is read as the release reads it. So is other JSON, and today's text is the release's. */
export const compareStored = (comparison: Comparison, seed: number) => {
  const subject = subjectOf(seed, comparison)
  const inputs = subject.inputs(2, 3)
  const old = subject.build(comparison.released)
  const compiled = seed % 4 === 0
  const codec = subject.build(comparison.today)
  if (compiled) heat(codec, inputs)
  const agree = (aspect, input, released, today) =>
    comparison.agree({ aspect, subject, compiled, input, released, today })

  const compareReading = (aspect, { read }, text) => {
    const released = attemptDecode(() => read(comparison.released, old)(text))
    const today = attemptDecode(() => read(comparison.today, codec)(text))
    return agree(aspect, text, released, today) && 'value' in released ? [released.value, today.value] : undefined
  }

  for (const input of inputs) {
    const [before, now] = [old, codec].map((own) => attemptDecode(() => own.decode(input)))
    if (agree('decode', input, before, now)) compareReading('decode JSON', FORMATS.JSON, JSON.stringify(input, null, 1))
    const { value } = before
    if (value === undefined) continue
    for (const [name, format] of Object.entries(FORMATS)) {
      const stored = attempt(() => format.write(comparison.released, old)(value))
      const values = stored.thrown ? undefined : compareReading(`decode stored ${name}`, format, stored.value)
      if (values === undefined) continue
      const released = attempt(() => format.write(comparison.released, old)(values[0]))
      const today = attempt(() => format.write(comparison.today, codec)(values[1]))
      agree(`encode ${name}`, values[0], released, today)
    }
  }
}
