import type { Either } from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { DecodeErrors, Key } from '../core/errors.js'
import { fail, underPath } from '../core/failure.js'
import { cached } from '../core/objects.js'
import type { Source } from '../core/state.js'
import { decodeRoot } from '../entry/decode.js'
import { type Root, rootOf } from '../entry/root.js'
import { nodeOf } from '../interop/node-of.js'
import { DEFAULT_LIMIT } from '../run/decode/step.js'
import { errorsOf } from '../run/errors-of.js'
import { Refusal } from './refusal.js'

/** A parsed text that can say where and how its values are written. */
export interface Document extends Source {
  readonly value: unknown
  /** Where the value at `path` begins or, if there is none, the nearest one around it. */
  offsetAt(path: ReadonlyArray<Key>): number
  /** The value at `path` as JSON text with all its digits, provided that it is `value`. */
  jsonAt(path: ReadonlyArray<Key>, value: unknown): string | undefined
  /** Whether some number in it may have more digits than a double keeps. */
  mayRound(): boolean
}

/** Gives each error, which must be the caller's own, the line and column of its offset, in one pass over the text. */
const place = (errors: DecodeErrors, offsets: ReadonlyArray<number>, text: string, firstLine: number): void => {
  let line = firstLine
  let lineStart = 0
  let at = 0
  const inOrder = errors.map((error, index) => ({ error, offset: offsets[index] ?? 0 }))
  for (const { error, offset } of inOrder.sort((a, b) => a.offset - b.offset)) {
    for (; at < offset; at++) {
      const code = text.charCodeAt(at)
      if (code === 10 || (code === 13 && text.charCodeAt(at + 1) !== 10)) {
        line++
        lineStart = at + 1
      }
    }
    Object.assign(error, { line, column: offset - lineStart + 1 })
  }
}

const rootFor = /* @__PURE__ */ cached((codec: t.Any): Root => rootOf(nodeOf(codec)))

export const maxDepthOf = (codec: t.Any): number => rootFor(codec).settings.maxDepth ?? DEFAULT_LIMIT

/** Decodes what a parser gave, and puts positions on the errors. */
export const documentDecoder = <A>(
  codec: t.Any,
): ((parsed: Document | Refusal, firstLine: number) => Either<DecodeErrors, A>) => {
  const root = rootFor(codec)
  return (parsed, firstLine) => {
    if (parsed instanceof Refusal) {
      const failure = underPath(parsed.path, fail(parsed.code, parsed.message, undefined))
      const errors = errorsOf(failure, 1, undefined, [{ key: '', type: codec, actual: undefined }], [])
      place(errors, [parsed.offset], parsed.text, firstLine)
      return { _tag: 'Left', left: errors }
    }
    const result = decodeRoot(root, codec, parsed.value, { source: parsed })
    if (result._tag === 'Left') {
      const offsets = result.left.map(({ path }) => parsed.offsetAt(path))
      place(result.left, offsets, parsed.text, firstLine)
    }
    return result as Either<DecodeErrors, A>
  }
}
