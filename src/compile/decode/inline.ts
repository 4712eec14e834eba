import { Failure } from '../../core/failure.js'
import type { LiteralNode, Node, TransformNode, UnionNode } from '../../core/node.js'
import { nullNode, plainForm } from '../../core/nodes.js'
import { literalTable } from '../../run/decode/scalars.js'
import type { Emitter } from './emitter.js'

const literalCode = (node: LiteralNode, name: string, { source, fail }: Emitter): string => {
  const { entries } = node
  if (entries.length <= 6 && entries.every(([wire, value]) => wire === value) && !node.ignoreCase) {
    return `if(${['true', ...entries.map(([wire]) => `${name}!==${source.constant(wire)}`)].join('&&')})${fail}`
  }
  const table = source.constant(literalTable(node))
  const fold = node.ignoreCase ? `if(typeof ${name}==="string")${name}=${name}.toLowerCase();` : ''
  return `${fold}{const k=${name};if((${name}=${table}.get(k))===undefined&&!${table}.has(k))${fail}}`
}

const transformCode = (node: TransformNode, name: string, { source, fail, decode }: Emitter): string => {
  if (node.registry !== undefined) {
    const entry = `${name}=${source.get('s.env', node.registry)}.get(${name});`
    return `${decode(node.inner, name)}${entry}if(${name}==null)${fail}if(${name}.then)throw c0;`
  }
  source.stateless &&= node.stateless === true
  const wire = source.variable()
  const convert = `${name}=${source.constant(node.decode)}(${name},s,${wire});`
  return `${wire}=${name};${decode(node.inner, name)}${convert}if(${name} instanceof ${source.constant(Failure)})${fail}`
}

/** What is left of `nullable(x)` and its like without the `null`. */
const besidesNull = ({ by, members, tagKey }: UnionNode): Node | undefined => {
  const [first, second, third] = members.map((member) => member.node)
  if (by.how !== 'order' || tagKey !== undefined || third) return undefined
  return first === nullNode ? second : second === nullNode && first?.kind === 'primitive' ? first : undefined
}

/** The statements for a node that is small enough to need no function of its own. */
export const inlineCode = (node: Node, name: string, emitter: Emitter): string | undefined => {
  const { source, fail, decode } = emitter
  if (node.kind === 'primitive') return node.type === 'unknown' ? '' : `if(typeof ${name}!=="${node.type}")${fail}`
  if (node.kind === 'literal') return literalCode(node, name, emitter)
  if (node.kind === 'refine') return `${decode(node.inner, name)}if(!${source.constant(node.test)}(${name}))${fail}`
  if (node.kind === 'transform' && !node.into) return transformCode(node, name, emitter)
  const form = plainForm(node)
  if (form?.of === 'same') return decode(form.node, name)
  const other = node.kind === 'union' && besidesNull(node)
  return other ? `if(${name}!==null){${decode(other, name)}}` : undefined
}
