import { fail } from '../core/failure.js'
import { mismatch } from '../core/text.js'
import type { Layout } from './layout.js'

/** `["dog", {"name": "Rex"}]` */
export const wrapperArrayLayout: Layout = {
  open: (input) =>
    Array.isArray(input) && input.length === 2 ? { label: input[0], labelAt: 0, body: input[1], bodyAt: 1 } : undefined,
  refuse: (input, labels) => {
    if (!Array.isArray(input)) return fail('invalid_type', mismatch('array', input), input)
    const message = `expected 2 items, a tag (${labels}) and a value, got ${input.length}`
    return fail(input.length === 0 ? 'missing_tag' : 'invalid_value', message, input)
  },
  wrap: (label, body) => (label === undefined ? body : [label, body]),
}
