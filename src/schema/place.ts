import type { Codec } from '../core/codec.js'
import { DefinitionError } from '../core/errors.js'
import { force } from '../core/lazy.js'
import type { Annotations, ContextNode, LazyNode, Node, ScopeNode } from '../core/node.js'
import { formatPath } from '../core/text.js'
import { make } from '../entry/make.js'
import { ABSENT, kindsOf } from '../shape/kinds.js'
import type { Definition } from './definitions.js'
import type { Schema } from './keywords.js'
import type { Shape } from './objects/shape.js'

/** What all places in one document share. Readers come by each other through it, so they import one way. */
export interface Job {
  readonly describe: (node: Node, place: Place) => Schema
  readonly shapeOf: (node: Node, place: Place) => Shape
  /** Unions get a `discriminator`, and their members names. */
  readonly discriminates: boolean
  /** Only what is decoded counts, and not what is encoded. */
  readonly decodesOnly: boolean
  /** The names that the caller gave. */
  readonly given: ReadonlyMap<Node, string>
  readonly define: (name: string, schema: Schema) => Definition
  /** The nodes that are being described, and those that have a definition, oldest first. */
  readonly visits: Map<Node, Visit[]>
}

export interface Visit {
  readonly place: Place
  definition: Definition | undefined
}

/** Where a node is met, and the settings that hold there. */
export interface Place {
  readonly job: Job
  readonly path: string
  /** What the keys of a flattened part begin with. */
  readonly prefix: string
  /** The name of the definition whose top this is. */
  readonly title: string | undefined
  readonly env: unknown
  readonly view: string | undefined
  readonly tags: boolean
}

const unknowable = (): never => {
  throw new TypeError('the environment is not known')
}

/** Stands in for an environment that is not provided, so that no callback takes a missing entry for an answer. */
export const NO_ENV: unknown = /* @__PURE__ */ new Proxy(
  {},
  { get: unknowable, has: unknowable, ownKeys: unknowable, getOwnPropertyDescriptor: unknowable },
)

/** The place of what lies under the keys, or of any item or entry. */
export const below = (place: Place, keys?: ReadonlyArray<string | number>): Place => {
  const step = keys ? formatPath(keys) : '[]'
  const path = place.path + (place.path === '' || step.startsWith('[') ? step : `.${step}`)
  return { ...place, path, prefix: '', title: undefined }
}

export const within = ({ settings }: ScopeNode, place: Place): Place => ({
  ...place,
  env: 'env' in settings ? settings.env : place.env,
  view: settings.view ?? place.view,
  tags: place.job.decodesOnly || (settings.tags ?? place.tags),
})

export class Undescribable extends DefinitionError {}

export const cannotDescribe = (place: Place, what: string, cause?: unknown): never => {
  const message = `${place.path || '(root)'}: cannot describe ${what}; give it a schema with annotate(codec, { jsonSchema })`
  throw new Undescribable(message, cause === undefined ? undefined : { cause })
}

export const chosenAt = (node: ContextNode, place: Place): Node => {
  try {
    return node.choose(place.env)
  } catch (error) {
    return cannotDescribe(place, 'a contextual codec whose environment is not provided in advance', error)
  }
}

export const targetOf = (node: LazyNode): Node => {
  // Throws for a codec that is nothing but itself, on which a validator would never end.
  kindsOf(node)
  return force(node)
}

export const codecAt = (node: Node, { env }: Place): Codec<unknown> =>
  make({ kind: 'scope', inner: node, settings: { env } }, '')

/** Whether the node makes a value out of a key that is not there. Only asking it tells. */
export const takesAbsent = (node: Node, place: Place): boolean =>
  (kindsOf(node) & ABSENT) !== 0 && codecAt(node, place).decode(undefined)._tag === 'Right'

/** The notes that are for people, as keywords. */
export const remarksOf = ({ description, examples, deprecated }: Annotations = {}): Schema => ({
  ...(description !== undefined && { description }),
  ...(examples !== undefined && { examples }),
  ...(deprecated && { deprecated }),
})
