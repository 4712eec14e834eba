import type { Any, EnvOf, Exactly } from '../../core/codec.js'
import { DefinitionError } from '../../core/errors.js'
import type { KeyedField, Node, WirePath } from '../../core/node.js'
import { nodeOf } from '../../interop/node-of.js'

/** Where a field is written: under its name, there or not at all, never, or somewhere that types do not follow. */
export type Written = 'always' | 'maybe' | 'never' | 'elsewhere'

/** A codec together with how it lies in a `struct`. It is no codec itself. */
export interface Field<R, A, O, Optional extends boolean = false, W extends Written = 'always'> {
  readonly _R: (env: R) => void
  readonly _field: { readonly value: A; readonly output: O; readonly optional: Optional; readonly written: W }
}

export type AnyField = Field<never, unknown, unknown, boolean, Written>

/** What a `struct` is made of. */
export type Part = Any | AnyField

/** What the types know of a codec or a field as a part of a struct. */
export type FieldOf<P> = P extends AnyField
  ? P['_field']
  : P extends Any
    ? { value: P['_A']; output: P['_O']; optional: false; written: 'always' }
    : never

type Sometimes<P> = FieldOf<P>['written'] extends 'always' ? 'maybe' : FieldOf<P>['written']

/** All that the field combinators have said about a field. `struct` turns it into a node. */
export interface FieldSpec extends Omit<KeyedField, 'place' | 'name' | 'paths'> {
  readonly key?: WirePath | undefined
  readonly aliases?: ReadonlyArray<string> | undefined
  /** It is flattened, with this prefix. */
  readonly prefix?: string | undefined
  /** Its tag is in the parent: gives the node that reads both, with the value under one of `keys`. */
  readonly sibling?: ((node: Node, keys: ReadonlyArray<string>) => Node) | undefined
  readonly injected?: boolean | undefined
}

export const isField = (part: unknown): part is { spec: FieldSpec } =>
  typeof part === 'object' && part !== null && 'spec' in part

export const specOf = (part: unknown): FieldSpec => (isField(part) ? part.spec : { node: nodeOf(part) })

export const makeField = <F>(spec: FieldSpec): F => ({ spec }) as F

/**
 * A property that may be absent, and then stays absent.
 *
 * @example
 * C.struct({ nickname: C.optional(t.string) })
 */
export const optional = <P extends Part>(
  part: P,
): Field<EnvOf<P>, FieldOf<P>['value'], FieldOf<P>['output'], true, Sometimes<P>> =>
  makeField({ ...specOf(part), optional: true, fallback: undefined })

type Default<A> = Extract<A, string | number | boolean | bigint | null | undefined> | (() => A)

/**
 * Fills in an absent key. Give an object or array as a function, so that values do not share it.
 * With `omit`, a value that equals the default is not written.
 *
 * @example
 * C.struct({ lives: C.withDefault(t.number, 9), toys: C.withDefault(C.array(t.string), () => []) })
 */
export const withDefault = <
  P extends Part,
  const Options extends { readonly omit?: boolean | undefined } = { omit: false },
>(
  part: P,
  value: NoInfer<unknown extends FieldOf<P>['value'] ? unknown : Default<FieldOf<P>['value']>>,
  options?: Options,
): Field<
  EnvOf<P>,
  FieldOf<P>['value'],
  FieldOf<P>['output'],
  false,
  true extends Options['omit'] ? Sometimes<P> : FieldOf<P>['written']
> => {
  if (typeof value === 'object' && value !== null) {
    throw new DefinitionError(
      'a default that is an object would be shared by all values; give a function that makes it',
    )
  }
  const make = typeof value === 'function' ? (value as () => unknown) : (): unknown => value
  return makeField({ ...specOf(part), optional: false, fallback: { make, omit: options?.omit ?? false } })
}

export interface FieldOptions {
  /** The name on the wire, in which a dot is just a character, or a path of names. */
  readonly key?: string | ReadonlyArray<string> | undefined
  /** Further names in the same object as the struct's other keys. They are read when `key` is absent, and never written. */
  readonly aliases?: ReadonlyArray<string> | undefined
  /** The field is written only under one of these views. */
  readonly views?: ReadonlyArray<string> | undefined
  /** The field is decoded but never encoded. */
  readonly writeOnly?: boolean | undefined
}

type WrittenWith<P, Options> = Options extends { writeOnly: true }
  ? 'never'
  : FieldOf<P>['written'] extends 'never'
    ? 'never'
    : 'key' extends keyof Options
      ? 'elsewhere'
      : keyof Options extends 'aliases'
        ? FieldOf<P>['written']
        : Sometimes<P>

/**
 * Says under which keys a field lies, and when it is written.
 *
 * @example
 * C.struct({ title: C.field(t.string, { aliases: ['name'] }), lat: C.field(t.number, { key: ['location', 'lat'] }) })
 */
export const field = <P extends Part, const Options extends FieldOptions = Record<never, never>>(
  part: P,
  options?: Exactly<Options, FieldOptions>,
): Field<EnvOf<P>, FieldOf<P>['value'], FieldOf<P>['output'], FieldOf<P>['optional'], WrittenWith<P, Options>> => {
  const spec = specOf(part)
  const { key, aliases, views, writeOnly }: FieldOptions = options ?? {}
  const path = typeof key === 'string' ? [key] : key
  if (path?.length === 0) throw new DefinitionError('the path of a field needs at least one key')
  return makeField({
    ...spec,
    key: (path as WirePath | undefined) ?? spec.key,
    aliases: aliases ?? spec.aliases,
    views: views ?? spec.views,
    writeOnly: writeOnly ?? spec.writeOnly,
  })
}
