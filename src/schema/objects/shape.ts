import type { Label, WirePath } from '../../core/node.js'
import { ANYTHING, NOTHING, type Schema } from '../keywords.js'

/**
 * What a node asks of an object that it may share with others. Schemas cannot be joined once they are
 * written, because `additionalProperties` sees only the keys beside it. Shapes can.
 */
export interface Shape {
  readonly slots: ReadonlyArray<Slot>
  /** Of each list, one path must be there. */
  readonly needs: ReadonlyArray<ReadonlyArray<WirePath>>
  readonly families: ReadonlyArray<Family>
  /** A key with one of these prefixes is refused unless something takes it. */
  readonly closed: ReadonlyArray<string>
  /** Further schemas for the whole object. */
  readonly rules: ReadonlyArray<Schema>
  readonly choices: ReadonlyArray<Choice>
}

export interface Slot {
  readonly path: WirePath
  readonly schema: Schema
  /** The objects that the path leads through take no unknown keys. */
  readonly sealed?: boolean
  /** Nothing reads it, but it is no unknown key either. */
  readonly ignored?: boolean
}

/** The keys with a prefix and then a number, or all keys with a prefix that nothing else takes. */
export interface Family {
  readonly prefix: string
  readonly numbered: boolean
  readonly schema: Schema
}

export interface Choice {
  readonly branches: ReadonlyArray<Branch>
  /** The key whose value tells the branches apart, so that just one can match. */
  readonly tag?: string | undefined
}

export interface Branch {
  readonly shape: Shape
  /** The member, where its labels are all that leads to it. */
  readonly member?: { readonly name: string; readonly labels: ReadonlyArray<Label> } | undefined
  /** The name of a codec that is the whole branch, tag included. */
  readonly title?: string | undefined
  readonly remarks?: Schema | undefined
}

export const join = (parts: ReadonlyArray<Partial<Shape>>): Shape => ({
  slots: parts.flatMap((part) => part.slots ?? []),
  needs: parts.flatMap((part) => part.needs ?? []),
  families: parts.flatMap((part) => part.families ?? []),
  closed: parts.flatMap((part) => part.closed ?? []),
  rules: parts.flatMap((part) => part.rules ?? []),
  choices: parts.flatMap((part) => part.choices ?? []),
})

export const shape = (part: Partial<Shape>): Shape => join([part])

/** One value under any of the paths. */
export const keyed = (paths: ReadonlyArray<WirePath>, schema: Schema, required: boolean): Shape =>
  shape({ slots: paths.map((path) => ({ path, schema })), needs: required ? [paths] : [] })

export const choice = (branches: ReadonlyArray<Branch>, tag?: string): Shape => {
  const [only] = branches
  return only && branches.length === 1 && tag === undefined ? only.shape : shape({ choices: [{ branches, tag }] })
}

export const anyKeys = (prefix: string): Shape => shape({ families: [{ prefix, numbered: false, schema: ANYTHING }] })

/** The shape, and those of its branches at any depth. */
export const layersOf = (top: Shape): Shape[] => [
  top,
  ...top.choices.flatMap(({ branches }) => branches.flatMap((branch) => layersOf(branch.shape))),
]

export const mapLayers = (top: Shape, change: (layer: Shape) => Shape): Shape =>
  change({
    ...top,
    choices: top.choices.map((own) => ({
      ...own,
      branches: own.branches.map((branch) => ({ ...branch, shape: mapLayers(branch.shape, change) })),
    })),
  })

/** Whether it matters to the shape which keys others take. */
export const watches = (top: Shape): boolean =>
  layersOf(top).some(({ closed, families }) => closed.length > 0 || families.some(({ numbered }) => !numbered))

export const keysIn = (top: Shape): string[] => [
  ...new Set(layersOf(top).flatMap(({ slots }) => slots.map(({ path }) => path[0]))),
]

export const ignoring = (keys: ReadonlyArray<string>): Shape =>
  shape({ slots: keys.map((key) => ({ path: [key], schema: ANYTHING, ignored: true })) })

export const forbidding = (keys: ReadonlyArray<string>): Shape =>
  shape({ slots: keys.map((key) => ({ path: [key], schema: NOTHING })) })

/** Takes every key that the shape may take, with any value. */
export const tolerating = (top: Shape): Shape => {
  const families = layersOf(top).flatMap((layer) => layer.families)
  return { ...ignoring(keysIn(top)), families: families.map((family) => ({ ...family, schema: ANYTHING })) }
}

/** The shape where the decoder fills in `key` itself. */
export const withSupplied = (top: Shape, key: string): Shape =>
  mapLayers(top, (layer) => ({
    ...layer,
    needs: layer.needs.filter((paths) => !paths.some((path) => path[0] === key)),
    choices: layer.choices.map((own) => (own.tag === key ? { branches: own.branches } : own)),
  }))
