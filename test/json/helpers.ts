import type * as E from 'fp-ts/lib/Either.js'
import type * as C from 'polycodec'
import { left } from '../helpers.js'

/** Each error as `line:column code`. */
export const places = (result: E.Either<C.DecodeErrors, unknown>): string[] =>
  left(result).map(({ line, column, code }) => `${line}:${column} ${code}`)

export const utf8 = (text: string): Buffer => Buffer.from(text)
export const utf16le = (text: string): Buffer => Buffer.from(text, 'utf16le')
export const utf16be = (text: string): Buffer => utf16le(text).swap16()

/** The ways in which editors and shells save a text. */
export const savedForms = (text: string): Array<[string, Buffer]> => [
  ['UTF-8', utf8(text)],
  ['UTF-8 with a byte-order mark', utf8(`\ufeff${text}`)],
  ['CRLF', utf8(text.replaceAll('\n', '\r\n'))],
  ['UTF-16LE', utf16le(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16BE', utf16be(`\ufeff${text}`)],
  ['UTF-16LE with no mark', utf16le(text)],
  ['UTF-16BE with no mark', utf16be(text)],
]
