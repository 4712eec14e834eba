import * as C from 'polycodec'
import { decodeXml, encodeXml } from 'polycodec/xml'
import { expect } from 'vitest'
import { left, right } from '../helpers.js'

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'

export const read = (codec, input, options?) => right(decodeXml(codec, options)(input))

export const write = (codec, value, options?) => encodeXml(codec, { root: 'r', ...options })(value)

/** Each error as `line:column path: message`. */
export const errors = (codec, input, options?) => C.formatErrors(left(decodeXml(codec, options)(input))).split('\n')

/** `text` is read as `value`, which is written as `text`. */
export const both = (codec, text, value, options?) => {
  expect(read(codec, text, options)).toStrictEqual(value)
  expect(write(codec, value, options)).toBe(text)
}
