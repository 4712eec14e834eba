import { InputError } from '../problem.js'

/** JSON and YAML start with a byte-order mark or an ASCII character, so the first bytes give the encoding away. */
const encodingOf = ([a, b, c, d]: Uint8Array): string => {
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return 'utf-32'
  if ((a === 0xfe && b === 0xff) || a === 0) return 'utf-16be'
  return (a === 0xff && b === 0xfe) || b === 0 ? 'utf-16le' : 'utf-8'
}

/** The text of a file in UTF-8 or UTF-16, with `\n` for every line end. A legacy code page is refused, not guessed. */
export const decodeText = (bytes: Uint8Array, file: string): string => {
  const encoding = encodingOf(bytes)
  if (encoding === 'utf-32') throw new InputError(`${file}: this is UTF-32 or no text at all; save it as UTF-8`)
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n')
  } catch {
    const [before = ''] = new TextDecoder(encoding).decode(bytes).split('\ufffd', 1)
    const line = before.split('\n').length
    throw new InputError(`${file}:${line}: this is not valid ${encoding.toUpperCase()}; save the file as UTF-8`)
  }
}
