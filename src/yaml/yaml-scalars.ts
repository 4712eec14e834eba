import { Scalar, type ScalarTag } from 'yaml'

/** A scalar whose spelling is settled here, and not by the `yaml` package. */
class Spelled {
  readonly text: string

  constructor(text: string) {
    this.text = text
  }
}

/** Lets a document hold the scalars of this module. The name of a default tag is never written. */
export const spelledTag: ScalarTag = {
  tag: '!spelled',
  default: true,
  identify: (value) => value instanceof Spelled,
  resolve: (text) => new Spelled(text),
  stringify: ({ value }) => (value as Spelled).text,
}

const spelled = (text: string): Scalar => new Scalar(new Spelled(text))

/** What JSON leaves as it is, and YAML 1.1 forbids or takes for a line break or a byte order mark. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`

/** A string in double quotes, on one line. */
export const quotedScalar = (text: string): Scalar => spelled(JSON.stringify(text).replace(UNPRINTABLE, escaped))

/** Strings that some reader gets wrong in the form that the `yaml` package would choose. */
const NEED_QUOTES: ReadonlyArray<RegExp> = [
  UNPRINTABLE,
  // Bare, `<<` is a merge, `<html>` an error page, and `=` the "default value" of YAML 1.1.
  /^[<`]|^=$/,
  // The package's block scalars can lose white space at their edges.
  /^\s|[ \t]\n|\n[ \t]+$/,
  // PyYAML takes a tab in a block, but not in a bare scalar.
  /^[^\n\t]*\t[^\n]*$/,
  // PyYAML's timestamps allow more than the package knows of, such as a point with no fraction.
  /^\d{4}-\d\d?-\d\d?([Tt]| +)\d\d?:\d\d:\d\d(\.\d*)? *(Z|[-+]\d\d?(:\d\d)?)?$/,
]

/** YAML 1.1 reads `1e-7` as a string: a float needs a point there, and its exponent a sign. */
const isNumberInYaml11 = (json: string): boolean => !/e/i.test(json) || /\.\d+e[-+]/i.test(json)

/** A JSON number with every character kept. Where that spelling is not enough, a tag says that it is a number. */
export const digitsScalar = (json: string): Scalar => spelled(isNumberInYaml11(json) ? json : `!!float ${json}`)

const numberScalar = (value: number): Scalar => {
  // `-0` is an integer, which has no sign in other languages.
  if (Object.is(value, -0)) return spelled('-0.0')
  const text = String(value)
  return isNumberInYaml11(text) ? new Scalar(value) : spelled(text.replace('e', '.0e'))
}

/** A string, number, boolean or null, spelled so that readers of YAML 1.1 and 1.2 get the same value. */
export const scalar = (value: unknown): Scalar => {
  if (typeof value === 'number') return numberScalar(value)
  if (typeof value === 'string' && NEED_QUOTES.some((pattern) => value.search(pattern) >= 0)) return quotedScalar(value)
  return new Scalar(value)
}
