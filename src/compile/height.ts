import type { Form, Node } from '../core/node.js'
import { isTagged } from '../core/nodes.js'
import { cached } from '../core/objects.js'

const partsOfForm = (form: Form): ReadonlyArray<Node> => {
  if ('node' in form) return [form.node]
  if (form.of === 'props') return form.props.map(([, node]) => node)
  if (form.of === 'record') return [form.value]
  return form.of === 'indexed' ? form.members.map(({ node }) => node) : form.of === 'tuple' ? form.items : form.parts
}

const partsOf = (node: Node): ReadonlyArray<Node> => {
  if ('inner' in node) return [node.inner]
  if (node.kind === 'struct') return node.fields.map((field) => field.node)
  if (node.kind === 'union') return node.members.map((member) => member.node)
  if (node.kind === 'array') return [node.item]
  if (node.kind === 'tuple') return node.items
  if (node.kind === 'record') return [node.value]
  return node.kind === 'foreign' && node.form ? partsOfForm(node.form) : []
}

/**
 * No less than how deep a node goes into its input. It is infinite where that has no bound or where a
 * registry is asked: trying one member after another then takes the reference decoder, which keeps
 * it linear and knows a failed lookup from a wrong member.
 */
export const heightOf: (node: Node) => number = /* @__PURE__ */ cached((node: Node): number => {
  const unbounded =
    node.kind === 'transform'
      ? !node.stateless
      : node.kind === 'lazy' || node.kind === 'context' || (isTagged(node) && node.by.open)
  if (unbounded) return Number.POSITIVE_INFINITY
  const paths =
    node.kind === 'struct' ? node.fields.flatMap((field) => (field.place === 'keyed' ? field.paths : [])) : []
  return (
    paths.reduce((most, { length }) => Math.max(most, length), 1) +
    partsOf(node).reduce((most, part) => Math.max(most, heightOf(part)), 0)
  )
})
