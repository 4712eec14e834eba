import { chosenBy } from '../../core/environment.js'
import { DefinitionError } from '../../core/errors.js'
import { Failure, fail, gather, mapFaults, truncate } from '../../core/failure.js'
import { through } from '../../core/lazy.js'
import type { ContextNode, LazyNode, Node, RefineNode, ScopeNode, TransformNode } from '../../core/node.js'
import type { Decoder, DecodeState } from '../../core/state.js'
import { formatPath } from '../../core/text.js'
import { unwrap } from '../../shape/literals.js'
import { applySettings, type DecoderOf, deferred } from './step.js'

export const lazyDecoder = (node: LazyNode, decoderOf: DecoderOf): Decoder => {
  const target = deferred(() => decoderOf(through(node, unwrap)))
  return (input, state) => target.decode(input, state)
}

/** Faults in input that was made, not sent, have no path of their own: their place goes into the message. */
const decodeMade = (
  decoder: Decoder,
  made: unknown,
  input: unknown,
  from: 'text' | 'shorthand',
  state: DecodeState,
): unknown => {
  const { source } = state
  state.source = from === 'text' ? { text: input as string, depth: state.depth } : undefined
  try {
    const value = decoder(made, state)
    if (!(value instanceof Failure) || value.count === 0 || state.fast) return value
    const failure = new Failure([], 0, value.unjudged)
    mapFaults(value, state.maxErrors + 1, [], ({ code, message, cause }, path) => {
      const place = `${from === 'text' ? 'in the JSON text' : 'in the long form'}${path.length > 0 ? ` at ${formatPath(path.slice(0, 12))}` : ''}`
      gather(failure, fail(code, `${place}: ${message}`, input, cause))
    })
    return failure
  } finally {
    state.source = source
  }
}

export const transformDecoder = (node: TransformNode, decoderOf: DecoderOf): Decoder => {
  const inner = decoderOf(node.inner)
  const { decode, into } = node
  const next = into && decoderOf(into.node)
  return (input, state) => {
    const wire = inner(input, state)
    if (wire instanceof Failure) return wire
    if (!node.stateless) state.envReads++
    const value = decode(wire, state, input)
    if (!into || value instanceof Failure || into.isValue?.(value, state.env)) return value
    return decodeMade(next as Decoder, value, input, into.from, state)
  }
}

export const refineDecoder = (node: RefineNode, decoderOf: DecoderOf): Decoder => {
  const inner = decoderOf(node.inner)
  const { test, message } = node
  return (input, state) => {
    const value = inner(input, state)
    return value instanceof Failure || test(value) ? value : fail('invalid_value', message, input)
  }
}

export const contextDecoder = (node: ContextNode, decoderOf: DecoderOf): Decoder => {
  return (input, state) => {
    let chosen: Node
    state.envReads++
    try {
      chosen = chosenBy(node, state)
    } catch (error) {
      // What the callback builds may depend on the input, so its mistakes must not escape from `decode`.
      if (error instanceof DefinitionError)
        return fail('threw', 'the codec for this value could not be built', input, error)
      throw error
    }
    return decoderOf(chosen)(input, state)
  }
}

export const scopeDecoder = ({ inner, settings }: ScopeNode, decoderOf: DecoderOf): Decoder => {
  const decoder = decoderOf(inner)
  return (input, state) => {
    const { env, maxDepth, maxErrors } = state
    applySettings(settings, state)
    try {
      const value = decoder(input, state)
      return value instanceof Failure && settings.maxErrors ? truncate(value, settings.maxErrors, input) : value
    } finally {
      state.env = env
      state.maxDepth = maxDepth
      state.maxErrors = maxErrors
    }
  }
}
