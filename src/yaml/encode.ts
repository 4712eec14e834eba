import type * as t from 'io-ts'
import { Document, Pair, Scalar, type ScalarTag, YAMLMap, YAMLSeq } from 'yaml'
import type { EncodeState } from '../core/state.js'
import { quote } from '../core/text.js'
import { type Outline, outlineOfValid } from '../json/outline.js'
import { repeats } from '../json/parse.js'
import { rawTextOf } from '../json/raw-text.js'
import { inspect, standIn, textEncoder } from '../json/write.js'
import { refuse } from '../run/encode/step.js'
import { indentFrom } from '../text/options.js'

/** A JSON number, which YAML reads as it stands. */
class Digits {
  readonly text: string

  constructor(text: string) {
    this.text = text
  }
}

const digitsTag: ScalarTag = {
  tag: 'tag:yaml.org,2002:float',
  default: true,
  identify: (value) => value instanceof Digits,
  resolve: (text) => new Digits(text),
  stringify: ({ value }) => (value as Digits).text,
}

const scalar = (value: unknown): Scalar => {
  const node = new Scalar(value)
  // Bare, `<<` is a merge and `<html>` an error page. The writer's block scalars can lose white space at their edges.
  const delicate = typeof value === 'string' && /^[\s<`]|[ \t]\n|\n[ \t]*$(?<!\n)|\ufeff/.test(value)
  if (delicate) node.type = Scalar.QUOTE_DOUBLE
  return node
}

const sequence = (items: unknown[]): YAMLSeq => Object.assign(new YAMLSeq(), { items })

const mapping = (entries: ReadonlyArray<readonly [string, unknown]>): YAMLMap =>
  Object.assign(new YAMLMap(), { items: entries.map(([key, value]) => new Pair(scalar(key), value)) })

const fromOutline = (outline: Outline, entry: number): unknown => {
  const children = outline.children(entry)
  if (outline.isArray(entry)) return sequence(children.map((child) => fromOutline(outline, child)))
  if (outline.isObject(entry))
    return mapping(children.map((child) => [outline.key(child), fromOutline(outline, child)]))
  const text = outline.slice(entry)
  return scalar(/^[-\d]/.test(text) ? new Digits(text) : JSON.parse(text))
}

const fromRawText = (text: string, state: EncodeState): unknown => {
  const outline = outlineOfValid(text)
  const repeat = repeats(outline).next().value
  if (repeat) refuse(state, `raw text has the key ${quote(outline.key(repeat.entry))} twice, which YAML forbids`)
  return fromOutline(outline, 0)
}

const nodeFor = (given: unknown, state: EncodeState): unknown => {
  if (typeof given !== 'object' || given === null) return scalar(given ?? null)
  const raw = rawTextOf(given)
  if (raw !== undefined) return fromRawText(raw, state)
  const wire = standIn(given)
  if (typeof wire !== 'object' || wire === null) return scalar(wire)
  if (Array.isArray(wire)) return sequence(Array.from(wire, (item) => nodeFor(item, state)))
  const present = Object.entries(wire).filter(([, item]) => item !== undefined)
  return mapping(present.map(([key, item]) => [key, nodeFor(item, state)]))
}

/**
 * Encodes to a YAML document without aliases, with every digit of the exact codecs. Strings such as `no` are
 * quoted, so that readers of YAML 1.1 agree. `indent` is the number of spaces for each level, 2 by default.
 *
 * @example
 * encodeYaml(Pet)({ type: 'dog', name: 'Rex' }) // 'type: dog\nname: Rex\n'
 */
export const encodeYaml = <C extends t.Any>(
  codec: C,
  options?: { readonly indent?: number | undefined },
): ((value: t.TypeOf<C>) => string) => {
  const indent = indentFrom(options?.indent, 1, 2)
  return textEncoder(codec, (wire, state) => {
    inspect(wire, 'YAML', state)
    const document = new Document(undefined, { compat: 'yaml-1.1', customTags: [digitsTag] })
    Object.assign(document, { contents: nodeFor(wire, state) })
    return document.toString({ indent, lineWidth: 0, doubleQuotedAsJSON: true })
  })
}
