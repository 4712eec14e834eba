import { fail } from '../core/failure.js'
import { type Dict, get, isDict, pick, withFirst } from '../core/objects.js'
import { mismatch } from '../core/text.js'
import type { Layout } from './layout.js'

/** `{"type": "dog", "name": "Rex"}` */
export const propertyLayout = (wireKey: string): Layout => ({
  open: (input) =>
    isDict(input) ? { label: get(input, wireKey), labelAt: wireKey, body: input, bodyAt: undefined } : undefined,
  refuse: (input) => fail('invalid_type', mismatch('object', input), input),
  wrap: (label, body) => {
    if (label !== undefined) return withFirst(wireKey, label, body as Dict)
    return isDict(body) ? pick(body, (key) => key !== wireKey) : body
  },
})
