import type { ReaderTaskEither } from 'fp-ts/lib/ReaderTaskEither.js'
import type { Any, EnvOf, TypeOf } from '../../core/codec.js'
import type { DecodeErrors } from '../../core/errors.js'
import type { Store } from '../../core/state.js'
import { decodeRoot } from '../../entry/decode.js'
import { rootOf } from '../../entry/root.js'
import { nodeOf } from '../../interop/node-of.js'
import { lookupFailed } from '../../run/decode/registry.js'
import { WAITING } from '../../run/decode/segments.js'
import { DEFAULT_LIMIT } from '../../run/decode/step.js'
import type { Registry } from './lookup.js'
import { provide } from './provide.js'

/** A registry that answers for many keys at once, later. Keys that it leaves out are `not_found`. */
export interface AsyncRegistry<K, A> {
  getMany(keys: K[]): Promise<ReadonlyMap<K, A>>
}

/** The needs `R`, in which each registry may also be asynchronous. */
type AsyncEnv<R> = unknown extends R
  ? unknown
  : {
      [P in keyof R]: R[P] extends Registry<infer K, infer A>
        ? keyof R[P] extends 'get'
          ? Registry<K, A> | AsyncRegistry<K, A>
          : R[P]
        : R[P]
    }

type Answer = { readonly entry: unknown } | { readonly cause: unknown }

/** The keys that one store has been asked for and has yet to be, each under an id that equal keys share. */
interface Ledger {
  readonly answers: Map<unknown, Answer>
  readonly wanted: Map<unknown, unknown>
}

const ask = async (store: Store, { answers, wanted }: Ledger): Promise<void> => {
  try {
    const found = await store.getMany([...wanted.values()])
    for (const [id, key] of wanted) answers.set(id, { entry: found.get(key) ?? undefined })
  } catch (cause) {
    for (const id of wanted.keys()) answers.set(id, { cause })
  }
  wanted.clear()
}

/**
 * Decodes as a `ReaderTaskEither`. Each registry with `getMany` is called once, with the distinct keys
 * of the whole input, and again only for keys that depend on an answer.
 *
 * @example
 * await C.decodeTask(Order)(body)({ products: { getMany: (ids) => db.productsById(ids) } })()
 */
export const decodeTask =
  <C extends Any>(codec: C) =>
  (input: unknown): ReaderTaskEither<AsyncEnv<EnvOf<C>>, DecodeErrors, TypeOf<C>> =>
  (env) =>
  async () => {
    const provided = provide(codec, env as EnvOf<C>)
    const root = rootOf(nodeOf(provided))
    const ledgers = new Map<Store, Ledger>()
    let round = 1
    const load = (name: string, store: Store, key: unknown, wire: unknown): unknown => {
      const ledger = ledgers.get(store) ?? { answers: new Map(), wanted: new Map() }
      ledgers.set(store, ledger)
      // A key that is an object is made anew in each round.
      const id = Object(key) === key ? `\0${JSON.stringify(wire)}` : key
      const answer: Answer | undefined = ledger.answers.get(id)
      if (answer) return 'entry' in answer ? answer.entry : lookupFailed(name, wire, answer.cause)
      if (round > DEFAULT_LIMIT) return lookupFailed(name, wire, new Error('each answer leads to further keys'))
      ledger.wanted.set(id, key)
      return WAITING
    }
    for (; ; round++) {
      const result = decodeRoot(root, provided, input, { load })
      const open = [...ledgers].filter(([, { wanted }]) => wanted.size > 0)
      if (open.length === 0) return result
      await Promise.all(open.map(([store, ledger]) => ask(store, ledger)))
    }
  }
