import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { DecodeErrors } from './errors.js'

/**
 * Decodes unknown input to `A` and encodes `A` to `O`. It is an io-ts codec and a Standard Schema.
 *
 * @example
 * const Tree: C.Codec<Tree> = C.lazy('Tree', () => C.struct({ children: C.array(Tree) }))
 */
export interface Codec<A, O = A> extends t.Type<A, O, unknown> {
  readonly decode: (input: unknown) => Either<DecodeErrors, A>
  readonly '~standard': {
    readonly version: 1
    readonly vendor: string
    readonly types?: { readonly input: O; readonly output: A } | undefined
    readonly validate: (input: unknown) =>
      | { readonly value: A; readonly issues?: undefined }
      | {
          readonly issues: ReadonlyArray<{ readonly message: string; readonly path: ReadonlyArray<string | number> }>
        }
  }
}

/**
 * A codec that needs an environment `R`. `provide` turns it into a `Codec`.
 *
 * @example
 * const Ref: C.ContextualCodec<{ pets: C.Registry<string, Pet> }, Pet, string> = C.lookup('pets', options)
 */
export interface ContextualCodec<R, A, O = A> {
  readonly _R: (env: R) => void
  readonly _A: A
  readonly _O: O
}

/**
 * Any codec, of io-ts or of this library, with or without needs.
 *
 * @example
 * const Page = <I extends C.Any>(item: I) => C.struct({ items: C.array(item) })
 */
export type Any = t.Any | t.Type<never, unknown> | ContextualCodec<never, unknown, unknown>

/** What all codecs have. Unlike `Any` it is no union, so a generic codec is seen to meet it together with other constraints. */
export interface Typed {
  readonly _A: unknown
  readonly _O: unknown
}

/** What a codec decodes to. */
export type TypeOf<C extends Typed> = C['_A']

/** What a codec encodes to. */
export type OutputOf<C extends Typed> = C['_O']

/** The environment that a codec needs, or `unknown`. For several codecs, all that they need. */
export type EnvOf<C> = (C extends { _R: infer F } ? F : (env: unknown) => void) extends (env: infer R) => void
  ? R
  : never

/** A `Codec` where nothing is needed, else a `ContextualCodec`. */
export type CodecFor<R, A, O> = unknown extends R ? Codec<A, O> : ContextualCodec<R, A, O>

/** Shows an intersection as one object on hover. */
export type Flat<A> = { [K in keyof A]: A[K] } & {}

/** Options whose literal types are wanted. Inferring them would let a misspelt one pass, which this refuses. */
export type Exactly<Options, Known> = Options & { readonly [K in Exclude<keyof Options, keyof Known>]: never }
