import * as t from 'io-ts'
import type { Codec } from '../core/codec.js'
import type { Node } from '../core/node.js'
import { DESCRIPTION, type Described } from '../interop/node-of.js'
import { standardSchemaOf } from '../interop/standard.js'
import { decodeRoot, validateRoot } from './decode.js'
import { encodeWithin } from './encode.js'
import { isRoot } from './guard.js'
import { rootOf } from './root.js'

class NodeCodec extends t.Type<unknown> {
  declare [DESCRIPTION]: Described[typeof DESCRIPTION]

  constructor(node: Node, name: string) {
    const root = rootOf(node)
    super(
      name,
      (value): value is unknown => isRoot(node, value),
      (input, context) => validateRoot(root, input, context),
      (value) => encodeWithin(node, root, value),
    )
    this.decode = (input) => decodeRoot(root, this, input)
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
