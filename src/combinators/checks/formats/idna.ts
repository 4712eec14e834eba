// International labels in host names: Punycode (RFC 3492), and the characters that a label may hold (RFC 5891 and 5892).

const DIGITS = 'abcdefghijklmnopqrstuvwxyz0123456789'
const BASE = 36
const LAST_CODE_POINT = 0x10ffff

/** RFC 3492, section 6.1, with the constants of section 5. */
const adaptedBias = (delta: number, length: number, isFirst: boolean): number => {
  let scaled = Math.floor(delta / (isFirst ? 700 : 2))
  scaled += Math.floor(scaled / length)
  let bias = 0
  for (; scaled > 455; bias += BASE) scaled = Math.floor(scaled / 35)
  return bias + Math.floor((BASE * scaled) / (scaled + 38))
}

/** RFC 3492, section 6.2, for text in lower case. */
const fromPunycode = (text: string): string | undefined => {
  const hyphen = text.lastIndexOf('-')
  const characters = hyphen > 0 ? [...text.slice(0, hyphen)] : []
  let next = hyphen > 0 ? hyphen + 1 : 0
  let codePoint = 128
  let bias = 72
  let position = 0
  while (next < text.length) {
    let delta = 0
    for (let weight = 1, level = BASE; ; level += BASE) {
      const digit = DIGITS.indexOf(text[next++] ?? '-')
      if (digit < 0) return undefined
      delta += digit * weight
      const threshold = Math.min(Math.max(level - bias, 1), 26)
      if (digit < threshold) break
      weight *= BASE - threshold
    }
    const length = characters.length + 1
    bias = adaptedBias(delta, length, position === 0)
    codePoint += Math.floor((position + delta) / length)
    if (codePoint > LAST_CODE_POINT) return undefined
    position = (position + delta) % length
    characters.splice(position++, 0, String.fromCodePoint(codePoint))
  }
  return characters.join('')
}

const LETTER_OR_DIGIT = /(?!\p{Changes_When_NFKC_Casefolded})[\p{Ll}\p{Lu}\p{Lo}\p{Lm}\p{Mn}\p{Mc}\p{Nd}-]/u
const ALLOWED_ANYWAY = /[\u00df\u03c2\u06fd\u06fe\u0f0b\u3007]/

/** The exceptions of RFC 5892, section 2.6, old Hangul jamo, and the blocks of marks for symbols and music. */
const REFUSED_ANYWAY =
  /[\u0640\u07fa\u3031-\u3035\u303b\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff]|[\u302e-\u302f]|[\u20d0-\u20ff]|[\u{1d100}-\u{1d24f}]/u

/** JavaScript does not tell joining types, so the letters of the scripts that join stand in for them. */
const JOINING = /[\p{sc=Arabic}\p{sc=Syriac}\p{sc=Nko}\p{sc=Mongolian}]/u

/** Nor does it tell combining classes, but it sorts marks by them. That of a virama, 9, lies between these two marks'. */
const isVirama = (mark: string): boolean => {
  const sortsAfter = (first: string, second: string): boolean =>
    first !== second && (first + second).normalize('NFD') === second + first
  return mark !== '' && sortsAfter(mark, '\u3099') && sortsAfter('\u05b0', mark)
}

/** Some characters are allowed only beside certain others: RFC 5892, appendix A. */
const isAllowed = (character: string, before: string, after: string, label: string): boolean => {
  switch (character) {
    case '\u200c':
      return isVirama(before) || ((JOINING.test(before) || /\p{Mn}/u.test(before)) && JOINING.test(after))
    case '\u200d':
      return isVirama(before)
    case '\u00b7':
      return before === 'l' && after === 'l'
    case '\u0375':
      return /\p{sc=Greek}/u.test(after)
    case '\u05f3':
    case '\u05f4':
      return /\p{sc=Hebrew}/u.test(before)
    case '\u30fb':
      return /[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]/u.test(label)
    default:
      return ALLOWED_ANYWAY.test(character) || (LETTER_OR_DIGIT.test(character) && !REFUSED_ANYWAY.test(character))
  }
}

/** Whether what follows `xn--` encodes a label. The rule for labels that mix directions (RFC 5893) is not applied. */
export const isEncodedLabel = (encoded: string): boolean => {
  const label = fromPunycode(encoded)
  if (label === undefined || label !== label.normalize('NFC')) return false
  if (/^[-\p{M}]|^..--|-$/u.test(label)) return false
  const mixesArabicDigits = /[\u0660-\u0669]/.test(label) && /[\u06f0-\u06f9]/.test(label)
  if (mixesArabicDigits) return false
  const characters = [...label]
  return characters.every((own, at) => isAllowed(own, characters[at - 1] ?? '', characters[at + 1] ?? '', label))
}
