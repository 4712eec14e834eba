import type { WirePath } from '../../declare/node.js'
import { tagPathOf } from '../../declare/selector.js'
import { seesStrangers } from '../../plan/key-table.js'
import { keysOf } from '../../plan/keys.js'
import type { TaggedPlan } from '../../plan/plan.js'
import { ANYTHING, type Schema } from '../keywords.js'
import { below, type Location } from '../location.js'
import {
  type Alternative,
  type Fragment,
  join,
  keyed,
  layersOf,
  mapLayers,
  type PathSchema,
} from '../objects/fragment.js'
import { render } from '../objects/render.js'
import type { Arm } from './arms.js'

/** A field that reads the whole header is not shown the tag, so its schema must not judge that either. */
const withRoomForTag = (entry: PathSchema, { plan }: Arm, tagPath: WirePath, here: Location): PathSchema => {
  const { length } = entry.path
  if (length >= tagPath.length || entry.path.some((key, index) => key !== tagPath[index])) return entry
  const fields = keysOf(plan).claims.filter(({ path }) => `${here.prefix}${path}` === `${entry.path}`)
  const header = fields.length === 1 ? fields[0]?.plan : undefined
  const rest = tagPath.slice(length) as unknown as WirePath
  if (header === undefined || rest.length > 1) return { ...entry, schema: { type: 'object' } }
  if (!seesStrangers(keysOf(header))) return entry
  const inside = below(here, entry.path)
  return { ...entry, schema: render(join(here.job.fragmentOf(header, inside), keyed([rest], ANYTHING, false)), inside) }
}

const isClosed = ({ closed, splits }: Fragment, prefix: string): boolean =>
  closed.includes(prefix) ||
  splits.some(({ alternatives }) => alternatives.every(({ fragment }) => isClosed(fragment, prefix)))

/** The body with the tag's entry, which is sealed in just those alternatives that take no unknown keys. */
const withTag = (body: Fragment, tag: PathSchema, prefix: string): Fragment => {
  const sealed = isClosed(body, prefix)
  const closes = ({ fragment }: Alternative): boolean =>
    layersOf(fragment).some(({ closed }) => closed.includes(prefix))
  const mixed = sealed ? undefined : body.splits.find(({ alternatives }) => alternatives.some(closes))
  if (mixed === undefined) return join({ entries: [{ ...tag, sealed }] }, body)
  const alternatives = mixed.alternatives.map((own) => ({ ...own, fragment: withTag(own.fragment, tag, prefix) }))
  return { ...body, splits: body.splits.map((own) => (own === mixed ? { ...own, alternatives } : own)) }
}

/** The body of an arm together with its tag, which is at a path. */
export const atPath = (label: Schema, own: Arm, body: Fragment, { by }: TaggedPlan, here: Location): Fragment => {
  const [key, ...rest] = tagPathOf(by)
  const path: WirePath = [here.prefix + key, ...rest]
  const roomy = mapLayers(body, ({ entries }) => ({
    entries: own.hidesTag ? entries.map((entry) => withRoomForTag(entry, own, path, here)) : entries,
  }))
  const needs = own.isDefault ? [] : [{ paths: [path] }]
  return join({ needs }, withTag(roomy, { path, schema: label }, here.prefix))
}
