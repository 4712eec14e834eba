import type { WirePath } from '../../declare/node.js'
import type { Label } from '../../declare/selector.js'
import { ANYTHING, type Schema } from '../keywords.js'

/**
 * The keywords that one plan adds to the schema of an object which it may share with others. Schemas cannot be
 * joined once they are written, because `additionalProperties` sees only the keys beside it. Fragments can.
 */
export interface Fragment {
  /** For `properties`. */
  readonly entries: ReadonlyArray<PathSchema>
  /** For `required`. */
  readonly needs: ReadonlyArray<Need>
  /** For `patternProperties` and `additionalProperties`. */
  readonly patterns: ReadonlyArray<PrefixSchema>
  /** A key with one of these prefixes is refused unless an entry or a pattern takes it. */
  readonly closed: ReadonlyArray<string>
  /** Further keywords for the whole object. */
  readonly conditions: ReadonlyArray<Schema>
  /** For `anyOf` and `oneOf`. */
  readonly splits: ReadonlyArray<Split>
}

export interface PathSchema {
  readonly path: WirePath
  readonly schema: Schema
  /** The objects that the path leads through take no unknown keys. */
  readonly sealed?: boolean
  /** Nothing reads it, but it is no unknown key either. */
  readonly ignored?: boolean
}

/** One of the paths must be there. With `when`, only if one of those keys is. */
export interface Need {
  readonly paths: ReadonlyArray<WirePath>
  readonly when?: ReadonlyArray<string> | undefined
}

/** The keys with a prefix and then a number, or all keys with a prefix that nothing else takes. */
export interface PrefixSchema {
  readonly prefix: string
  readonly numbered: boolean
  readonly schema: Schema
}

export interface Split {
  readonly alternatives: ReadonlyArray<Alternative>
  /** The key whose value tells the alternatives apart, so that just one can match. */
  readonly tag?: string | undefined
}

export interface Alternative {
  readonly fragment: Fragment
  /** The member, where its labels are all that leads to it. */
  readonly member?: { readonly name: string; readonly labels: ReadonlyArray<Label> } | undefined
  /** The name of a codec that is the whole alternative, tag included. */
  readonly title?: string | undefined
  readonly remarks?: Schema | undefined
}

export const join = (...parts: ReadonlyArray<Partial<Fragment>>): Fragment => ({
  entries: parts.flatMap((part) => part.entries ?? []),
  needs: parts.flatMap((part) => part.needs ?? []),
  patterns: parts.flatMap((part) => part.patterns ?? []),
  closed: parts.flatMap((part) => part.closed ?? []),
  conditions: parts.flatMap((part) => part.conditions ?? []),
  splits: parts.flatMap((part) => part.splits ?? []),
})

/** One value under any of the paths. */
export const keyed = (paths: ReadonlyArray<WirePath>, schema: Schema, required: boolean): Fragment =>
  join({ entries: paths.map((path) => ({ path, schema })), needs: required ? [{ paths }] : [] })

/** Every key with the prefix that nothing else takes. */
export const otherKeys = (prefix: string, schema = ANYTHING): Fragment =>
  join({ patterns: [{ prefix, numbered: false, schema }] })

export const split = (alternatives: ReadonlyArray<Alternative>, tag?: string): Fragment => {
  const [only] = alternatives
  const isNoChoice = only !== undefined && alternatives.length === 1 && tag === undefined
  return isNoChoice ? only.fragment : join({ splits: [{ alternatives, tag }] })
}

/** The fragment, and those of its alternatives at any depth. */
export const layersOf = (top: Fragment): Fragment[] => [
  top,
  ...top.splits.flatMap(({ alternatives }) => alternatives.flatMap(({ fragment }) => layersOf(fragment))),
]

export const mapLayers = (top: Fragment, change: (layer: Fragment) => Partial<Fragment>): Fragment => {
  const splits = top.splits.map(({ alternatives, tag }) => ({
    alternatives: alternatives.map((own) => ({ ...own, fragment: mapLayers(own.fragment, change) })),
    tag,
  }))
  const layer = { ...top, splits }
  return { ...layer, ...change(layer) }
}

/** Whether it has a keyword that depends on which keys are listed beside it. */
export const judgesUnlisted = (top: Fragment): boolean =>
  layersOf(top).some(({ closed, patterns }) => closed.length > 0 || patterns.some(({ numbered }) => !numbered))

/** The fragment where the decoder fills in `key` itself. */
export const withSupplied = (top: Fragment, key: string): Fragment =>
  mapLayers(top, ({ needs, splits }) => ({
    needs: needs.filter(({ paths }) => !paths.some((path) => path[0] === key)),
    splits: splits.map((own) => (own.tag === key ? { alternatives: own.alternatives } : own)),
  }))
