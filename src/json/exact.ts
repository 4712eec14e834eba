import type { Codec } from '../core/codec.js'
import { fail } from '../core/failure.js'
import type { Node } from '../core/node.js'
import { firstOf, numberNode, stringNode, unknownNode } from '../core/nodes.js'
import { isPlain } from '../core/objects.js'
import type { DecodeState, EncodeState } from '../core/state.js'
import { mismatch } from '../core/text.js'
import { make } from '../entry/make.js'
import { pathHere, tooDeep } from '../run/decode/step.js'
import { refuse } from '../run/encode/step.js'
import { documentOf } from './document.js'
import { int64From, isInt64, JSON_NUMBER, looksExact, survives } from './numbers.js'
import { outlineOfValid } from './outline.js'
import { repeats } from './parse.js'
import { RawText, shared, spreadable } from './raw-text.js'
import { tryParse } from './tokens.js'

const DIGITS = /^-?(?:0|[1-9]\d*)$/
const ROUNDED = 'a number that may have been rounded; read the text with decodeJson'

/** How the input at hand is written, if it comes from a text. */
const sourceText = (input: unknown, state: DecodeState, below: string[] = []): string | undefined => {
  const { source } = state
  return source && documentOf(source).jsonAt([...pathHere(state).slice(source.depth), ...below], input)
}

/** A number where a double will do. Otherwise bare digits if they can be written, and else a string of them. */
const encodeNumber = (text: string, state: EncodeState): unknown => {
  const n = Number(text)
  if (String(n) === text && looksExact(n)) return n
  return state.stringify ? shared(text, state, () => new RawText(text, () => text)) : text
}

/** Either member hands on what it is given, which may be raw text. */
const numeric: Node = { .../* @__PURE__ */ firstOf([numberNode, stringNode]), writer: () => '0' }

const decodeInt64 = (wire: unknown, state: DecodeState): unknown => {
  const bad = (got: string): unknown => fail('invalid_value', `expected a 64-bit integer, got ${got}`, wire)
  let text: string | undefined
  if (typeof wire === 'string') {
    if (!DIGITS.test(wire)) return bad('a string that is not its digits')
    text = wire
  } else {
    const n = wire as number
    if (!Number.isInteger(n)) return bad(Number.isFinite(n) ? 'a fraction' : 'a number outside that range')
    // Even a small integer can be what is left of 1.00000000000000001.
    const safe = Number.isSafeInteger(n)
    if (!safe || (state.source && documentOf(state.source).mayRound())) text = sourceText(n, state)
    if (text === undefined) return safe ? BigInt(n) : bad(ROUNDED)
  }
  const value = int64From(text)
  return typeof value === 'string' ? bad(value) : value
}

/**
 * A signed 64-bit integer, such as a Java `long`, as a `bigint`. It reads a number or a string of digits,
 * and refuses a number that `JSON.parse` may have rounded. `encodeJson` writes bare digits.
 *
 * @example
 * decodeJson(int64)('9007199254740993') // right(9007199254740993n)
 */
export const int64: Codec<bigint, number | string> = /* @__PURE__ */ make(
  {
    kind: 'transform',
    inner: numeric,
    decode: decodeInt64,
    encode: (n, state) =>
      typeof n === 'bigint' && isInt64(n) ? encodeNumber(String(n), state) : refuse(state, 'this is no 64-bit integer'),
    is: (n) => typeof n === 'bigint' && (isInt64(n) || 'loosely'),
    notes: {
      jsonSchema: {
        anyOf: [
          { type: 'integer', format: 'int64' },
          { type: 'string', pattern: DIGITS.source },
        ],
      },
    },
  },
  'int64',
)

const decodeDecimal = (wire: unknown, state: DecodeState): unknown => {
  const bad = (got: string): unknown => fail('invalid_value', `expected a decimal number, got ${got}`, wire)
  if (typeof wire === 'string') return JSON_NUMBER.test(wire) ? wire : bad('a string that is not one')
  const n = wire as number
  return sourceText(n, state) ?? (looksExact(n) ? String(n) : bad(Number.isFinite(n) ? ROUNDED : 'NaN or an infinity'))
}

/**
 * A number as the text that it is written in, with every digit and its scale, such as a Java `BigDecimal`.
 * It also reads a number in a string. `encodeJson` writes it bare.
 *
 * @example
 * decodeJson(decimal)('1.10') // right('1.10')
 */
export const decimal: Codec<string, number | string> = /* @__PURE__ */ make(
  {
    kind: 'transform',
    inner: numeric,
    decode: decodeDecimal,
    encode: (text, state) =>
      typeof text === 'string' && JSON_NUMBER.test(text)
        ? encodeNumber(text, state)
        : refuse(state, 'the text is not a JSON number'),
    is: (text) => typeof text === 'string' && (JSON_NUMBER.test(text) || 'loosely'),
    notes: { jsonSchema: { anyOf: [{ type: 'number' }, { type: 'string', pattern: JSON_NUMBER.source }] } },
  },
  'decimal',
)

/** What keeps a value that is parsed already from being written as the JSON that it came from. */
const obstacleIn = (value: unknown, levels: number): string | undefined => {
  if (typeof value === 'number') return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? undefined : ROUNDED
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return undefined
  if (!Array.isArray(value) && !isPlain(value)) return 'something that JSON does not have'
  if (levels <= 0) return 'deep'
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    const obstacle = obstacleIn(item, levels - 1)
    if (obstacle) return obstacle
  }
  return undefined
}

/** A flattened part, or a member without its tag, sees only some keys of an object. Each keeps its text. */
const textOfPart = (part: unknown, state: DecodeState): string | undefined => {
  if (!state.source || !isPlain(part)) return undefined
  const members: string[] = []
  for (const key of Object.keys(part)) {
    const text = sourceText(part[key], state, [state.prefix + key])
    if (text === undefined) return undefined
    members.push(`${JSON.stringify(key)}:${text}`)
  }
  return `{${members.join(',')}}`
}

const decodeRaw = (input: unknown, state: DecodeState): unknown => {
  if (input === undefined) return fail('invalid_type', mismatch('a JSON value', input), input)
  const text = sourceText(input, state) ?? textOfPart(input, state)
  if (text !== undefined) return text
  const obstacle = obstacleIn(input, state.maxDepth - state.depth)
  if (obstacle === 'deep') return tooDeep(state, input)
  return obstacle ? fail('invalid_value', `expected a JSON value, got ${obstacle}`, input) : JSON.stringify(input)
}

/** The value of raw text, where parsing it changes no number and drops no key. */
const plainValue = (text: string, state: EncodeState): unknown => {
  const outline = outlineOfValid(text)
  for (let entry = 0; entry < outline.count; entry++) {
    if (/[-\d]/.test(text[outline.start(entry)] as string) && !survives(outline.slice(entry))) {
      refuse(state, 'the raw text has a number that a double cannot hold; write it with encodeJson')
    }
  }
  if (!repeats(outline).next().done) refuse(state, 'the raw text has a duplicate key; write it with encodeJson')
  return JSON.parse(text)
}

const encodeRaw = (value: unknown, state: EncodeState): unknown => {
  const text = value as string
  const parsed = typeof value === 'string' ? tryParse(text) : undefined
  if (parsed === undefined) return refuse(state, 'the raw text is not one JSON value')
  const plain = (piece: string): unknown => plainValue(piece, state)
  if (!state.stringify) return plain(text)
  if (Object(parsed) !== parsed && JSON.stringify(parsed) === text) return parsed
  return shared(text, state, () => spreadable(text, parsed, plain, state))
}

/**
 * Any JSON value as its source text, untouched. `encodeJson` checks that the text is one value and writes it as it is.
 *
 * @example
 * decodeJson(C.struct({ extra: rawJson }))('{"extra": {"n": 1.10}}') // right({ extra: '{"n": 1.10}' })
 */
export const rawJson: Codec<string, unknown> = /* @__PURE__ */ make(
  {
    kind: 'transform',
    inner: unknownNode,
    decode: decodeRaw,
    encode: encodeRaw,
    is: (text) => typeof text === 'string' && (tryParse(text) !== undefined || 'loosely'),
    notes: { jsonSchema: {} },
  },
  'rawJson',
)
