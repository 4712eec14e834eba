import type { ForeignNode, Form, Node } from '../../core/node.js'
import { cached, type Dict, isDict, pick, put } from '../../core/objects.js'
import type { Encoder, EncodeState } from '../../core/state.js'
import { nodeOf } from '../../interop/node-of.js'
import { mergeParts } from '../../interop/values.js'
import { keysOf } from '../../shape/keys.js'
import { child, type EncoderOf, refuse } from './step.js'

/**
 * The encode that is running. A codec of ours that it reaches through an io-ts container or a
 * callback joins it, so that views hold at any depth. It is set only for the length of a synchronous call.
 */
export const enclosing: { state: EncodeState | undefined } = { state: undefined }

/** Bounds the search in codecs that make a new `t.recursion` at each level. */
const MOST_PARTS = 2000

/**
 * In a `t.intersection`, a `t.type` hands on the properties of the other parts as they are, even those that
 * a struct of ours hides. So where one holds a codec of ours, we do the encoding down to it ourselves.
 */
export const mayLeak = /* @__PURE__ */ cached(({ codec }: ForeignNode): boolean => {
  const found = new Map<unknown, boolean>([[codec, false]])
  for (const [part, intersected] of found) {
    const node = nodeOf(part)
    if (node.kind === 'foreign' && node.codec === part) {
      if (!node.plain || found.size > MOST_PARTS) continue
      const {
        props = {},
        type,
        types = [],
        codomain,
      } = part as { props?: object; type?: unknown; types?: unknown[]; codomain?: unknown }
      const below =
        node.form?.of === 'intersection' || (intersected && (node.form?.of === 'same' || node.form?.of === 'exact'))
      for (const inner of [...Object.values(props), type, ...types, codomain]) {
        if (inner === undefined || (found.has(inner) && (!below || found.get(inner)))) continue
        found.delete(inner)
        found.set(inner, below)
      }
    } else if (intersected && node.kind !== 'primitive' && node.kind !== 'literal') return true
  }
  return false
})

const formEncoder = (form: Form, encoderOf: EncoderOf): Encoder => {
  if (form.of === 'tuple') {
    const tuple: Node = { kind: 'tuple', items: form.items }
    return (value, state) => encoderOf(tuple)(value, state)
  }
  const each = (value: Dict, parts: Iterable<readonly [string, Node]>, state: EncodeState): Dict => {
    const wire = { ...value }
    for (const [key, node] of parts) put(wire, key, child(encoderOf(node), value[key], key, state))
    return wire
  }
  return (whole, state) => {
    const value = whole as Dict
    switch (form.of) {
      case 'same':
        return encoderOf(form.node)(value, state)
      case 'props':
        return each(
          value,
          form.props.filter(([key]) => !form.partial || value[key] !== undefined),
          state,
        )
      case 'record':
        return each(
          value,
          Object.keys(value).map((key) => [key, form.value]),
          state,
        )
      case 'exact':
        return encoderOf(form.node)(
          pick(value, (key) => form.keys.has(key)),
          state,
        )
      case 'indexed': {
        const member = form.members.find(({ labels }) => labels.some((label) => label === value[form.key]))
        return member ? encoderOf(member.node)(value, state) : refuse(state, 'this object fits no member of the union')
      }
      case 'intersection': {
        const wires = form.parts.map((part) => encoderOf(part)(value, state))
        const hidden = form.parts.flatMap((part, index) =>
          keysOf(part).names.filter((name) => !Object.hasOwn(Object(wires[index]), name)),
        )
        const wire = mergeParts(value, wires)
        return isDict(wire) ? pick(wire, (key) => !hidden.includes(key) || wire[key] !== value[key]) : wire
      }
    }
  }
}

export const foreignEncoder = (node: ForeignNode, encoderOf: EncoderOf): Encoder =>
  node.form && mayLeak(node) ? formEncoder(node.form, encoderOf) : (value) => node.codec.encode(value)
