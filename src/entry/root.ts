import type { FastDecoder } from '../compile/decode/emitter.js'
import { compileDecoder } from '../compile/decode/index.js'
import { compileEncoder, type FastEncoder } from '../compile/encode.js'
import { Warmth } from '../compile/warmth.js'
import type { Node, Settings } from '../core/node.js'
import { cached } from '../core/objects.js'
import { DEFAULT_LIMIT } from '../run/decode/step.js'

/** A node as the outermost of a decode or encode: its settings, and what is left without them. */
export interface Root {
  readonly node: Node
  readonly settings: Settings
  readonly maxDepth: number
  readonly decoding: Warmth<FastDecoder>
  readonly encoding: Warmth<FastEncoder>
}

const NONE: Settings = {}

const bareRoot = /* @__PURE__ */ cached(
  (node: Node): Root => ({
    node,
    settings: NONE,
    maxDepth: DEFAULT_LIMIT,
    decoding: new Warmth(node, compileDecoder),
    encoding: new Warmth(node, compileEncoder),
  }),
)

/** `provide` makes a new scope for each environment, but what is inside it stays the same, and stays compiled. */
export const rootOf = (node: Node): Root =>
  node.kind === 'scope' ? within(node.settings, rootOf(node.inner)) : bareRoot(node)

const within = (settings: Settings, { node, settings: inner, decoding, encoding }: Root): Root => ({
  node,
  settings: inner === NONE ? settings : { ...settings, ...inner },
  maxDepth: inner.maxDepth ?? settings.maxDepth ?? DEFAULT_LIMIT,
  decoding,
  encoding,
})
