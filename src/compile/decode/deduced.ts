import type { Member, UnionNode } from '../../core/node.js'
import { type Demand, demandsOf } from '../../shape/demands.js'
import { type Keys, longPaths, OPAQUE } from '../../shape/key-table.js'
import { keysOf } from '../../shape/keys.js'
import { ABSENT, kindsOf, OBJECT } from '../../shape/kinds.js'
import { wireValues } from '../../shape/literals.js'
import { varies } from '../../shape/resolve.js'
import { checkDeducible } from '../../shape/twins.js'
import { dispatch, likelyIndex } from '../dispatch.js'
import { literal } from '../source.js'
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

const keysOfAll = (members: ReadonlyArray<Member>): string[] => [
  ...new Set(members.flatMap(({ node }) => [...keysOf(node).known])),
]

/**
 * Each key of the input strikes out the members that do not know it; if several are left, so does each
 * unmet demand. Only a tie goes to the reference logic.
 */
const strikeCode = (node: UnionNode, members: ReadonlyArray<Member>, emitter: Emitter): string => {
  const { source, fail } = emitter
  const keys = keysOfAll(members)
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
  return `${start}${scan}if(${isSole}>1){${demands.join('')}if(${isSole}>1)${emitter.delegateRare(node)}}${choose.join('')}${fail}`
}

/** Up to this many keys are compared or read one by one. Keys are interned, so comparing two is cheap. */
const FEW_KEYS = 32

/** A function that decodes a member, or gives `undefined` if the input has a key that only others know. */
const soleCode = (node: UnionNode, member: Member, known: ReadonlySet<string>, emitter: Emitter): string => {
  const { source } = emitter
  const own = keysOf(member.node).known
  // Where the input always has the same keys, the engine folds reads of absent ones into one check of its shape.
  const regular = known.size <= FEW_KEYS && demandsOf(member.node).every(({ required }) => required)
  const others = regular
    ? [...known].filter((key) => !own.has(key)).map((key) => `||${source.get('u', key)}!==undefined`)
    : []
  const notOwn =
    own.size <= FEW_KEYS ? [...own].map((key) => `k!==${literal(key)}`) : [`!${source.constant(own)}.has(k)`]
  const check = regular
    ? `if(false${others.join('')})return;`
    : `for(const k in u)if(${notOwn.join('&&')}&&${source.constant(known)}.has(k))return;`
  return check + returnMember(node, member, 'u', emitter)
}

/** Its keys are a plain list, the same for every input. */
const isFixed = (keys: Keys): boolean =>
  keys.numbered.length + keys.rests.length + longPaths(keys).length === 0 && !(keys.traits & OPAQUE) && !varies(keys)

/** The usual input has a key that one member alone knows, and none that this member does not. */
const objectCode = (node: UnionNode, members: ReadonlyArray<Member>, emitter: Emitter): string => {
  const { source } = emitter
  const tables = members.map((member) => keysOf(member.node))
  if (!tables.every(isFixed)) return emitter.delegate(node)
  const known = new Set(keysOfAll(members))
  const isShared = (key: string): boolean => tables.filter((table) => table.known.has(key)).length > 1
  const telling = members.flatMap((member) => {
    const keys = [...keysOf(member.node).known].filter((key) => !isShared(key))
    const sole = keys.length > 0 ? emitter.apart((own) => soleCode(node, member, known, own)) : ''
    return keys.map(
      (key) => [key, `if(${source.get('u', key)}!==undefined&&(r=${sole})!==undefined)return r;break search;`] as const,
    )
  })
  const shared = [...known]
    .filter(isShared)
    .slice(0, 4)
    .map((key) => [key, 'continue;'] as const)
  const search = `search:for(const k in u){${dispatch(source, 'k', [...shared, ...telling], FEW_KEYS)}}`
  return `${telling.length > 0 ? search : ''}return ${emitter.apart((own) => strikeCode(node, members, own))};`
}

export const deducedCode = (node: UnionNode, emitter: Emitter): string => {
  checkDeducible(node)
  return byKindCode(node, emitter, (takers, kind) => {
    if (takers.length === 1) return returnMember(node, takers[0] as Member, 'u', emitter)
    return kind === OBJECT ? objectCode(node, takers, emitter) : emitter.delegate(node)
  })
}
