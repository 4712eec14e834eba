import { chosenBy } from '../../core/environment.js'
import { isStackOverflow } from '../../core/errors.js'
import { force } from '../../core/lazy.js'
import type { LiteralNode, Node, ScopeNode, TransformNode } from '../../core/node.js'
import { cached } from '../../core/objects.js'
import type { Encoder, EncodeState } from '../../core/state.js'
import { newEncodeState } from '../values.js'
import { arrayEncoder, recordEncoder, tupleEncoder } from './collections.js'
import { enclosing, foreignEncoder } from './foreign.js'
import { Below, encodeInSegments } from './segments.js'
import { type EncoderOf, overflowError } from './step.js'
import { structEncoder } from './struct.js'
import { unionEncoder } from './union.js'

const literalEncoder = ({ entries }: LiteralNode): Encoder => {
  const table = new Map(entries.map(([wire, value]) => [value, wire] as const).reverse())
  return (value) => (table.has(value) ? table.get(value) : value)
}

const transformEncoder = ({ encode, inner, into }: TransformNode, encoderOf: EncoderOf): Encoder => {
  const last = encoderOf(inner)
  const first = into && encoderOf(into.node)
  return (value, state) => last(encode(first ? first(value, state) : value, state), state)
}

const scopeEncoder = ({ inner, settings }: ScopeNode, encoderOf: EncoderOf): Encoder => {
  const encoder = encoderOf(inner)
  return (value, state) => {
    const { env, view, tags } = state
    if ('env' in settings) state.env = settings.env
    state.view = settings.view ?? view
    state.tags = settings.tags ?? tags
    try {
      return encoder(value, state)
    } finally {
      state.env = env
      state.view = view
      state.tags = tags
    }
  }
}

/** The encoder for one node, over whatever encoders `encoderOf` gives for its parts. */
export const buildEncoder = (node: Node, encoderOf: EncoderOf): Encoder => {
  switch (node.kind) {
    case 'primitive':
      return (value) => value
    case 'literal':
      return literalEncoder(node)
    case 'struct':
      return structEncoder(node, encoderOf)
    case 'array':
      return arrayEncoder(node, encoderOf)
    case 'tuple':
      return tupleEncoder(node, encoderOf)
    case 'record':
      return recordEncoder(node, encoderOf)
    case 'union':
      return unionEncoder(node, encoderOf)
    case 'lazy': {
      let target: Encoder | undefined
      return (value, state) => {
        target ??= encoderOf(force(node))
        return target(value, state)
      }
    }
    case 'transform':
      return transformEncoder(node, encoderOf)
    case 'refine':
      return encoderOf(node.inner)
    case 'context':
      return (value, state) => encoderOf(chosenBy(node, state))(value, state)
    case 'scope':
      return scopeEncoder(node, encoderOf)
    case 'foreign':
      return foreignEncoder(node, encoderOf)
  }
}

/** The reference encoder: it works everywhere and knows where it is. */
export const referenceEncoder: EncoderOf = /* @__PURE__ */ cached((node: Node) => buildEncoder(node, referenceEncoder))

/** Runs an encoder as the outermost one, in a state of its own. */
export const runEncoder = (encoder: Encoder, value: unknown, state: EncodeState): unknown => {
  const outer = enclosing.state
  enclosing.state = state
  state.trail.push({ key: undefined, value })
  try {
    return encodeInSegments(encoder, value, state)
  } catch (error) {
    throw error instanceof Below || isStackOverflow(error) ? overflowError(state) : error
  } finally {
    enclosing.state = outer
  }
}

export const encodeWith = (node: Node, value: unknown, env: unknown): unknown =>
  runEncoder(referenceEncoder(node), value, newEncodeState(env))
