import type { ArrayNode, Node, RecordNode } from '../../core/node.js'
import { stringNode } from '../../core/nodes.js'
import { isRecord, put } from '../../core/objects.js'
import { isVast, LONG } from '../../run/decode/arrays.js'
import type { Emitter } from './emitter.js'

export const arrayCode = (node: ArrayNode, { source, fail, decode, delegate }: Emitter): string => {
  if (node.partition) return delegate(node)
  const [wire, value] = [source.variable(), source.variable()]
  const change = node.item.kind === 'primitive' ? '' : `if(${value}!==${wire}){if(r===u)r=u.slice();r[i]=${value}}`
  const loop = `for(let i=0;i<u.length;i++){${value}=${wire}=u[i];${decode(node.item, value)}${change}}`
  return `if(!Array.isArray(u)||u.length>${LONG}&&${source.constant(isVast)}(u))${fail}${source.descend()}r=u;${loop}return r`
}

export const tupleCode = (items: ReadonlyArray<Node>, lenient: boolean, { source, fail, decode }: Emitter): string => {
  const values = items.map(() => source.variable())
  const steps = items.map((item, index) => `${values[index]}=u[${index}];${decode(item, values[index] as string)}`)
  const unchanged = values.map((value, index) => `&&${value}===u[${index}]`).join('')
  const tooLong = lenient ? '' : `||u.length>${items.length}`
  return `if(!Array.isArray(u)${tooLong})${fail}${source.descend()}${steps.join('')}return u.length===${items.length}${unchanged}?u:[${values}]`
}

export const recordCode = (node: RecordNode, { source, fail, decode, delegate }: Emitter): string => {
  if (node.key !== stringNode || node.into !== 'object') return delegate(node)
  const value = source.variable()
  const store = `if(k==="__proto__")${source.constant(put)}(r,k,${value});else r[k]=${value}`
  const loop = `for(const k of Object.keys(u)){${value}=u[k];${decode(node.value, value)}${store}}`
  return `if(!${source.constant(isRecord)}(u))${fail}${source.descend()}r={};${loop}return r`
}
