import { createRequire } from 'node:module'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { toOpenApi } from 'polycodec/schema'
import { expect, test } from 'vitest'

const require = createRequire(new URL('../typescript5/package.json', import.meta.url))
const ts = require('typescript')
const { default: openapiTS, astToString } = require('openapi-typescript')

const members = { dog: C.struct({ bark: t.string }), cat: C.struct({ lives: t.number }) }
const Pet = C.taggedUnion('type', members, { labels: { dog: ['com.acme.Dog', 'Dog'] } })
const ref = (name: string) => `#/components/schemas/${name}`

const typeErrors = (source: string): string[] => {
  const options = { strict: true, noEmit: true, lib: ['lib.es5.d.ts'], types: [] }
  const host = ts.createCompilerHost(options)
  const { getSourceFile } = host
  host.getSourceFile = (name, version) =>
    name === 'api.ts' ? ts.createSourceFile(name, source, version) : getSourceFile(name, version)
  const program = ts.createProgram(['api.ts'], options, host)
  return ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '))
}

test.each(['3.0', '3.1'] as const)('openapi-typescript makes unions that narrow from %s', async (version) => {
  const components = toOpenApi(
    {
      Pet,
      Owned: C.merge(C.struct({ owner: C.nullable(t.string) }), Pet),
      Thing: C.taggedUnion('kind', { pet: Pet, rock: C.struct({ mass: t.number }) }),
      Boxed: C.taggedUnion('type', members, { layout: { content: 'value' }, labels: { dog: 1, cat: 2 } }),
      Cage: C.struct({ pet: C.siblingTag(Pet, 'petType'), spare: C.nullable(Pet) }),
    },
    { version },
  )
  const document = { openapi: `${version}.0`, info: { title: 'Pets', version: '1' }, paths: {}, components }
  const types = astToString(await openapiTS(document, { silent: true }))
  const uses = `
    type S = components['schemas']
    export const pet = (x: S['Pet']): string => (x.type === 'cat' ? x.lives.toFixed() : x.bark)
    export const owned = (x: S['Owned']): string => x.owner ?? (x.type === 'com.acme.Dog' ? x.bark : '')
    export const thing = (x: S['Thing']): number => (x.kind === 'rock' ? x.mass : x.type === 'cat' ? x.lives : 0)
    export const boxed = (x: S['Boxed']): string => (x.type === 1 ? x.value.bark : x.value.lives.toFixed())
    export const cage = (x: S['Cage']): string => (x.petType === 'cat' ? x.pet.lives.toFixed() : x.pet.bark)
    export const spare = (x: S['Cage']): S['Pet'] | null => x.spare
    export const values: [S['Thing'], S['Cage']['spare']] = [{ kind: 'pet', type: 'Dog', bark: '' }, null]
    // @ts-expect-error
    export const unnarrowed = (x: S['Pet']) => x.bark`
  expect(typeErrors(types + uses)).toEqual([])
})

test('there is no discriminator where it would be wrong', () => {
  const unions = [
    C.defaultSubtype(Pet, 'cat'),
    C.keepUnknown(Pet),
    C.withoutTags(Pet),
    C.taggedUnion('type', members, { labels: { dog: 1 } }),
    C.taggedUnion('type', members, { layout: 'wrapperObject' }),
  ]
  for (const Union of unions) expect(JSON.stringify(toOpenApi({ Union }))).not.toContain('discriminator')
})

test('a named member that declares its tag is referred to as it is', () => {
  const Dog = t.type({ bark: t.string, type: t.literal('dog') })
  const Cat = t.type({ type: t.literal('cat') })
  for (const Union of [C.taggedUnion('type', { dog: Dog, cat: Cat }), t.union([Dog, Cat])]) {
    const { schemas } = toOpenApi({ Union, Dog, Cat })
    expect(Object.keys(schemas)).toEqual(['Union', 'Dog', 'Cat'])
    expect(schemas.Union?.discriminator).toEqual({
      propertyName: 'type',
      mapping: { dog: ref('Dog'), cat: ref('Cat') },
    })
  }
})

test('3.0 says null with nullable, beside a type', () => {
  const { schemas } = toOpenApi({ A: C.nullable(t.string), B: C.nullable(Pet), Pet }, { version: '3.0' })
  expect(schemas.A).toEqual({ type: 'string', nullable: true })
  expect(schemas.B).toEqual({ anyOf: [{ $ref: ref('Pet') }, { type: 'object', nullable: true, enum: [null] }] })
})
