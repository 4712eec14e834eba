import type { Codec } from '../../core/codec.js'
import { fail } from '../../core/failure.js'
import type { Node } from '../../core/node.js'
import { booleanNode, firstOf, numberNode, stringNode } from '../../core/nodes.js'
import { kindName } from '../../core/text.js'
import { make } from '../../entry/make.js'

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/
const INTEGER = /^[+-]?\d+$/

/** Beyond this range a number is whole and may have been rounded. */
const isExact = (n: number): boolean => Math.abs(n) <= Number.MAX_SAFE_INTEGER

/** `convert` gives `undefined` where it would have to guess. */
const coercion = <A>(
  name: string,
  expected: string,
  takes: Node[],
  is: (value: unknown) => boolean | 'loosely',
  convert: (wire: unknown) => A | undefined,
  forms?: ReadonlyArray<object>,
): Codec<A> =>
  make(
    {
      kind: 'transform',
      inner: firstOf(takes),
      decode: (wire) =>
        convert(wire) ?? fail('invalid_value', `expected ${expected}, got another ${kindName(wire)}`, wire),
      encode: (value) => value,
      is,
      stateless: true,
      notes: forms && { jsonSchema: { anyOf: forms } },
    },
    `coerce.${name}`,
  )

const toNumber = (wire: unknown): number | undefined => {
  if (typeof wire === 'number') return wire
  const n = DECIMAL.test(wire as string) ? Number(wire) : Number.NaN
  const underflowed = n === 0 && /^[^eE]*[1-9]/.test(wire as string)
  return isExact(n) && !underflowed ? n : undefined
}

const toInt = (wire: unknown): number | undefined => {
  const n = typeof wire === 'string' && INTEGER.test(wire) ? Number(wire) : wire
  return Number.isSafeInteger(n) ? (n as number) : undefined
}

const toBoolean = (wire: unknown): boolean | undefined =>
  /^(true|false)$/.test(String(wire)) ? String(wire) === 'true' : undefined

const toText = (wire: unknown): string | undefined =>
  typeof wire !== 'number' || isExact(wire) ? String(wire) : undefined

/**
 * Scalars that may come as another type. Nothing is guessed: `""`, `"0x10"` and an unsafe integer are
 * errors. The value is written in its own type.
 *
 * @example
 * C.struct({ page: C.coerce.int, draft: C.coerce.boolean }) // {"page": "021", "draft": "true"}
 */
export const coerce: {
  readonly number: Codec<number>
  readonly int: Codec<number>
  readonly boolean: Codec<boolean>
  readonly string: Codec<string>
} = {
  number: /* @__PURE__ */ coercion(
    'number',
    'a decimal number',
    [numberNode, stringNode],
    (n) => typeof n === 'number',
    toNumber,
    [{ type: 'number' }, { type: 'string', pattern: DECIMAL.source }],
  ),
  int: /* @__PURE__ */ coercion(
    'int',
    'a safe integer',
    [numberNode, stringNode],
    (n) => Number.isSafeInteger(n) || (typeof n === 'number' && 'loosely'),
    toInt,
    [{ type: 'integer' }, { type: 'string', pattern: INTEGER.source }],
  ),
  boolean: /* @__PURE__ */ coercion(
    'boolean',
    '"true" or "false"',
    [booleanNode, stringNode],
    (b) => typeof b === 'boolean',
    toBoolean,
    [{ type: 'boolean' }, { type: 'string', enum: ['true', 'false'] }],
  ),
  string: /* @__PURE__ */ coercion(
    'string',
    'text or an exact number',
    [stringNode, numberNode, booleanNode],
    (s) => typeof s === 'string',
    toText,
  ),
}
