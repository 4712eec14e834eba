import { execFileSync } from 'node:child_process'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'

const contents = `
  import * as S from 'fp-ts/string'
  import * as t from 'io-ts'
  import * as T from 'io-ts-types'
  import { toJsonSchema } from './src/schema/index.js'
  const Point = t.type({ x: t.number }, 'Point')
  const codecs = {
    tags: T.nonEmptyArray(t.string, 'Tags'),
    points: T.nonEmptyArray(Point, 'Points'),
    anything: T.nonEmptyArray(t.unknown, 'Anything'),
    fixed: T.readonlyNonEmptyArray(t.number, 'Fixed'),
    set: T.setFromArray(t.string, S.Ord, 'Names'),
    fixedSet: T.readonlySetFromArray(t.string, S.Ord, 'Names'),
    map: T.mapFromEntries(t.string, S.Ord, t.number, 'Scores'),
    fixedMap: T.readonlyMapFromEntries(t.string, S.Ord, t.number, 'Scores'),
    unnamed: T.nonEmptyArray(T.UUID),
    option: T.option(T.NonEmptyString),
    either: T.either(t.string, T.DateFromISOString),
    maybe: T.optionFromNullable(Point),
    json: T.Json,
    noted: T.withMessage(t.strict({ n: t.Int, at: T.fromNullable(T.NumberFromString, 0) }), String),
    union: t.union([t.type({ k: t.literal('a') }), t.type({ k: t.literal('b'), n: T.withFallback(t.number, 0) })]),
  }
  const schemas = Object.entries(codecs).map(([name, codec]) => [name, toJsonSchema(codec)])
  process.stdout.write(JSON.stringify(Object.fromEntries(schemas)))
`

const schemasIn = (platform: 'node' | 'browser', minify: boolean) => {
  const stdin = { contents, resolveDir: '.' }
  const { outputFiles, metafile } = buildSync({ stdin, bundle: true, platform, minify, metafile: true, write: false })
  const usesEs6 = Object.keys(metafile.inputs).some((path) => path.includes('io-ts-types/es6/nonEmptyArray'))
  expect(usesEs6).toBe(platform === 'browser')
  return JSON.parse(execFileSync(process.execPath, ['-'], { input: outputFiles[0]?.text, encoding: 'utf8' }))
}

test('a bundle with the es6 build of io-ts-types, minified or not, gives the schemas that Node does', () => {
  const inNode = schemasIn('node', false)
  expect(inNode.tags).toMatchObject({ type: 'array', items: { type: 'string' }, minItems: 1 })
  expect(inNode.set).toMatchObject({ type: 'array', uniqueItems: true })
  expect(schemasIn('browser', false)).toStrictEqual(inNode)
  expect(schemasIn('browser', true)).toStrictEqual(inNode)
})
