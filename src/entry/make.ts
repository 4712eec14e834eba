import * as t from 'io-ts'
import type { Codec } from '../core/codec.js'
import type { Node } from '../core/node.js'
import { DESCRIPTION, type Described } from '../interop/node-of.js'
import { standardSchemaOf } from '../interop/standard.js'
import { decodeOf, validateRoot } from './decode.js'
import { encodeWithin } from './encode.js'
import { isRoot } from './guard.js'
import { rootOf } from './root.js'

/** `t.Type` without its constructor, which binds `decode` at a cost that `provide` would pay on every request. */
const IoTsType = /* @__PURE__ */ (() => {
  function Type(): void {}
  Type.prototype = t.Type.prototype
  return Type as unknown as new () => { -readonly [K in keyof t.Type<unknown>]: t.Type<unknown>[K] }
})()

class NodeCodec extends IoTsType {
  declare [DESCRIPTION]: Described[typeof DESCRIPTION]

  constructor(node: Node, name: string) {
    super()
    const root = rootOf(node)
    this.name = name
    this.is = (value): value is unknown => isRoot(node, value)
    // No input holds DESCRIPTION. A schema sends it to find this codec in a wrapper that hides it in a closure.
    this.validate = (input, context) =>
      input === DESCRIPTION && context.length === 1 ? t.success(this) : validateRoot(root, input, context)
    this.encode = (value) => encodeWithin(node, root, value)
    this.decode = decodeOf(root, this)
    this[DESCRIPTION] = { node, owner: this }
  }

  /** A getter, so that a clone made by io-ts-types answers with its own `decode`. */
  get '~standard'(): Codec<unknown>['~standard'] {
    return standardSchemaOf(this)
  }
}

/**
 * The codec for a node. Nodes carry no types, so this is where a combinator's signature is taken
 * on trust: the result has whatever type its caller declares.
 */
export const make = <C>(node: Node, name: string, extras?: object): C => {
  const codec = new NodeCodec(node, name)
  return (extras ? Object.assign(codec, extras) : codec) as C
}
