// Holds the code by hand to the same results and the same checks, so that it cannot win by doing less.
import { inspect, isDeepStrictEqual } from 'node:util'

/** How many samples are damaged. The members of a union take turns, so this reaches them all. */
const DAMAGED = 6
const STRANGERS = [null, 'text', '', 7, 0.5, true, [], {}]

const isPlain = (value) => value?.constructor === Object

/** Copies of a value that each have one part replaced, removed or added. */
function* damaged(value) {
  yield* STRANGERS
  if (Array.isArray(value)) {
    yield value.slice(1)
    for (const [index, item] of value.entries()) for (const other of damaged(item)) yield value.with(index, other)
  } else if (isPlain(value)) {
    yield { ...value, stranger: 1 }
    for (const key of Object.keys(value)) {
      const { [key]: part, ...others } = value
      yield others
      for (const other of damaged(part)) yield { ...value, [key]: other }
    }
  } else if (value instanceof Set) {
    for (const other of STRANGERS) yield new Set([...value, other])
  } else if (value instanceof Map) {
    for (const other of STRANGERS) yield new Map([...value, ['stranger', other]])
  } else if (value instanceof Object && Object.keys(value).length > 0) {
    for (const copy of damaged({ ...value }))
      if (isPlain(copy)) yield Object.setPrototypeOf({ ...copy }, Object.getPrototypeOf(value))
  }
}

const show = (value) => inspect(value, { depth: 6, breakLength: Number.POSITIVE_INFINITY })

/** Code by hand only says no, so errors are not compared. */
const withoutErrors = (result) => (result?._tag === 'Left' ? 'refused' : result)

/** Throws at the first difference. */
export const verify = async (row, { operation, ours, byHand, samples }) => {
  const { comparable = (value) => value } = row
  const agreedOn = async (sample) => {
    const results = [await ours(sample), await byHand(sample)].map(withoutErrors)
    const [one, other] = results.map((result) => (result?._tag === 'Right' ? comparable(result.right) : result))
    if (isDeepStrictEqual(one, other)) return one
    throw new Error(`${operation} of ${show(sample)} gives ${show(one)}, but by hand ${show(other)}`)
  }
  for (const sample of samples) {
    const result = await agreedOn(sample)
    const failed = result === 'refused' || (operation === 'is' && !result)
    if (failed) throw new Error(`${operation} refuses the sample ${show(sample)}`)
  }
  if (operation === 'encode') return
  for (const sample of samples.slice(0, DAMAGED)) for (const copy of damaged(sample)) await agreedOn(copy)
  if (operation !== 'decode') return
  for (const input of row.bad ?? [])
    if ((await agreedOn(input)) !== 'refused') throw new Error(`decode takes the bad input ${show(input)}`)
}
