import { Readable } from 'node:stream'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { decodeLines, int64, type JsonOptions } from 'polycodec/json'
import { expect, test } from 'vitest'
import { report } from '../helpers.js'
import { places, savedForms, utf8 } from './helpers.js'

const Row = C.struct({ id: int64, name: C.withDefault(t.string, '') })
type Source = Parameters<ReturnType<typeof decodeLines>>[0]

const read = async (source: Source, options?: JsonOptions): Promise<string[]> => {
  const seen: string[] = []
  for await (const row of decodeLines(Row, options)(source)) {
    seen.push(row._tag === 'Right' ? `${row.right.id}${row.right.name}` : places(row).join())
  }
  return seen
}

/** Chunks of one size, all in the same buffer, as a reader that reuses it gives them. */
function* chunks(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(size)
  for (let at = 0; at < bytes.length; at += size) {
    const piece = bytes.subarray(at, at + size)
    buffer.set(piece)
    yield buffer.subarray(0, piece.length)
  }
}

// In UTF-16, each of Ċ and ਊ has the byte of a line feed in it.
const text = '{"id": 9007199254740993, "name": "é🐕ĊਊĀ"}\n\n{"id": true}\n{"id":\n  \n{"id": 2}'
const expected = ['9007199254740993é🐕ĊਊĀ', '3:8 invalid_type', '4:7 syntax', '2']

test.each(savedForms(text))('%s gives a result for each line, wherever it is cut', async (_, bytes) => {
  for (const size of [1, 2, 3, 7, 1000]) expect(await read(chunks(bytes, size))).toEqual(expected)
})

test('it reads Node.js streams, web streams, chunks of text and a whole input', async () => {
  expect(await read(Readable.from([utf8(text)]))).toEqual(expected)
  expect(await read(new Blob([text]).stream())).toEqual(expected)
  expect(await read(`\ufeff${text}\n`.split(''))).toEqual(expected)
  expect(await read(text)).toEqual(expected)
  expect(await read(utf8(text))).toEqual(expected)
  expect(await read([])).toEqual([])
})

test('bad bytes spoil only their line', async () => {
  const bytes = Buffer.from('{"id": 1}\n{"id": 2, "name": "caf\xe9"}\n{"id": 3}\n', 'latin1')
  expect(await read(chunks(bytes, 4))).toEqual(['1', '2:23 syntax', '3'])
})

test.each([
  ['[\n  {"id": 1}\n]', 'decodeJson reads a document of several lines'],
  ['{"id": 1}\r{"id": 2}\r', 'a carriage return alone'],
])('%j is not JSON Lines, and the first error says why', async (source, cause) => {
  const { value } = await decodeLines(Row)(source).next()
  expect(value && report(value)).toContain(cause)
})

test('maxBytes holds for each line', async () => {
  const long = `{"id": 1}\n${' '.repeat(50)}{"id": 2}\n{"id": 3}\n{"id": 44}`
  for (const source of [chunks(utf8(long), 3), utf8(long), long, long.split('')]) {
    expect(await read(source, { maxBytes: 9 })).toEqual(['1', '2:1 too_large', '3', '4:1 too_large'])
  }
})

test('jsonc skips lines that are only a comment', async () => {
  expect(await read('// ids\n{"id": 1,} // one\n', { jsonc: true })).toEqual(['1'])
  expect(await read('// ids\n')).toEqual(['1:1 syntax'])
})

test('a stream that is not text ends with one error', async () => {
  expect(await read(Readable.from([{ id: 1 }, { id: 2 }]))).toEqual(['1:1 invalid_type'])
  expect(await read(['{"id": 1}\n', utf8('{"id": 2}\n')])).toEqual(['1', '2:1 invalid_type'])
  expect(await read(Buffer.from([0x1f, 0x8b, 8, 0, 10, 10, 1]))).toEqual(['1:1 syntax'])
  expect(await read(null as never)).toEqual(['1:1 invalid_type'])
})

test('stopping early cancels an endless web stream', async () => {
  let cancelled = false
  const stream = new ReadableStream<string>({
    pull: (controller) => controller.enqueue('{"id": 1}\n'),
    cancel: () => {
      cancelled = true
    },
  })
  for await (const _ of decodeLines(Row)(stream)) break
  expect([cancelled, stream.locked]).toEqual([true, false])
})

test('a failure of the stream is thrown', async () => {
  const stream = new ReadableStream<string>({ pull: (controller) => controller.error(new Error('reset')) })
  await expect(read(stream)).rejects.toThrow('reset')
})
