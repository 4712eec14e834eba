import { fail } from '../core/failure.js'
import { isDict } from '../core/objects.js'
import { mismatch } from '../core/text.js'
import type { Layout } from './layout.js'

/** `{"dog": {"name": "Rex"}}` */
export const wrapperObjectLayout: Layout = {
  open: (input) => {
    if (!isDict(input)) return undefined
    const [label, second] = Object.keys(input)
    if (label === undefined || second !== undefined) return undefined
    return { label, labelAt: label, body: input[label], bodyAt: label }
  },
  refuse: (input, labels) => {
    if (!isDict(input)) return fail('invalid_type', mismatch('object', input), input)
    const { length } = Object.keys(input)
    return fail(
      length === 0 ? 'missing_tag' : 'invalid_value',
      `expected one key, ${labels}, got ${length} keys`,
      input,
    )
  },
  wrap: (label, body) => (label === undefined ? body : { [String(label)]: body }),
}
