// The exact codecs are measured on parsed values here. bench/json.mjs measures them on text.
import { times } from '../../data.mjs'
import { load } from '../library.mjs'
import { decodePet, encodePet, isNumber, isString, Pet, pet } from '../parts.mjs'

const { bigInteger, decimal, decodeJson, decodeLines, encodeJson, int64, rawJson } = await load('polycodec/json')

const DIGITS = /^-?(?:0|[1-9]\d*)$/
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/

const parsed = (text) => {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

const isInt64 = (value) => typeof value === 'bigint' && BigInt.asIntN(64, value) === value
const [TOO_SMALL, TOO_BIG] = [-(10n ** 1000n), 10n ** 1000n]
const isBigInteger = (value) => typeof value === 'bigint' && value > TOO_SMALL && value < TOO_BIG
const isExact = (number) => Math.abs(number) <= Number.MAX_SAFE_INTEGER

const hasExactNumbers = (value) => {
  if (isNumber(value)) return isExact(value)
  return typeof value !== 'object' || value === null || Object.values(value).every(hasExactNumbers)
}

const readLines = decodeLines(Pet)

async function* linesByHand(text) {
  for (const line of text.split('\n')) if (line.trim() !== '') yield decodePet(parsed(line))
}

export default {
  'decodeJson, encodeJson': {
    ours: { decode: decodeJson(Pet), encode: encodeJson(Pet) },
    input: (index) => JSON.stringify(pet(index)),
    decode: (text) => (isString(text) ? decodePet(parsed(text)) : undefined),
    encode: (value) => JSON.stringify(encodePet(value)),
    bad: ['{"type": "cat"}', '{'],
  },

  'decodeLines, 10 lines': {
    async: true,
    ours: {
      decode: async (text) => {
        if (!isString(text)) return { _tag: 'Left' }
        const pets = []
        for await (const result of readLines(text)) {
          if (result._tag === 'Left') return result
          pets.push(result.right)
        }
        return { _tag: 'Right', right: pets }
      },
    },
    input: (index) => times(10, (offset) => `${JSON.stringify(pet(index + offset))}\n`).join(''),
    decode: async (text) => {
      if (!isString(text)) return undefined
      const pets = []
      for await (const value of linesByHand(text)) {
        if (value === undefined) return undefined
        pets.push(value)
      }
      return pets
    },
    bad: ['{"type": "cat"}\n'],
  },

  int64: {
    codec: int64,
    input: (index) => (index % 2 ? index : `90071992547409${100 + index}`),
    decode: (input) => {
      const isWhole = isString(input) ? DIGITS.test(input) : Number.isSafeInteger(input)
      const value = isWhole ? BigInt(input) : undefined
      return isInt64(value) ? value : undefined
    },
    encode: (value) => {
      if (!isInt64(value)) throw new Error('this is no 64-bit integer')
      const number = Number(value)
      return Number.isSafeInteger(number) ? number : String(value)
    },
    is: isInt64,
    bad: ['9223372036854775808', 2 ** 53, '01'],
  },

  bigInteger: {
    codec: bigInteger,
    input: (index) => (index % 2 ? index : `123456789012345678901234${index}`),
    decode: (input) => {
      const isWhole = isString(input) ? DIGITS.test(input) : Number.isSafeInteger(input)
      const value = isWhole && String(input).length <= 1001 ? BigInt(input) : undefined
      return isBigInteger(value) ? value : undefined
    },
    encode: (value) => {
      if (!isBigInteger(value)) throw new Error('this is no integer of up to 1,000 digits')
      const number = Number(value)
      return Number.isSafeInteger(number) ? number : String(value)
    },
    is: isBigInteger,
    bad: [2 ** 53, '01', '9'.repeat(1001)],
  },

  decimal: {
    codec: decimal,
    input: (index) => (index % 2 ? index + 0.25 : `${index}.10`),
    decode: (input) => {
      if (isString(input)) return JSON_NUMBER.test(input) ? input : undefined
      if (!isNumber(input) || !isExact(input)) return undefined
      // With more than 15 digits, a fraction may have been rounded.
      return Number.isInteger(input) || Number(input.toPrecision(15)) === input ? String(input) : undefined
    },
    encode: (text) => {
      if (!JSON_NUMBER.test(text)) throw new Error('the text is not a JSON number')
      const number = Number(text)
      return text.length <= 15 && String(number) === text ? number : text
    },
    is: (text) => isString(text) && JSON_NUMBER.test(text),
    bad: ['1.', 0.1 + 0.2],
  },

  rawJson: {
    codec: rawJson,
    input: pet,
    decode: (input) => (hasExactNumbers(input) ? JSON.stringify(input) : undefined),
    // If writing the value gives the text again, parsing has rounded no number and dropped no key.
    encode: (text) => {
      const value = JSON.parse(text)
      if (JSON.stringify(value) !== text) throw new Error('the text needs a closer look')
      return value
    },
    is: (text) => isString(text) && parsed(text) !== undefined,
    bad: [[2 ** 53]],
  },
}
