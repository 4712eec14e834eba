import { type Failure, fail, mapFaults } from '../../core/failure.js'
import type { Node, UnionNode } from '../../core/node.js'
import { type Dict, get, isDict } from '../../core/objects.js'
import type { DecodeState } from '../../core/state.js'
import { clip, formatPath, list, quote } from '../../core/text.js'
import { type Demand, demandsOf } from '../../shape/demands.js'
import { declares } from '../../shape/key-table.js'
import { keysOf } from '../../shape/keys.js'
import { folded, literalsOf, unwrap } from '../../shape/literals.js'
import { notListed } from './scalars.js'

export interface Miss {
  readonly name: string
  readonly node: Node
  readonly failure: Failure
}

/** The key under which `input` holds something that the demand's literals rule out. */
export const contradicted = ({ keys, literals }: Demand, input: Dict): string | undefined => {
  const key = literals && keys.find((candidate) => get(input, candidate) !== undefined)
  if (key === undefined) return undefined
  const listed = literals?.some(({ entries, ignoreCase }) =>
    entries.some(([wire]) => folded(wire, ignoreCase) === folded(input[key], ignoreCase)),
  )
  return listed ? undefined : key
}

/** The items with the lowest score. Scores are compared number by number. */
export const lowest = <A>(items: ReadonlyArray<A>, score: (item: A) => number[]): A[] => {
  const scored = items.map((item) => ({ item, score: score(item) }))
  const compare = (a: number[], b: number[]): number => a.map((n, index) => n - (b[index] as number)).find(Boolean) ?? 0
  const best = scored.reduce((a, b) => (compare(b.score, a.score) < 0 ? b : a))
  return scored.filter((entry) => compare(entry.score, best.score) === 0).map(({ item }) => item)
}

/** A wrong literal says "another member" most clearly; after that, the more of the input a member read the better. */
const distance = ({ node, failure }: Miss, input: unknown): number[] => {
  const first = failure.items[0]
  const outright = first === undefined || 'key' in first ? 0 : first.code === 'invalid_type' ? 2 : 1
  if (!isDict(input)) return [outright, failure.count]
  const keys = keysOf(node)
  const wrongLiterals = demandsOf(node).filter((demand) => contradicted(demand, input) !== undefined).length
  return [outright >> 1, wrongLiterals, -Object.keys(input).filter((key) => declares(keys, key)).length, failure.count]
}

const firstFault = ({ failure }: Miss): string =>
  mapFaults(failure, 1, [], ({ message }, path) =>
    path.length > 0 ? `${formatPath(path)}: ${message}` : message,
  )[0] ?? ''

export const noMatch = (reasons: ReadonlyArray<string>, input: unknown): Failure =>
  fail('no_match', `no member matches: ${list(reasons, 'and')}`, input)

/** What to report when every member that was tried has failed. */
export const closest = (union: UnionNode, misses: ReadonlyArray<Miss>, input: unknown, state: DecodeState): Failure => {
  const [some] = misses as [Miss]
  if (state.fast) return some.failure
  if (misses.every(({ node }) => literalsOf(node) && unwrap(node).kind !== 'refine')) {
    const failure = notListed(union, input)
    return union.by.how === 'order' ? failure : fail('no_match', firstFault({ ...some, failure }), input)
  }
  const tied = lowest(misses, (miss) => distance(miss, input))
  const [first] = tied as [Miss]
  if (tied.length === 1 || union.by.how === 'order') return first.failure
  const faults = tied.map(firstFault)
  if (faults.every((fault) => fault === faults[0])) return first.failure
  return noMatch(
    tied.map(({ name }, index) => `${quote(name)} (${clip(faults[index] as string, 100)})`),
    input,
  )
}
