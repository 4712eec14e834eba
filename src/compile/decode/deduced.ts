import type { Member, UnionNode } from '../../core/node.js'
import { type Demand, demandsOf } from '../../shape/demands.js'
import { keysOf, OPAQUE } from '../../shape/keys.js'
import { ABSENT, kindsOf, OBJECT } from '../../shape/kinds.js'
import { wireValues } from '../../shape/literals.js'
import { checkDeducible } from '../../shape/twins.js'
import { likelyIndex } from '../dispatch.js'
import type { Emitter } from './emitter.js'
import { byKindCode, returnMember } from './unions.js'

/** Members are the bits of small integers, this many in each. */
const BITS = 30

/** Conditions under which the input certainly fails a demand. */
const unmet = ({ keys, required, node, literals }: Demand, { source }: Emitter): string[] => {
  const reads = keys.map((key) => source.get('u', key))
  const absent =
    required && !(node && kindsOf(node) & ABSENT) ? [reads.map((read) => `${read}===undefined`).join('&&')] : []
  if (!literals || reads.length > 1 || literals.some((table) => table.ignoreCase)) return absent
  return [
    ...absent,
    [undefined, ...wireValues(literals)].map((wire) => `${reads[0]}!==${source.constant(wire)}`).join('&&'),
  ]
}

/**
 * Each key of the input strikes out the members that do not know it; if several are left, so does each
 * unmet demand. Only a tie goes to the reference logic.
 */
const objectCode = (node: UnionNode, members: ReadonlyArray<Member>, emitter: Emitter): string => {
  const { source, fail } = emitter
  const tables = members.map((member) => keysOf(member.node))
  if (tables.some(({ numbered, rests, traits }) => numbered.length + rests.length > 0 || traits & OPAQUE))
    return emitter.delegate(node)
  const keys = [...new Set(tables.flatMap(({ known }) => [...known]))]
  const groups = Array.from({ length: Math.ceil(members.length / BITS) }, (_, index) => ({
    mask: source.variable(),
    members: members.slice(index * BITS, (index + 1) * BITS),
  }))
  const maskOf = (group: Member[], test: (member: Member) => boolean): number =>
    group.reduce((mask, member, bit) => (test(member) ? mask | (1 << bit) : mask), 0)

  const start = groups.map(({ mask, members }) => `${mask}=${maskOf(members, () => true)};`).join('')
  const strike = groups.map(({ mask, members }) => {
    const masks = Int32Array.from(keys, (key) => maskOf(members, (member) => keysOf(member.node).known.has(key)))
    return `${mask}&=${source.constant(masks)}[i];`
  })
  // Reading a key makes sure that it is not one of `Object.prototype`.
  const own = keys.some((key) => source.get('u', key).startsWith('c')) ? '&&Object.hasOwn(u,k)' : ''
  const scan = `for(const k in u){const i=${likelyIndex(source, keys, 'k')};if(${source.constant(keys)}[i]===k${own}&&u[k]!==undefined){${strike.join('')}}}`

  const demands = groups.flatMap(({ mask, members }) =>
    members.map((member, bit) => {
      const conditions = demandsOf(member.node).flatMap((demand) => unmet(demand, emitter))
      return conditions.length > 0 ? `if(${mask}&${1 << bit}&&(${conditions.join('||')}))${mask}^=${1 << bit};` : ''
    }),
  )
  const isSole = groups.map(({ mask }) => `(${mask}&${mask}-1?2:${mask}?1:0)`).join('+')
  const choose = groups.map(({ mask, members }) => {
    const cases = members.map((member, bit) => `case ${31 - bit}:${returnMember(node, member, 'u', emitter)}`)
    return `switch(Math.clz32(${mask})){${cases.join('')}}`
  })
  return `${start}${scan}if(${isSole}>1){${demands.join('')}if(${isSole}>1)${emitter.delegate(node)}}${choose.join('')}${fail}`
}

export const deducedCode = (node: UnionNode, emitter: Emitter): string => {
  checkDeducible(node)
  return byKindCode(node, emitter, (takers, kind) => {
    if (takers.length === 1) return returnMember(node, takers[0] as Member, 'u', emitter)
    return kind === OBJECT ? objectCode(node, takers, emitter) : emitter.delegate(node)
  })
}
