import { DefinitionError } from '../../core/errors.js'
import { Failure, fail } from '../../core/failure.js'
import type { Member, UnionNode } from '../../core/node.js'
import { isDict, isPlain, put, withFirst } from '../../core/objects.js'
import type { Decoder } from '../../core/state.js'
import { kindName, quote } from '../../core/text.js'
import { withTagField } from '../../shape/members.js'
import { type DecoderOf, deferred } from './step.js'

/** A member's value with its name. An instance of a class gets none: the class says as much. */
export const withTag = (tagKey: string, name: string, value: unknown): unknown => {
  if (isPlain(value)) return withFirst(tagKey, name, value)
  if (isDict(value)) return value
  // Only input shows this mistake in an io-ts codec or a transform, and input must not make `decode` throw.
  const mistake = `member ${quote(name)} gave ${kindName(value)}, which has no room for the tag; use boxed`
  return fail('threw', mistake, value, new DefinitionError(mistake))
}

/** Decodes a member and puts its name on the value, if the union does that. */
export const memberDecoder = (
  { by, tagKey }: UnionNode,
  { name, node }: Member,
  decoderOf: DecoderOf,
): { decode: Decoder } =>
  deferred(() => {
    const selfTagging = tagKey === undefined ? node : withTagField(node, tagKey, name)
    if (selfTagging) return decoderOf(selfTagging)
    const decoder = decoderOf(node)
    return (input, state) => {
      const value = decoder(input, state)
      if (value instanceof Failure) return value
      // No list says which plug-in a class belongs to, so its instances do carry the tag.
      if (by.how === 'tag' && by.open && !isPlain(value) && isDict(value)) put(value, tagKey as string, name)
      return withTag(tagKey as string, name, value)
    }
  })
