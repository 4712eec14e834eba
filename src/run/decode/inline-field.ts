import { Failure, rekey, under } from '../../core/failure.js'
import type { InlineField } from '../../core/node.js'
import { type Dict, put } from '../../core/objects.js'
import type { DecodeState } from '../../core/state.js'
import { collects, declares, type Keys, mayRead, OPAQUE, PASSES, WATCHES } from '../../shape/key-table.js'
import { isNullable } from '../../shape/kinds.js'
import type { Subject } from '../../shape/resolve.js'
import { isOpenTo, type Sharing } from '../../shape/sharing.js'
import { whenAbsent } from './keyed-field.js'
import { lookUp } from './registry.js'
import { type DecoderOf, missingKey, read } from './step.js'

export const onWire = (object: Dict, decoderOf: DecoderOf, state: DecodeState): Subject => ({
  object,
  decode: (node, input) => decoderOf(node)(input, state),
  lookUp: (registry, key) => lookUp(registry, key, key, state),
})

/**
 * The object as an inline field sees it: without the keys of the others, and without its prefix.
 * So any codec can be a part, and it judges only those keys that no other part knows.
 */
export const viewFor = (field: InlineField, sharing: Sharing, input: Dict, state: DecodeState): Dict => {
  const keys = sharing.parts.get(field) as Keys
  const { prefix } = field
  const curious = (keys.traits & (PASSES | WATCHES | OPAQUE)) !== 0
  const view: Dict = {}
  const show = (key: string): void => {
    const wire = read(input, key, state)
    if (wire instanceof Failure) throw (wire.items[0] as { cause?: unknown }).cause
    if (wire !== undefined) put(view, key.slice(prefix.length), wire)
  }
  for (const key of Object.keys(input)) {
    const wanted = declares(keys, key) || (key.startsWith(prefix) && (curious || collects(keys, key)))
    if (wanted && isOpenTo(sharing, field, key)) show(key)
  }
  for (const key of keys.known) if (!Object.hasOwn(input, key)) show(key)
  return view
}

export const PRESENT = {}

/** What an inline field gives when none of its keys occurs, or `PRESENT` if it is to be decoded. */
export const presenceOf = (field: InlineField, sharing: Sharing, view: Dict, state: DecodeState): unknown => {
  const { node, prefix, presence } = field
  const expendable = field.optional || field.fallback
  if (!expendable && !presence && (field.name === undefined || !isNullable(node))) return PRESENT
  const keys = sharing.parts.get(field) as Keys
  const owns = (key: string): boolean => presence?.includes(key) ?? mayRead(keys, prefix + key)
  if (Object.keys(view).some(owns)) return PRESENT
  if (expendable) return whenAbsent(field, state)
  const [key] = presence ?? []
  if (key !== undefined) return under(key, missingKey(state.prefix + key, node))
  return null
}

export const withPrefix = (failure: Failure, prefix: string): Failure =>
  prefix === '' ? failure : rekey(failure, (key) => prefix + key)
