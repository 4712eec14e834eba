import { Composer, CST, isScalar, Lexer, type ParsedNode, Parser, type Document as YamlDocument } from 'yaml'
import { isStackOverflow } from '../core/errors.js'
import { clip, oneLine } from '../core/text.js'
import { markupIn, Refusal, tooDeep } from '../text/refusal.js'

export interface Limits {
  readonly maxBytes: number
  readonly maxTokens: number
  readonly maxDepth: number
}

export const tooManyTokens = (maxTokens: number, what: string, text: string, offset: number): Refusal =>
  new Refusal('too_large', `${what} more than ${maxTokens} tokens; the option maxTokens sets the limit`, text, offset)

const stackExhausted = (text: string, offset: number): Refusal =>
  new Refusal('too_deep', 'nested deeper than the call stack allows', text, offset)

/** The refusal that an exception from reading `text` stands for. Any other is thrown on. */
export const refusalFor = (error: unknown, text: string): Refusal => {
  if (error instanceof Refusal) return error
  if (isStackOverflow(error)) return stackExhausted(text, 0)
  throw error
}

const faultAt = (text: string, offset: number, code: string, said: string): Refusal => {
  if (code === 'RESOURCE_EXHAUSTION') return stackExhausted(text, offset)
  // What follows a colon in the parser's messages is a quote from the input.
  const reason = oneLine(clip(said.replace(/(\S): .*/s, '$1'), 120)).replace(/^[A-Z](?=[a-z ])/, (a) => a.toLowerCase())
  const message = code === 'TAG_RESOLVE_FAILED' ? 'a YAML tag is unknown or does not fit its value' : reason
  // It looks like the space that YAML needs after a colon or a dash, and is none.
  const hint = /^.*\u00a0/.test(text.slice(offset, offset + 200)) ? '; the line has a no-break space' : ''
  return new Refusal('syntax', message + hint, text, offset)
}

/** A scalar is put together a line at a time, and one in double quotes a character at a time. */
const weightOf = (lexeme: string): number => {
  if (lexeme === CST.SCALAR) return 0
  let weight = lexeme[0] === '"' ? 1 + (lexeme.length >> 3) : 1
  for (let at = lexeme.indexOf('\n', 2); at >= 0; at = lexeme.indexOf('\n', at + 1)) weight++
  return weight
}

/** The parser's documents. Limits are checked token by token, before the memory is spent. */
function* parseWithin(text: string, { maxTokens, maxDepth }: Limits): Generator<CST.Token> {
  const parser = new Parser()
  let count = 0
  for (const lexeme of new Lexer().lex(text)) {
    count += weightOf(lexeme)
    if (count > maxTokens) throw tooManyTokens(maxTokens, 'the text has', text, parser.offset)
    for (const token of parser.next(lexeme)) {
      if (token.type === 'error') throw faultAt(text, token.offset, '', token.message)
      yield token
    }
    // Beside the collections, the stack holds the document and a scalar.
    if (parser.stack.length > maxDepth + 2) throw tooDeep(maxDepth, text, parser.stack[maxDepth + 1]?.offset ?? 0)
  }
  yield* parser.end()
}

type Where = number | ReadonlyArray<number> | { readonly offset: number }

/** Left to itself, a composer keeps an `Error` for each fault, and a small text can have a million. */
const composerFor = (text: string): Composer => {
  let first: Refusal | undefined
  const onError = (where: Where, code: string, message: string, isWarning?: boolean): void => {
    if (isWarning && code !== 'TAG_RESOLVE_FAILED' && code !== 'BAD_COLLECTION_TYPE') return
    const offset = typeof where === 'number' ? where : 'offset' in where ? where.offset : (where[0] ?? 0)
    first ??= faultAt(text, offset, code, message)
    throw first
  }
  // Its own check of keys takes time for the square of their number.
  return Object.assign(new Composer({ uniqueKeys: false }) as object, { onError }) as unknown as Composer
}

const isEmpty = ({ contents }: YamlDocument.Parsed): boolean =>
  contents === null || (isScalar(contents) && contents.value === null && contents.source === '')

const soleDocument = (text: string, limits: Limits): ParsedNode | Refusal => {
  let found: ParsedNode | null = null
  for (const document of composerFor(text).compose(parseWithin(text, limits))) {
    const [error] = document.errors
    if (error) return faultAt(text, error.pos[0], error.code, error.message)
    if (isEmpty(document)) continue
    if (found) return new Refusal('syntax', 'expected one YAML document, got several', text, document.range[0])
    found = document.contents
  }
  return found ?? new Refusal('syntax', 'expected YAML, but the input is empty')
}

/** The syntax tree of the one document in a text. */
export const parseYaml = (text: string, limits: Limits): ParsedNode | Refusal => {
  // These would pass as plain scalars.
  const markup = markupIn(text)
  if (markup) return new Refusal('syntax', `expected YAML, got ${markup}`)
  // biome-ignore lint/suspicious/noControlCharactersInRegex: YAML forbids them, and the lexer uses some as its own marks
  const control = text.search(/[\0-\x08\x0b\x0c\x0e-\x1f]/)
  if (control >= 0) {
    const message = 'a control character: this is binary data, or UTF-16 that was read as UTF-8'
    return new Refusal('syntax', message, text, control)
  }
  try {
    return soleDocument(text, limits)
  } catch (error) {
    return refusalFor(error, text)
  }
}
