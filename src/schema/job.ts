import { DefinitionError, isStackOverflow } from '../core/errors.js'
import type { Node } from '../core/node.js'
import { describe } from './describe.js'
import type { Schema } from './keywords.js'
import { shapeOf } from './objects/shape-of.js'
import { type Job, NO_ENV } from './place.js'

export const newJob = (options: Partial<Pick<Job, 'discriminates' | 'decodesOnly' | 'given'>>): Job => {
  let count = 0
  return {
    discriminates: false,
    decodesOnly: false,
    given: new Map(),
    ...options,
    describe,
    shapeOf,
    define: (name, schema) => ({ id: count++, name, schema }),
    visits: new Map(),
  }
}

/** Describes an outermost node. Errors have their paths from `name`. */
export const describeRoot = (node: Node, job: Job, name?: string): Schema => {
  try {
    return describe(node, { job, path: name ?? '', prefix: '', title: name, env: NO_ENV, view: undefined, tags: true })
  } catch (error) {
    if (!isStackOverflow(error)) throw error
    throw new DefinitionError(
      `${name ?? '(root)'}: cannot describe a codec that makes a new codec at each level; let lazy refer to a constant`,
    )
  }
}
