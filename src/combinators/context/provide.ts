import type { ReaderEither } from 'fp-ts/lib/ReaderEither.js'
import type { Any, Codec, EnvOf, OutputOf, TypeOf } from '../../core/codec.js'
import type { DecodeErrors } from '../../core/errors.js'
import { make } from '../../entry/make.js'
import { nameOf, nodeOf } from '../../interop/node-of.js'

/**
 * Meets a codec's needs, in constant time. The result keeps this environment inside any other codec.
 *
 * @example
 * C.provide(Owner, { pets: petsByName }).decode(body)
 */
export const provide = <C extends Any>(codec: C, env: NoInfer<EnvOf<C>>): Codec<TypeOf<C>, OutputOf<C>> =>
  make({ kind: 'scope', inner: nodeOf(codec), settings: { env } }, nameOf(codec))

/**
 * Decodes as a `ReaderEither`, which takes the environment last.
 *
 * @example
 * pipe(body, C.decodeReader(Owner), RE.map((owner) => owner.pets))({ pets: petsByName })
 */
export const decodeReader =
  <C extends Any>(codec: C) =>
  (input: unknown): ReaderEither<EnvOf<C>, DecodeErrors, TypeOf<C>> =>
  (env) =>
    provide(codec, env).decode(input)
