import { force } from '../../core/lazy.js'
import type { Form, LazyNode, Node } from '../../core/node.js'
import { isTagged } from '../../core/nodes.js'
import { cached } from '../../core/objects.js'
import type { Decoder, DecodeState } from '../../core/state.js'
import { mergeParts } from '../../interop/values.js'
import { NO } from '../../run/decode/foreign.js'
import { buildDecoder, referenceDecoder } from '../../run/decode/index.js'
import { kindsOf } from '../../shape/kinds.js'
import { looksAhead } from '../../shape/sharing.js'
import { heightOf } from '../height.js'
import { Source } from '../source.js'
import { PER_CALL, Warmth } from '../warmth.js'
import { arrayCode, recordCode, tupleCode } from './collections.js'
import { deducedCode } from './deduced.js'
import { type Emitter, type FastDecoder, fromReference } from './emitter.js'
import { inlineCode } from './inline.js'
import { exactCode, propsCode, structCode } from './struct.js'
import { indexedCode, orderedCode, taggedCode } from './unions.js'

/** A part as the reference logic calls it. It is compiled once it is hot, as the environment may choose a new one each time. */
const compiledPart = /* @__PURE__ */ cached((node: Node): Decoder => {
  const warmth = new Warmth(node, compileDecoder)
  return (input, state) => {
    if (warmth.compiled) return warmth.compiled(input, state, state.maxDepth - state.depth)
    warmth.add(PER_CALL)
    return referenceDecoder(node)(input, state)
  }
})

/** It goes over input more than once, which stays linear only among reference decoders. */
const repeats = (node: Node): boolean => {
  const tries = node.kind === 'union' && (node.by.how === 'order' || node.by.how === 'deduction')
  return (tries || (node.kind === 'struct' && looksAhead(node))) && heightOf(node) === Number.POSITIVE_INFINITY
}

const delegated = /* @__PURE__ */ cached(
  (node: Node): FastDecoder => fromReference(repeats(node) ? referenceDecoder(node) : buildDecoder(node, compiledPart)),
)

/** Where compiled code finds what a lazy node stands for, which may be the function that is being written. */
const slotOf = /* @__PURE__ */ cached((node: LazyNode): { decode: FastDecoder } => {
  const slot = {
    decode: (input: unknown, state: DecodeState, levels: number): unknown => {
      kindsOf(node)
      slot.decode = compileDecoder(force(node))
      return slot.decode(input, state, levels)
    },
  }
  return slot
})

const formCode = (node: Node, form: Form, emitter: Emitter): string => {
  const { source, decode } = emitter
  if (form.of === 'props') return propsCode(form, emitter)
  if (form.of === 'tuple') return tupleCode(form.items, true, emitter)
  if (form.of === 'indexed') return indexedCode(form, emitter)
  if (form.of === 'exact') return exactCode(form, emitter)
  if (form.of !== 'intersection') return emitter.delegate(node)
  const values = form.parts.map(() => source.variable())
  const steps = form.parts.map((part, index) => `${values[index]}=u;${decode(part, values[index] as string)}`)
  return `${steps.join('')}return ${values.map((value) => `${value}===u&&`).join('')}true?u:${source.constant(mergeParts)}(u,[${values}])`
}

const functionCode = (node: Node, emitter: Emitter): string => {
  const inline = inlineCode(node, 'u', emitter)
  if (inline !== undefined) return `${inline}return u`
  if (node.kind === 'struct') return structCode(node, emitter)
  if (node.kind === 'array') return arrayCode(node, emitter)
  if (node.kind === 'tuple') return tupleCode(node.items, false, emitter)
  if (node.kind === 'record') return recordCode(node, emitter)
  if (node.kind === 'lazy') return `return ${emitter.call(node, 'u')}`
  if (node.kind === 'foreign' && node.plain && node.form) return formCode(node, node.form, emitter)
  if (isTagged(node)) return taggedCode(node, emitter)
  if (node.kind === 'union' && node.by.how === 'deduction') return deducedCode(node, emitter)
  return node.kind === 'union' && node.by.how === 'order' ? orderedCode(node, emitter) : emitter.delegate(node)
}

const newEmitter = (source: Source): Emitter => {
  const no = source.constant(NO)
  const emitter: Emitter = {
    source,
    no,
    fail: `return ${no};`,
    call: (node, input) => {
      if (node.kind !== 'lazy') return source.call(compileDecoder(node), input)
      source.stateless = false
      return `${source.constant(slotOf(node))}.decode(${input},s,d)`
    },
    decode: (node, name) =>
      inlineCode(node, name, emitter) ?? `if((${name}=${emitter.call(node, name)})===${no})return ${no};`,
    apart: (write) => source.call(link(write), 'u'),
    delegateRare: (node) => `return ${source.constant(delegated(node))}(u,s,d);`,
    delegate: (node) => `return ${source.call(delegated(node), 'u')};`,
  }
  return emitter
}

const link = (write: (emitter: Emitter) => string): FastDecoder => {
  const source = new Source()
  return source.link(write(newEmitter(source)))
}

/** Straight-line code for a node, which answers only "this value" or "no". Throws where code generation is forbidden. */
export const compileDecoder: (node: Node) => FastDecoder = /* @__PURE__ */ cached((node: Node) =>
  link((emitter) => functionCode(node, emitter)),
)
