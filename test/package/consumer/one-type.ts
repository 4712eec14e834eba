// `import` and `require` see the same declarations.
import type * as imported from 'polycodec'
import { required } from './required-types.cjs'

// Types are structural, but an augmentation reaches only the very declaration that it names.
declare module 'polycodec' {
  interface Problem {
    readonly traceId?: string
  }
}

export const traceId: string | undefined = required.toProblem([]).traceId
export const codec: imported.Codec<Date, string> = required.isoDate
