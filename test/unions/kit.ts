import { Ajv2020 } from 'ajv/dist/2020.js'
import type * as C from 'polycodec'
import { toJsonSchema } from 'polycodec/schema'
import { expect } from 'vitest'

import { faults, heat, roundTrips } from '../helpers.js'

const ajv = new Ajv2020({ strict: false, validateSchema: false, meta: false })

interface Cases {
  /** Input, its value, and what is written if that is not the input. */
  readonly reads: ReadonlyArray<readonly [wire: unknown, value: unknown, written?: unknown]>
  readonly refuses?: ReadonlyArray<readonly [wire: unknown, ...faults: string[]]>
  /** Values that `is` and `encode` refuse, with a part of the message. */
  readonly foreign?: ReadonlyArray<readonly [value: unknown, message: string]>
  /** The schema may take what is refused. */
  readonly looseSchema?: boolean
}

/** Holds a codec to the cases: when it is new, when it is compiled, and through its schema. */
export const behaves = <A, O>(
  codec: C.Codec<A, O>,
  { reads, refuses = [], foreign = [], looseSchema }: Cases,
): void => {
  const check = () => {
    for (const [wire, value, written = wire] of reads) roundTrips(codec, wire, value as A, written)
    for (const [wire, ...expected] of refuses) expect(faults(codec.decode(wire))).toEqual(expected)
    for (const [value, message] of foreign) {
      expect(codec.is(value)).toBe(false)
      expect(() => codec.encode(value as A)).toThrow(message)
    }
  }
  check()
  heat(codec, reads[0][0])
  for (let count = 0; count < 420; count++) codec.is(reads[0][1])
  check()

  const takes = ajv.compile(toJsonSchema(codec))
  expect(reads.flatMap(([wire, , written = wire]) => [wire, written]).filter((wire) => !takes(wire))).toEqual([])
  if (!looseSchema) expect(refuses.map(([wire]) => wire).filter((wire) => takes(wire))).toEqual([])
}
