import assert from 'node:assert'
import { readFileSync } from 'node:fs'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { expect, test } from 'vitest'
import { right } from '../helpers.js'
import { rewrite } from './pandoc.js'

const textOf = (path: string): string => readFileSync(new URL(path, import.meta.url), 'utf8')

test('a document that pandoc 2.17 wrote comes back byte for byte', () => {
  const json = textOf('./sample.pandoc').trim()
  expect(json).toContain('{"t":"Space"}')
  expect(rewrite(json)).toBe(json)
})

const Numbers = C.array(t.number)
const Common = C.struct({ id: C.optional(C.union([t.string, t.number])), properties: C.optional(t.UnknownRecord) })

type Geometry = { type: string; id?: string | number; geometries?: Geometry[] }
const Geometry: C.Codec<Geometry, unknown> = C.lazy('Geometry', () => {
  const shapes = {
    Point: C.struct({ coordinates: Numbers }),
    MultiPoint: C.struct({ coordinates: C.array(Numbers) }),
    LineString: C.struct({ arcs: Numbers }),
    MultiLineString: C.struct({ arcs: C.array(Numbers) }),
    Polygon: C.struct({ arcs: C.array(Numbers) }),
    MultiPolygon: C.struct({ arcs: C.array(C.array(Numbers)) }),
    GeometryCollection: C.struct({ geometries: C.array(Geometry) }),
    Empty: C.unit,
  }
  return C.merge(Common, C.taggedUnion('type', shapes, { labels: { Empty: null } })) as C.Codec<Geometry, unknown>
})

const Topology = C.struct({
  type: t.literal('Topology'),
  bbox: C.optional(Numbers),
  transform: C.optional(C.struct({ scale: Numbers, translate: Numbers })),
  objects: C.record(t.string, Geometry),
  arcs: C.array(C.array(Numbers)),
})

const topology = (name: string) => JSON.parse(textOf(`../../node_modules/vega-datasets/data/${name}.json`))

test.each(['us-10m', 'world-110m', 'londonBoroughs', 'londonTubeLines'])('the TopoJSON of %s comes back', (name) => {
  const input = topology(name)
  const value = right(Topology.decode(input))
  assert.deepStrictEqual(Topology.encode(value), input)
})

test('a geometry whose type is null is a member like any other', () => {
  const { geometries = [] } = right(Geometry.decode(topology('us-10m').objects.counties))
  expect(geometries).toContainEqual({ type: 'Empty', id: expect.any(Number) })
})
