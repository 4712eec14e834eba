import type { CodecFor, EnvOf, Exactly, Flat } from '../../core/codec.js'
import { DefinitionError } from '../../core/errors.js'
import { checkEarly } from '../../core/lazy.js'
import type { FieldNode, StructNode, WirePath } from '../../core/node.js'
import { keyedField } from '../../core/nodes.js'
import { quote } from '../../core/text.js'
import { make } from '../../entry/make.js'
import { nodeOf } from '../../interop/node-of.js'
import { checkStruct } from '../../shape/struct-check.js'
import { type FieldOf, type FieldSpec, isField, type Part } from './field.js'
import { type Naming, namer } from './naming.js'

export type Fields = { readonly [name: string]: Part }

export interface StructOptions {
  readonly naming?: Naming | undefined
  /** What becomes of keys that nothing on the object declares, in both directions. The default is `'strip'`. */
  readonly unknownKeys?: 'strip' | 'reject' | 'keep' | undefined
  readonly name?: string | undefined
}

type Extra = { [key: string]: unknown }
type Kept<Options> = Options extends { unknownKeys: 'keep' } ? Extra : unknown

/** The value of a struct with these fields. */
export type StructValue<F, Options = unknown> = F[keyof F] extends infer _ ? ValueOf<F, Options> : never

/** What a struct with these fields writes, as far as types follow it. */
export type StructOutput<F, Options = unknown> = F[keyof F] extends infer _ ? OutputOf<F, Options> : never

// The conditions above wait for generic fields. Until then, declaration files name the type and do not spell these out.

type ValueOf<F, Options> = Flat<
  { -readonly [K in keyof F as FieldOf<F[K]>['optional'] extends true ? never : K]: FieldOf<F[K]>['value'] } & {
    -readonly [K in keyof F as FieldOf<F[K]>['optional'] extends true ? K : never]?: FieldOf<F[K]>['value']
  } & Kept<Options>
>

type OutputOf<F, Options> = 'naming' extends keyof Options
  ? Extra
  : Flat<
      { -readonly [K in keyof F as FieldOf<F[K]>['written'] extends 'always' ? K : never]: FieldOf<F[K]>['output'] } & {
        -readonly [K in keyof F as FieldOf<F[K]>['written'] extends 'maybe' ? K : never]?: FieldOf<F[K]>['output']
      } & ('elsewhere' extends FieldOf<F[keyof F]>['written'] ? Extra : Kept<Options>)
    >

/** A struct shows its fields, so that another can spread them. */
export interface HasFields<F> {
  readonly fields: F
}

const fieldNode = (name: string, ownKey: string, spec: FieldSpec): FieldNode => {
  const { key, aliases = [], prefix, sibling, injected, ...common } = spec
  if ((prefix !== undefined || injected) && (key || aliases.length > 0)) {
    throw new DefinitionError(`field ${quote(name)} has no key of its own, so it takes neither key nor aliases`)
  }
  if (injected) return { place: 'keyed', name, node: spec.node, paths: [] }
  if (prefix !== undefined) return { ...common, place: 'inline', name, prefix }
  const paths = [key ?? ([ownKey] as const), ...aliases.map((alias): WirePath => [alias])]
  if (sibling === undefined) return { ...common, place: 'keyed', name, paths }
  if (key && key.length > 1)
    throw new DefinitionError(`field ${quote(name)} has its tag beside it, so its key cannot be a path`)
  const presence = paths.map(([first]) => first)
  return { ...common, node: sibling(spec.node, presence), place: 'inline', name, prefix: '', presence }
}

/**
 * An object with known fields. Each is a codec, or a field made by `optional`, `withDefault`, `field` and the like.
 *
 * @example
 * const User = C.struct({ firstName: t.string, age: C.optional(t.number) }, { naming: 'snake_case' })
 * const Admin = C.struct({ ...User.fields, level: t.number })
 */
export const struct = <F extends Fields, const Options extends StructOptions = Record<never, never>>(
  fields: F,
  options?: Exactly<Options, StructOptions>,
): CodecFor<EnvOf<F[keyof F]>, StructValue<F, Options>, StructOutput<F, Options>> & HasFields<F> => {
  const { naming, unknownKeys = 'strip', name }: StructOptions = options ?? {}
  if (unknownKeys !== 'strip' && unknownKeys !== 'reject' && unknownKeys !== 'keep') {
    throw new DefinitionError(`unknownKeys must be "strip", "reject" or "keep", got ${quote(unknownKeys)}`)
  }
  const rename = naming && namer(naming)
  const names = Object.keys(fields)
  const nodes = names.map((own) => {
    const part = fields[own]
    const key = rename ? rename(own) : own
    return isField(part) ? fieldNode(own, key, part.spec) : keyedField(own, nodeOf(part), key)
  })
  const node: StructNode = {
    kind: 'struct',
    fields: nodes,
    unknownKeys,
    notes: name === undefined ? undefined : { name },
  }
  checkEarly(() => checkStruct(node))
  return make(node, name ?? `{ ${names.join(', ')} }`, { fields })
}
