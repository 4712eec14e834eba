import { DefinitionError } from './errors.js'
import type { LazyNode, Node } from './node.js'
import { quote } from './text.js'

const targets = new WeakMap<() => Node, Node>()
const entered = new Set<() => Node>()
const NOT_YET = {}
let constructing = false

/** What a lazy node stands for. */
export const force = ({ define }: LazyNode): Node => {
  let target = targets.get(define)
  if (target === undefined) {
    if (constructing) throw NOT_YET
    target = define()
    targets.set(define, target)
  }
  return target
}

/** Reads what a lazy node stands for, with a reader that does not go down into the input. */
export const through = <A>(node: LazyNode, read: (target: Node) => A): A => {
  const target = force(node)
  if (entered.has(node.define)) {
    if (constructing) throw NOT_YET
    throw new DefinitionError(`${quote(node.name)} refers to itself with no array or object in between`)
  }
  entered.add(node.define)
  try {
    return read(target)
  } finally {
    entered.delete(node.define)
  }
}

/**
 * Runs a check while a codec is constructed. One that meets a lazy node is given up, because what
 * that refers to may not exist yet; the readers run the same check on first use.
 */
export const checkEarly = (check: () => unknown): void => {
  const before = constructing
  constructing = true
  try {
    check()
  } catch (error) {
    if (error !== NOT_YET) throw error
  } finally {
    constructing = before
  }
}
