import * as t from 'io-ts'
import * as C from 'polycodec'
import { expect, test } from 'vitest'
import { faults, right } from '../helpers.js'
import { behaves } from './kit.js'

const Move = C.struct({ by: t.number, note: t.string })
const Op = C.taggedUnion('t', { Halt: C.unit, Move }, { layout: 'wrapperObject' })
const Sent = C.taggedUnion(
  't',
  { Halt: C.unit, Move },
  { wireKey: ['meta', 'op'], labels: { Move: ['Move', /^go/] }, keepLabel: 'label' },
)
const move = { t: 'Move', by: 1, note: 'a', label: 'go!' } as const

test('a derived union keeps its units, paths and labels', () => {
  behaves(C.omit(Op, ['note']), {
    reads: [
      ['Halt', { t: 'Halt' }],
      [{ Move: { by: 1 } }, { t: 'Move', by: 1 }],
    ],
  })
  behaves(C.partial(Op), { reads: [['Halt', { t: 'Halt' }]] })
  behaves(C.extend(Op, { id: t.number }), {
    reads: [[{ Halt: { id: 1 } }, { t: 'Halt', id: 1 }]],
    refuses: [['Halt', 'invalid_type at /']],
  })
  const short = [
    { meta: { op: 'go!' }, by: 1 },
    { t: 'Move', by: 1, label: 'go!' },
  ] as const
  behaves(C.omit(Sent, ['note']), { reads: [short] })
  behaves(C.pick(Sent, ['t', 'label', 'by']), { reads: [short] })
  behaves(C.configure(Sent, { naming: 'PascalCase', unknownKeys: 'reject', ignoreKeyCase: true }), {
    reads: [[{ meta: { op: 'go!' }, By: 1, Note: 'a' }, move]],
  })
  expect(right(C.configure(Sent, { ignoreKeyCase: true }).decode({ META: { OP: 'go!' }, by: 1, note: 'a' }))).toEqual(
    move,
  )
})

test('a patch keeps the label, or changes it and the subtype', () => {
  const patch = C.applyPatch(Sent)(move)
  expect(right(patch({ by: 2 }))).toEqual({ ...move, by: 2 })
  expect(right(patch({ meta: { op: 'Move' } }))).toEqual({ ...move, label: 'Move' })
  expect(right(patch({ meta: { op: 'Halt' } }))).toEqual({ t: 'Halt', label: 'Halt' })
  expect(faults(patch({ meta: { op: 'Jump' } }))).toEqual(['unknown_tag at /meta/op'])
  expect(right(C.applyPatch(Op)({ t: 'Move', by: 1, note: 'a' })('Halt'))).toEqual({ t: 'Halt' })
  expect(right(C.applyPatch(Op)({ t: 'Halt' })({ Move: { by: 1, note: 'a' } }))).toEqual({
    t: 'Move',
    by: 1,
    note: 'a',
  })
})

test('a rule about the label or the tag is reported where that is on the wire', () => {
  const at = (name: string) =>
    C.check(
      Sent,
      C.rule('never', () => ({ path: [name], message: 'no' })),
    ).decode(Sent.encode(move))
  expect(faults(at('t'))).toEqual(['invalid_value at /meta/op'])
  expect(faults(at('label'))).toEqual(['invalid_value at /meta/op'])
})

test('match takes a derived union', () => {
  expect(C.match(C.omit(Op, ['note']), { Halt: () => 0, Move: ({ by }) => by })({ t: 'Move', by: 2 })).toBe(2)
})
