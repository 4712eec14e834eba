import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { accepts, ROOT, workshop } from './workshop.js'

const { folder, write, read, command, generate } = workshop()

const JSON_SPEC = JSON.stringify({ $defs: { Café: { description: 'one\ntwo', enum: ['é', 'no'] } } }, null, 2)
const YAML_SPEC = '$defs:\n  Café:\n    description: |\n      one\n      two\n    enum: [é, no]\n'
const defs = ($defs: object) => ({ $defs })
const to = (name: string | number) => ({ $ref: `#/$defs/${name}` })
const times = <A>(length: number, make: (index: number) => A): A[] => Array.from({ length }, (_, index) => make(index))

describe('arguments', () => {
  test('--help', () => {
    expect(command('generate', '--help')).toMatchObject({
      status: 0,
      err: '',
      out: expect.stringContaining('--out FILE'),
    })
  })

  test.each([
    [[], 'expected a command'],
    [['generat', 'a.json'], 'unknown command "generat"'],
    [['generate'], 'expected the file of a spec'],
    [['generate', 'a.json', 'b.ts'], 'got "b.ts" as well'],
    [['generate', 'a.json', '--output', 'b.ts'], 'unknown option --output'],
    [['generate', 'a.json', '--out'], '--out needs the name of a file'],
    [['generate', 'a.json', '--out', '--check'], '--out needs the name of a file'],
    [['generate', 'a.json', '--check'], '--check needs --out'],
    [['generate', 'a.json', '--only'], '--only needs names'],
    [['generate', 'a.json', '--only', 'A,,B'], '--only needs names'],
    [['generate', 'a.json', '--open=false'], '--open takes no value'],
    [['generate', 'https://example.invalid/a.json'], 'nothing is fetched'],
  ])('%j is refused', (args, message) => {
    expect(command(...args)).toMatchObject({ status: 2, out: '', err: expect.stringContaining(message) })
  })

  test('the executable prints the code, or sets its status', () => {
    const run = (spec: string) =>
      spawnSync(process.execPath, ['--import', 'tsx', 'src/generate/cli.ts', 'generate', spec], {
        cwd: ROOT,
        encoding: 'utf8',
      })
    expect(run(write('a.json', JSON_SPEC))).toMatchObject({ status: 0, stderr: '', stdout: generate(JSON_SPEC).code })
    expect(run('gone.json')).toMatchObject({
      status: 1,
      stderr: 'error: cannot read gone.json: there is no such file\n',
    })
  })

  test('it needs none of the peer dependencies', () => {
    const options = { bundle: true, packages: 'external', platform: 'node', write: false, metafile: true } as const
    const { metafile } = buildSync({ ...options, entryPoints: [join(ROOT, 'src/generate/cli.ts')] })
    const imports = Object.values(metafile.outputs).flatMap((output) => output.imports.map(({ path }) => path))
    expect(new Set(imports.filter((path) => !path.startsWith('node:')))).toEqual(
      new Set(['jsonc-parser', 'yaml-for-cli']),
    )
  })
})

describe('--out', () => {
  test('makes the folder, replaces the file and leaves nothing else there', () => {
    for (const spec of [defs({ A: true }), JSON_SPEC])
      expect(command('generate', write('a.json', spec), '--out', join(folder, 'new/api.ts'))).toEqual({
        status: 0,
        out: '',
        err: '',
      })
    expect(read('new/api.ts')).toBe(generate(JSON_SPEC).code)
    expect(readdirSync(join(folder, 'new'))).toEqual(['api.ts'])
  })

  test('refuses the spec itself and a folder', () => {
    const spec = write('a.json', JSON_SPEC)
    expect(command('generate', spec, '--out', spec).err).toBe('error: cannot write a.json: it is part of the spec\n')
    expect(command('generate', spec, '--out', folder)).toMatchObject({
      status: 1,
      err: expect.stringContaining('it is a folder'),
    })
    expect(read('a.json')).toBe(JSON_SPEC)
  })
})

test('--check writes nothing, and fails unless the file is what would be written', () => {
  const check = (...flags: string[]) =>
    command('generate', write('a.json', JSON_SPEC), '--check', '--out', join(folder, 'checked.ts'), ...flags)
  expect(check()).toEqual({ status: 1, out: '', err: 'error: cannot check checked.ts: there is no such file\n' })
  const saved = generate(JSON_SPEC).code.replaceAll('\n', '\r\n')
  write('checked.ts', saved)
  expect(check()).toEqual({ status: 0, out: '', err: '' })
  expect(check('--open')).toMatchObject({ status: 1, err: expect.stringContaining('checked.ts is out of date') })
  expect(read('checked.ts')).toBe(saved)
})

describe('files', () => {
  const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le')

  test.each<[string, (text: string) => string | Buffer]>([
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['UTF-16LE', (text) => utf16(`\ufeff${text}`)],
    ['UTF-16BE', (text) => utf16(`\ufeff${text}`).swap16()],
    ['UTF-16 with no mark', utf16],
  ])('JSON and YAML with %s give the same code, with or without an extension', (_, save) => {
    const { code } = generate(JSON_SPEC)
    for (const name of ['a.json', 'a']) expect(generate(save(JSON_SPEC), name).code).toBe(code)
    for (const name of ['a.yml', 'a']) expect(generate(save(YAML_SPEC), name).code).toBe(code)
  })

  test('YAML keeps its keys as written, merges, and takes an unquoted version or null', () => {
    const spec = [
      'swagger: 2.0',
      'definitions:',
      '  Base: &base { type: [object, null], additionalProperties: false }',
      '  Main: { <<: *base, properties: { 1.0: { enum: [2024-01-01] }, null: {} } }',
    ]
    const { Main } = generate<'Main'>(spec.join('\n'), 'a.yaml').codecs
    expect([null, { '1.0': '2024-01-01', null: 1 }, { 1: '2024-01-01' }].map((value) => accepts(Main, value))).toEqual([
      true,
      true,
      false,
    ])
  })

  test('a repeated JSON key and a missing type are warnings', () => {
    expect(generate('{"$defs": {"A": true,\n"A": {"required": ["a"]}}}').warnings).toEqual([
      'warning: spec.json:2:1: the key "A" is there twice; the last one counts',
      'warning: spec.json#/$defs/A: there is no "type", so it is taken to be object; --exact takes any other too',
    ])
  })

  test('a long chain of references works, and schemas that are used again are not written again', () => {
    const link = (index: number) => ({ type: 'object', properties: { next: to(`L${index + 1}`) } })
    const chain = Object.fromEntries(times(5000, (index) => [`L${index}`, index < 4999 ? link(index) : true]))
    const { L0 } = generate<'L0'>(defs(chain)).codecs
    expect([{ next: { next: {} } }, { next: 1 }].map((value) => accepts(L0, value))).toEqual([true, false])
    const pair = (index: number) => ({
      type: 'object',
      properties: { a: { $ref: `#/x/${index + 1}` }, b: { $ref: `#/x/${index + 1}` } },
    })
    expect(generate({ $ref: '#/x/0', x: [...times(60, pair), true] }).code.length).toBeLessThan(30_000)
  })
})

describe('a bad spec gets one line, and the output file stays whole', () => {
  const bomb = (level: (below: string) => string): string =>
    ['a0: &a0 { x: 1 }', ...times(30, (n) => `a${n + 1}: &a${n + 1} ${level(`*a${n}`)}`), 'const: *a30'].join('\n')
  const choices = times(30, (n) => ({ oneOf: [{ required: [`a${n}`] }, { required: [`b${n}`] }] }))

  test.each<[string, unknown, string]>([
    ['a.json', '', 'a.json: the file is empty'],
    ['a.json', '{\n"a": 1 "b": 2}', 'a.json:2:8: invalid JSON: comma expected'],
    ['a.json', '[]', 'expected a spec'],
    ['a.json', { name: 'a package' }, 'expected Swagger, OpenAPI or JSON Schema'],
    ['a.json', Buffer.from(JSON_SPEC, 'latin1'), 'a.json:3: invalid UTF-8'],
    ['a.json', { openapi: '4.0.0' }, 'a.json#/openapi: expected Swagger 2.0 or OpenAPI 3.0 to 3.2'],
    ['a.json', { openapi: '3.0.0', paths: {} }, 'there are no schemas under #/components/schemas'],
    ['a.json', defs({ 'a/\x1b': 1 }), 'a.json#/$defs/a~1\\u001b: expected a schema, got 1'],
    ['a.json', defs({ A: { type: 'str' } }), '#/$defs/A/type: unknown type "str"'],
    ['a.json', defs({ A: { minimum: '1' } }), '#/$defs/A/minimum: expected a number, got "1"'],
    ['a.json', defs({ A: { properties: [] } }), '#/$defs/A/properties: expected an object'],
    ['a.json', defs({ A: to('constructor') }), '#/$defs/A/$ref: there is nothing at "#/$defs/constructor"'],
    ['a.json', defs({ A: { $ref: 'gone.json' } }), 'cannot read "gone.json": there is no such file'],
    ['a.json', defs({ A: { $ref: '.' } }), 'it is not a regular file'],
    ['a.json', defs({ A: { discriminator: { propertyName: 'a', mapping: { b: 'B' } } } }), 'no schema named "B"'],
    ['a.json', defs({ A: to('B'), B: to('A') }), 'this reference leads back to itself'],
    ['a.json', defs({ A: { allOf: [to('B')] }, B: { allOf: [to('A')] } }), 'refers to itself'],
    ['a.json', defs({ A: { anyOf: [to('A'), true] } }), 'refers to itself'],
    ['a.json', { allOf: choices }, 'multiply to more than'],
    ['a.json', `${'{"items":'.repeat(50_000)}{}${'}'.repeat(50_000)}`, 'nested too deeply'],
    ['a.yaml', `${'{items: '.repeat(20_000)}{}${'}'.repeat(20_000)}`, 'nested too deeply'],
    ['a.yaml', 'type: string\ntype: number', 'a.yaml:2:1: invalid YAML'],
    ['a.yaml', 'type: string\n---\ntype: number', 'expected one YAML document, got 2'],
    ['a.yaml', 'const: !include other.yaml', 'a.yaml:1:8: invalid YAML'],
    ['a.yaml', 'const: &a [*a]', 'nested too deeply'],
    ['a.yaml', bomb((below) => `[${below}, ${below}]`), 'alias'],
    ['a.yaml', bomb((below) => `{ <<: [${below}, ${below}] }`), 'alias'],
  ])('%#: %s', (name, spec, message) => {
    const { status, err } = command('generate', write(name, spec), '--out', write('kept.ts', 'before'))
    expect(err).toMatch(/^error: .*\n$/)
    expect(err).toContain(message)
    expect([status, read('kept.ts')]).toEqual([1, 'before'])
  })
})

test('the docs show what the command writes', () => {
  const page = readFileSync(join(ROOT, 'docs/generate.md'), 'utf8')
  const [spec, code] = ['yaml', 'ts'].map((language) => page.split(`\`\`\`${language}\n`)[1]?.split('```')[0])
  expect(generate(spec, 'api.yaml')).toMatchObject({ code, warnings: [] })
})
