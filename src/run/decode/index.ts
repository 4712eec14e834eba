import type { Node, UnionNode } from '../../core/node.js'
import { isTagged } from '../../core/nodes.js'
import { cached } from '../../core/objects.js'
import type { Decoder } from '../../core/state.js'
import { arrayDecoder, tupleDecoder } from './arrays.js'
import { deducedDecoder } from './deduced.js'
import { foreignDecoder } from './foreign.js'
import { formDecoder } from './io-ts-forms.js'
import { recordDecoder } from './record.js'
import { literalDecoder, primitiveDecoder } from './scalars.js'
import type { DecoderOf } from './step.js'
import { structDecoder } from './struct.js'
import { taggedDecoder } from './tagged.js'
import { orderedDecoder, selectedDecoder } from './untagged.js'
import { contextDecoder, lazyDecoder, refineDecoder, scopeDecoder, transformDecoder } from './wrappers.js'

const unionDecoder = (node: UnionNode, decoderOf: DecoderOf): Decoder => {
  if (isTagged(node)) return taggedDecoder(node, decoderOf)
  if (node.by.how === 'deduction') return deducedDecoder(node, node.by, decoderOf)
  return node.by.how === 'function' ? selectedDecoder(node, node.by, decoderOf) : orderedDecoder(node, decoderOf)
}

/** The decoder for one node, over whatever decoders `decoderOf` gives for its parts. */
export const buildDecoder = (node: Node, decoderOf: DecoderOf): Decoder => {
  switch (node.kind) {
    case 'primitive':
      return primitiveDecoder(node)
    case 'literal':
      return literalDecoder(node)
    case 'struct':
      return structDecoder(node, decoderOf)
    case 'array':
      return arrayDecoder(node, decoderOf)
    case 'tuple':
      return tupleDecoder(node, decoderOf)
    case 'record':
      return recordDecoder(node, decoderOf)
    case 'union':
      return unionDecoder(node, decoderOf)
    case 'lazy':
      return lazyDecoder(node, decoderOf)
    case 'transform':
      return transformDecoder(node, decoderOf)
    case 'refine':
      return refineDecoder(node, decoderOf)
    case 'context':
      return contextDecoder(node, decoderOf)
    case 'scope':
      return scopeDecoder(node, decoderOf)
    case 'foreign':
      return node.plain && node.form ? formDecoder(node, node.form, decoderOf) : foreignDecoder(node.codec)
  }
}

/** The reference decoder: it works everywhere and finds every fault. */
export const referenceDecoder: DecoderOf = /* @__PURE__ */ cached((node: Node) => buildDecoder(node, referenceDecoder))
