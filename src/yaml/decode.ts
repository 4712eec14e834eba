import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { DecodeErrors } from '../core/errors.js'
import { type Document, documentDecoder, maxDepthOf } from '../text/document.js'
import { type TextInput, textOf } from '../text/input.js'
import { DEFAULT_MAX_BYTES, duplicateKeysFrom, limitFrom } from '../text/options.js'
import { Refusal } from '../text/refusal.js'
import { yamlDocument } from './document.js'
import { parseYaml } from './parse.js'
import { treeOf } from './tree.js'

/**
 * How YAML text is read.
 *
 * @example
 * decodeYaml(Config, { maxBytes: 100_000 })
 */
export interface YamlOptions {
  /** Which value counts where a mapping has a key twice. The default is `'reject'`, as YAML forbids it. */
  readonly duplicateKeys?: 'last' | 'first' | 'reject' | undefined
  /** The size of the largest document, with its aliases expanded. The default is 256 MiB. */
  readonly maxBytes?: number | undefined
  /** The most scalars, marks, spaces and line breaks; an alias counts for all its values. The default is 500,000. */
  readonly maxTokens?: number | undefined
}

/** The parser needs up to 400 bytes for a token, so a limit in bytes alone would let 5 MB fill a gigabyte. */
const DEFAULT_MAX_TOKENS = 500_000

/**
 * Decodes one YAML document, from text or its bytes. Bad syntax is a `Left` too, and every error has a `line`
 * and a `column`.
 *
 * @example
 * decodeYaml(Config)(readFileSync('config.yaml'))
 */
export const decodeYaml = <C extends t.Any>(
  codec: C,
  options?: YamlOptions,
): ((input: TextInput) => Either<DecodeErrors, t.TypeOf<C>>) => {
  const decode = documentDecoder<t.TypeOf<C>>(codec)
  const duplicateKeys = duplicateKeysFrom(options?.duplicateKeys, 'reject')
  const limits = {
    maxBytes: limitFrom('maxBytes', options?.maxBytes, DEFAULT_MAX_BYTES),
    maxTokens: limitFrom('maxTokens', options?.maxTokens, DEFAULT_MAX_TOKENS),
    maxDepth: maxDepthOf(codec),
  }
  const read = (input: TextInput): Document | Refusal => {
    const given = textOf(input, limits.maxBytes)
    if (given instanceof Refusal) return given
    // YAML counts a lone carriage return as a line break, but the parser does not.
    const text = given.replace(/\r(?!\n)/g, '\n')
    const syntax = parseYaml(text, limits)
    const tree = syntax instanceof Refusal ? syntax : treeOf(syntax, text, limits, duplicateKeys)
    return tree instanceof Refusal ? tree : yamlDocument(text, tree)
  }
  return (input) => decode(read(input), 1)
}
