import { through } from '../core/lazy.js'
import type { Node } from '../core/node.js'
import { cached } from '../core/objects.js'
import { list, quote } from '../core/text.js'
import { shortName } from '../interop/node-of.js'
import { ARRAY, kindsOf, OBJECT } from './kinds.js'

const alternatives = (node: Node): string[] => {
  switch (node.kind) {
    case 'primitive':
      return [node.type === 'unknown' ? 'any value' : node.type]
    case 'literal':
      return node.entries.map(([wire]) => quote(wire))
    case 'struct':
    case 'record':
      return ['object']
    case 'array':
    case 'tuple':
      return ['array']
    case 'union':
      if (node.by.how === 'tag') return [node.by.layout === 'wrapperArray' ? 'array' : 'object']
      return node.members.flatMap((member) => alternatives(member.node))
    case 'lazy':
      return through(node, alternatives)
    case 'transform':
    case 'refine':
    case 'scope':
      return alternatives(node.inner)
    case 'context':
      return ['a value']
    case 'foreign':
      if (node.plain && node.form?.of === 'same') return alternatives(node.form.node)
      return [kindsOf(node) === OBJECT ? 'object' : kindsOf(node) === ARRAY ? 'array' : shortName(node.codec)]
  }
}

/** What a node takes, in the words of a message: `string or null`. */
export const expectedBy = /* @__PURE__ */ cached((node: Node): string => list([...new Set(alternatives(node))]))
