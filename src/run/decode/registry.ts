import { registryIn } from '../../core/environment.js'
import { isStackOverflow } from '../../core/errors.js'
import { type Failure, fail } from '../../core/failure.js'
import type { DecodeState, Store } from '../../core/state.js'
import { quote } from '../../core/text.js'

export const lookupFailed = (name: string, key: unknown, cause: unknown): Failure =>
  fail('lookup_failed', `could not look up ${quote(key)} in ${quote(name)}`, key, cause)

/** The entry for `key` in the registry `env[name]`, `undefined`, or a `Failure`. `wire` is the key as it was sent. */
export const lookUp = (name: string, key: unknown, wire: unknown, state: DecodeState): unknown => {
  state.envReads++
  try {
    const registry = registryIn(state.env, name)
    if (state.load && typeof registry?.getMany === 'function')
      return state.load(name, registry as unknown as Store, key, wire)
    if (typeof registry?.get !== 'function')
      throw new TypeError(`the environment has no registry ${quote(name)} with a get method`)
    const entry: unknown = registry.get(key)
    if (entry instanceof Promise)
      throw new TypeError(`registry ${quote(name)} is asynchronous; give it getMany and use decodeTask`)
    return entry ?? undefined
  } catch (error) {
    if (state.fast || isStackOverflow(error)) throw error
    return lookupFailed(name, wire, error)
  }
}
