import * as A from 'fp-ts/lib/Array.js'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as NEA from 'fp-ts/lib/NonEmptyArray.js'
import * as R from 'fp-ts/lib/Record.js'
import * as C from 'polycodec'
import { Repository, Webhook } from './codecs.js'

export type Env = C.EnvOf<typeof Webhook>

/** The repositories that the payloads name. A service would have them in its database. */
export const registryOf = (payloads: unknown[]): Env => {
  const known = pipe(payloads, A.map(C.struct({ repository: Repository }).decode), A.rights)
  return { repositories: new Map(known.map(({ repository }) => [repository.id, repository])) }
}

const subtypeOf = (hook: Webhook): string => {
  if (hook.event === 'push') return 'push'
  return `${hook.event}.${hook.action === 'unknown' ? `${hook.label} (kept as unknown)` : hook.action}`
}

export interface Tally {
  readonly subtypes: Record<string, number>
  readonly repositories: Record<string, number>
  readonly reports: string[]
}

const countBy = (hooks: Webhook[], name: (hook: Webhook) => string): Record<string, number> =>
  pipe(hooks, NEA.groupBy(name), R.map(A.size))

export const tally = (payloads: unknown[], env: Env): Tally =>
  pipe(
    payloads,
    A.partitionMapWithIndex((index, payload) =>
      pipe(
        C.decodeReader(Webhook)(payload)(env),
        E.mapLeft((errors) => `payload ${index + 1}:\n${C.formatErrors(errors)}`),
      ),
    ),
    ({ left: reports, right: hooks }) => ({
      subtypes: countBy(hooks, subtypeOf),
      repositories: countBy(hooks, (hook) => hook.repository.fullName),
      reports,
    }),
  )
