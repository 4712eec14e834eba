import { Failure, fail } from '../../core/failure.js'
import type { ByFunction, UnionNode } from '../../core/node.js'
import type { Decoder, DecodeState } from '../../core/state.js'
import { kindName, quoteAll } from '../../core/text.js'
import { kindOf, kindsOf } from '../../shape/kinds.js'
import { plansOf } from '../../shape/members.js'
import { closest, type Miss } from './closest.js'
import { memberDecoder } from './members.js'
import { asSent, caught, type DecoderOf, wrongType } from './step.js'

export interface Candidate extends Omit<Miss, 'failure'> {
  readonly member: { decode: Decoder }
}

/** The members that take each kind of input. */
export const byKind = <C extends Candidate>(candidates: ReadonlyArray<C>): ((input: unknown) => C[]) => {
  const kinds = candidates.map(({ node }) => kindsOf(node))
  const table = new Map<number, C[]>()
  return (input) => {
    const kind = kindOf(input)
    const found = table.get(kind) ?? candidates.filter((_, index) => (kinds[index] as number) & kind)
    table.set(kind, found)
    return found
  }
}

export const candidatesOf = (union: UnionNode, decoderOf: DecoderOf): Candidate[] =>
  plansOf(union).map((plan) => ({ name: plan.name, node: plan.node, member: memberDecoder(union, plan, decoderOf) }))

/**
 * Tries members in order, until `wanted` of them have decoded, and gives the result of each.
 * Gives a `Failure` instead where one was not judged, as another member must not stand in for it.
 * Those after it are still tried, so that `decodeTask` learns their keys in the same round.
 */
export const tryMembers = (
  members: ReadonlyArray<Candidate>,
  wanted: number,
  input: unknown,
  state: DecodeState,
): unknown[] | Failure => {
  const results: unknown[] = []
  let unjudged: Failure | undefined
  state.trials++
  for (let index = 0, matches = 0; index < members.length && matches < wanted && !state.halted; index++) {
    let result: unknown
    try {
      result = (members[index] as Candidate).member.decode(input, state)
    } catch (error) {
      result = caught(error, state, input)
    }
    results.push(result)
    if (!(result instanceof Failure)) matches++
    else if (state.halted) unjudged = result
    else if (result.unjudged) unjudged ??= result
  }
  if (--state.trials === 0) state.memo = undefined
  return unjudged ?? results
}

export const missesOf = (members: ReadonlyArray<Candidate>, results: ReadonlyArray<unknown>): Miss[] =>
  members.map(({ name, node }, index) => ({ name, node, failure: results[index] as Failure }))

/** The first member that decodes. */
export const orderedDecoder = (node: UnionNode, decoderOf: DecoderOf): Decoder => {
  const takers = byKind(candidatesOf(node, decoderOf))
  return (input, state) => {
    const members = takers(input)
    if (members.length === 0) return wrongType(node, input)
    const [first] = members as [Candidate]
    if (members.length === 1 && first.node.kind !== 'literal') return first.member.decode(input, state)
    const results = tryMembers(members, 1, input, state)
    if (results instanceof Failure) return results
    const last = results.at(-1)
    return last instanceof Failure ? closest(node, missesOf(members, results), input, state) : last
  }
}

/** The member that a function names. */
export const selectedDecoder = (node: UnionNode, { select }: ByFunction, decoderOf: DecoderOf): Decoder => {
  const members = new Map(candidatesOf(node, decoderOf).map(({ name, member }) => [name, member]))
  return (input, state) => {
    const member = members.get(select(asSent(input, state)) as string)
    if (member) return member.decode(input, state)
    return fail(
      'no_match',
      `no member is selected for this ${kindName(input)}, expected ${quoteAll(members.keys())}`,
      input,
    )
  }
}
