// Run by hardening.test.ts in a process with a small heap. It prints the outcome of each case of one group.
import type { Either } from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { decimal, decodeJson, decodeLines, encodeJson, int64, rawJson } from 'polycodec/json'
import { decodeYaml, encodeYaml } from 'polycodec/yaml'

type Nest = Nest[]
const Nest: C.Codec<Nest> = C.lazy('Nest', () => C.array(Nest))
const IoNest: t.Type<Nest> = t.recursion('IoNest', () => t.array(IoNest))
const Numbers = C.array(t.number)
const Strict = C.struct({}, { unknownKeys: 'reject' })

const brackets = (levels: number): string => '['.repeat(levels) + ']'.repeat(levels)
const items = (item: string, count: number): string => `[${`${item},`.repeat(count - 1)}${item}]`
const keys = (count: number, entry: (index: number) => string): string[] =>
  Array.from({ length: count }, (_, i) => entry(i))
const nested = (levels: number): Nest => JSON.parse(brackets(levels))
const HUGE = 'k'.repeat(20_000_000)
const PROTO = '{"__proto__": {"polluted": 1}, "constructor": {"prototype": 2}}'

const cyclic = (): Nest => {
  const nest: Nest = []
  nest.push(nest, nest)
  return nest
}

/** `ok`, or the last error's code. Every error must have a position, and the report must stay short. */
const outcome = (result: Either<C.DecodeErrors, unknown>): string => {
  if (result._tag === 'Right') return 'ok'
  const sound = result.left.every(({ line, column, message }) => line && column && message.length < 300)
  return sound && C.formatErrors(result.left).length < 300_000 ? String(result.left.at(-1)?.code) : 'unsound errors'
}

const json = (codec: t.Any, text: string, options?: Parameters<typeof decodeJson>[1]): string =>
  outcome(decodeJson(codec, options)(text))
const yaml = (codec: t.Any, text: string): string => outcome(decodeYaml(codec)(text))

const lines = async (codec: t.Any, chunks: Iterable<string | Uint8Array>, maxBytes?: number): Promise<string> => {
  const counts = new Map<string, number>()
  for await (const result of decodeLines(codec, { maxBytes })(chunks)) {
    const code = result._tag === 'Right' ? 'ok' : result.left[0].code
    counts.set(code, (counts.get(code) ?? 0) + 1)
  }
  return Array.from(counts, ([code, count]) => `${count} ${code}`).join(', ')
}

const written = (write: () => string): string => {
  try {
    return write().length > 0 ? 'ok' : 'nothing'
  } catch (error) {
    return error instanceof C.EncodeError && error.message.length < 2000 ? 'EncodeError' : String(error).slice(0, 200)
  }
}

const keepsProto = (decode: typeof decodeJson, encode: typeof encodeJson): string => {
  const Bag = C.record(t.string, C.record(t.string, decimal))
  const text = PROTO.replace('1', '1.0')
  const first = decode(Bag)(text)
  const again = first._tag === 'Right' ? decode(rawJson)(encode(Bag)(first.right)) : first
  return again._tag === 'Right' && again.right === text.replaceAll(' ', '') && !('polluted' in {}) ? 'ok' : 'lost'
}

const laughs = (): string => `a0: &a0 [x]\n${keys(30, (i) => `a${i + 1}: &a${i + 1} ${items(`*a${i}`, 9)}`).join('\n')}`

type Case = readonly [name: string, expected: string, run: () => string | Promise<string>]

const encoding = (encode: typeof encodeJson, levels: number): Case[] => [
  ...[Nest, IoNest, t.unknown, C.jsonString(t.unknown)].flatMap((codec: t.Any): Case[] => [
    [`a cycle in ${codec.name}`, 'EncodeError', () => written(() => encode(codec)(cyclic()))],
    [`100,000 levels in ${codec.name}`, 'EncodeError', () => written(() => encode(codec)(nested(100_000)))],
  ]),
  [`${levels} levels`, 'ok', () => written(() => encode(Nest)(nested(levels)))],
  ['a huge key', 'ok', () => written(() => encode(t.unknown)({ [HUGE]: 1 }))],
  ['a huge key over a bad value', 'EncodeError', () => written(() => encode(t.unknown)({ [HUGE]: 1n }))],
  ['millions of bad items', 'EncodeError', () => written(() => encode(C.array(decimal))(Array(3e6).fill('x')))],
]

const groups: Record<string, Case[]> = {
  decodeJson: [
    ['100,000 levels', 'too_deep', () => json(Nest, brackets(100_000))],
    ['100,000 levels of t.recursion', 'too_deep', () => json(IoNest, brackets(100_000))],
    ['100,000 levels in a string', 'too_deep', () => json(C.jsonString(Nest), `"${brackets(100_000)}"`)],
    ['100,000 levels, scanned', 'too_deep', () => json(Nest, brackets(100_000), { duplicateKeys: 'first' })],
    ['100,000 levels, not closed', 'syntax', () => json(Nest, '{"a":'.repeat(100_000))],
    ['100,000 levels of raw text', 'too_deep', () => json(rawJson, brackets(100_000))],
    ['100,000 levels of raw text, further on', 'ok', () => json(rawJson, `[[],${brackets(100_000)}]`)],
    ['20 million levels', 'too_deep', () => json(t.unknown, brackets(20_000_000))],
    ['1,000 levels', 'ok', () => json(Nest, brackets(1000))],
    ['millions of bad items', 'too_many_errors', () => json(Numbers, items('null', 5_000_000))],
    ['a million longs', 'ok', () => json(C.array(int64), items('9007199254740993', 1_000_000))],
    ['many unknown keys', 'too_many_errors', () => json(Strict, `{${keys(500_000, (i) => `"k${i}":1`)}}`)],
    ['one key, often', 'ok', () => json(t.unknown, `{${'"a":1,'.repeat(3e6)}"a":1}`, { duplicateKeys: 'first' })],
    ['millions of comments', 'ok', () => json(t.unknown, items('1/**/', 3e6), { jsonc: true })],
    ['a huge key', 'unknown_key', () => json(Strict, `{"${HUGE}":1}`)],
    ['a huge key twice', 'syntax', () => json(t.unknown, `{"${HUGE}":1,"${HUGE}":1}`, { duplicateKeys: 'reject' })],
    ['a huge number', 'invalid_value', () => json(int64, `1.${'0'.repeat(20_000_000)}1`)],
    ['millions of escapes', 'invalid_type', () => json(Numbers, `["${'\\n'.repeat(15_000_000)}"]`)],
    ['millions of spaces', 'syntax', () => json(Numbers, `[${' '.repeat(30_000_000)}`)],
    ['over the size limit', 'too_large', () => outcome(decodeJson(Numbers)(new Uint8Array(2 ** 28 + 1)))],
    ['__proto__', 'ok', () => keepsProto(decodeJson, encodeJson)],
  ],
  decodeLines: [
    ['100,000 levels', '1 too_deep, 1 ok', () => lines(Nest, [brackets(100_000), '\n[]'])],
    ['a million bad lines', '1000000 invalid_type', () => lines(t.number, Array(1000).fill('[]\n'.repeat(1000)))],
    ['a huge key', '1 unknown_key, 1 ok', () => lines(Strict, ['{"', HUGE, '":1}\n{}'])],
    [
      'a line of a gigabyte',
      '1 too_large, 1 ok',
      () => lines(Nest, [...Array(1024).fill(Buffer.alloc(2 ** 20, ' ')), Buffer.from('\n[]')], 2 ** 24),
    ],
    ['__proto__', '1 unknown_key', () => lines(Strict, [PROTO])],
  ],
  decodeYaml: [
    ['100,000 levels', 'too_deep', () => yaml(t.unknown, brackets(100_000))],
    ['100,000 levels of blocks', 'too_deep', () => yaml(Nest, '- '.repeat(100_000))],
    ['100,000 levels of keys', 'too_deep', () => yaml(Nest, '? '.repeat(100_000))],
    [
      'levels made by aliases',
      'too_deep',
      () =>
        yaml(
          t.unknown,
          `- &a ${brackets(400)}\n${`- &b [${'['.repeat(400)}*a${']'.repeat(400)}]\n- ${'['.repeat(400)}*b${']'.repeat(400)}`}`,
        ),
    ],
    ['500 levels', 'ok', () => yaml(Nest, brackets(500))],
    ['a cycle', 'too_deep', () => yaml(Nest, '&a [*a, *a]')],
    ['a billion laughs', 'too_large', () => yaml(t.unknown, laughs())],
    ['millions of bad items', 'too_large', () => yaml(Numbers, '- x\n'.repeat(3_000_000))],
    ['bad items up to the limit', 'too_many_errors', () => yaml(Numbers, items('x', 249_000))],
    ['collections up to the limit', 'too_many_errors', () => yaml(Numbers, items('{}', 166_000))],
    ['pairs up to the limit', 'too_many_errors', () => yaml(Numbers, items(':', 166_000))],
    ['many keys', 'ok', () => yaml(t.unknown, keys(99_000, (i) => `k${i}: 1`).join('\n'))],
    ['many faults of syntax', 'syntax', () => yaml(Numbers, `[${','.repeat(499_000)}]`)],
    ['a huge key', 'unknown_key', () => yaml(Strict, `? ${HUGE}\n: 1`)],
    ['quoted text up to the limit', 'ok', () => yaml(t.string, `"${HUGE.slice(0, 3_900_000)}"`)],
    ['a huge quoted key', 'too_large', () => yaml(Strict, `? "${HUGE}"\n: 1`)],
    ['a huge block of text', 'too_large', () => yaml(t.string, `|\n${' a\n'.repeat(5_000_000)}`)],
    ['__proto__', 'ok', () => keepsProto(decodeYaml, encodeYaml)],
  ],
  encodeJson: [
    ...encoding(encodeJson, 1000),
    ['100,000 levels of raw text', 'ok', () => written(() => encodeJson(rawJson)(brackets(100_000)))],
  ],
  encodeYaml: [
    ...encoding(encodeYaml, 500),
    ['100,000 levels of raw text', 'EncodeError', () => written(() => encodeYaml(rawJson)(brackets(100_000)))],
  ],
}

for (const [name, expected, run] of groups[process.argv[2] ?? ''] ?? []) {
  if (process.argv[3] !== undefined && process.argv[3] !== name) continue
  console.log(JSON.stringify({ name, expected, got: await run() }))
}
