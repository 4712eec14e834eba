import type { Any } from '../core/codec.js'
import { DefinitionError } from '../core/errors.js'
import type { Node } from '../core/node.js'
import { quote, quoteAll } from '../core/text.js'
import { nodeOf } from '../interop/node-of.js'
import { useIn } from './definitions.js'
import { describeRoot, newJob } from './job.js'
import { isAnything } from './keywords.js'
import { type Dialect, draft07, draft2020, openApi30 } from './output/dialects.js'
import { Writer } from './output/writer.js'

/**
 * A schema as plain JSON.
 *
 * @example
 * const schema: JsonSchema = toJsonSchema(Pet)
 */
export type JsonSchema = Record<string, unknown>

/**
 * The options of `toJsonSchema`.
 *
 * @example
 * const options: JsonSchemaOptions = { target: 'draft-07' }
 */
export interface JsonSchemaOptions {
  /** The default is `'draft-2020-12'`. */
  readonly target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | undefined
}

const TARGETS: ReadonlyMap<string, { dialect: Dialect; shelf: string; $schema?: string }> = /* @__PURE__ */ new Map([
  ['draft-2020-12', { dialect: draft2020, shelf: '$defs', $schema: 'https://json-schema.org/draft/2020-12/schema' }],
  ['draft-07', { dialect: draft07, shelf: 'definitions', $schema: 'http://json-schema.org/draft-07/schema#' }],
  ['openapi-3.0', { dialect: openApi30, shelf: 'definitions' }],
])

/** Half a surrogate pair cannot be part of a URI. */
const legal = (name: string): string => name.replace(/\p{Cs}/gu, '_') || '_'

export const documentOf = (node: Node, target: string, decodesOnly: boolean): JsonSchema => {
  const known = TARGETS.get(target)
  if (known === undefined) throw new DefinitionError(`target must be ${quoteAll(TARGETS.keys())}, got ${quote(target)}`)
  const { dialect, shelf, $schema } = known
  const root = describeRoot(node, newJob({ decodesOnly }))
  const writer = new Writer([root], dialect, { base: `#/${shelf}/`, legal })
  const use = useIn(root)
  const top = use ? writer.top(use) : writer.write(root)
  const definitions = writer.definitions()
  return {
    ...($schema && { $schema }),
    ...top,
    ...(!isAnything(definitions) && { [shelf]: { ...(top[shelf] as JsonSchema), ...definitions } }),
  }
}

/**
 * The JSON Schema of a codec's wire side. Throws a `DefinitionError` with the path of a part that it cannot describe.
 *
 * @example
 * toJsonSchema(C.array(t.string), { target: 'draft-07' }) // { $schema: '…', type: 'array', items: { type: 'string' } }
 */
export const toJsonSchema = (codec: Any, options?: JsonSchemaOptions): JsonSchema =>
  documentOf(nodeOf(codec), options?.target ?? 'draft-2020-12', false)
