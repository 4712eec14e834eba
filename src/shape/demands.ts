import type { FieldNode, Form, LiteralNode, Node, TaggedNode, UnionNode } from '../core/node.js'
import { isTagged, literalNode, plainForm } from '../core/nodes.js'
import { cached } from '../core/objects.js'
import { kindsOf, NULL, OBJECT } from './kinds.js'
import { literalsOf, unwrap } from './literals.js'

/** Something that an object must meet before a node is worth trying on it. */
export interface Demand {
  /** A key and its aliases. The first that is present counts. */
  readonly keys: ReadonlyArray<string>
  /** One of the keys must be present, unless `node` makes a value out of nothing. */
  readonly required: boolean
  readonly node?: Node | undefined
  /** What the key may hold, where that is a closed list. */
  readonly literals?: ReadonlyArray<LiteralNode> | undefined
}

const demandsOfField = (field: FieldNode): Demand[] => {
  const required = !field.optional && !field.fallback
  if (field.place === 'keyed') {
    const { node, paths } = field
    const literals = paths.every((path) => path.length === 1) ? literalsOf(node) : undefined
    return paths.length === 0 ? [] : [{ keys: paths.map(([key]) => key), required, node, literals }]
  }
  if (!required) return []
  if (kindsOf(field.node) & NULL) return []
  return demandsOf(field.node).map((demand) => ({ ...demand, keys: demand.keys.map((key) => field.prefix + key) }))
}

const demandsOfTagged = ({ by, members }: TaggedNode): Demand[] => {
  if (by.fallback !== undefined || by.layout === 'wrapperArray') return []
  const closed = by.keepAs === undefined && by.open === undefined
  const labels = members.flatMap((member) => member.labels)
  if (by.layout === 'wrapperObject')
    return closed && !by.ignoreCase ? [{ keys: labels.map(String), required: true }] : []
  const literals = closed ? [{ ...literalNode(labels), ignoreCase: by.ignoreCase }] : undefined
  return [{ keys: [by.wireKey], required: true, literals }]
}

/** What all members that take objects ask for. */
const sharedDemands = ({ members }: Pick<UnionNode, 'members'>): ReadonlyArray<Demand> => {
  const [first = [], ...others] = members
    .filter(({ node }) => kindsOf(node) & OBJECT)
    .map(({ node }) => demandsOf(node))
  if (others.length === 0) return first
  const certain = (demand: Demand): boolean =>
    demand.required && (!demand.node || literalsOf(demand.node) !== undefined)
  return first.filter(certain).flatMap(({ keys }) => {
    const alike = [first, ...others].map((demands) =>
      demands.find((other) => certain(other) && `${other.keys}` === `${keys}`),
    )
    if (alike.includes(undefined)) return []
    const literals = alike.every((demand) => demand?.literals)
      ? alike.flatMap((demand) => demand?.literals ?? [])
      : undefined
    return [{ keys, required: true, literals }]
  })
}

const demandsOfForm = (form: Form): ReadonlyArray<Demand> => {
  if (form.of === 'props') {
    return form.props.map(([key, node]) => ({ keys: [key], required: !form.partial, node, literals: literalsOf(node) }))
  }
  if (form.of === 'exact') return demandsOf(form.node)
  if (form.of === 'indexed') return sharedDemands(form)
  return form.of === 'intersection' ? form.parts.flatMap(demandsOf) : []
}

/** The required keys and literal fields of a node. An object that fails one cannot decode. */
export const demandsOf: (node: Node) => ReadonlyArray<Demand> = /* @__PURE__ */ cached((wrapped) => {
  const node = unwrap(wrapped)
  if (node.kind === 'struct') return node.fields.flatMap(demandsOfField)
  if (node.kind === 'union') return isTagged(node) ? demandsOfTagged(node) : sharedDemands(node)
  const form = plainForm(node)
  if (form) return demandsOfForm(form)
  return 'inner' in node ? demandsOf(node.inner) : []
})
