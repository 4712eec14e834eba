// The declarations as they are built, for a user with Temporal's types from either source, and for one with none.
import { spawnSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { beforeAll, expect, test } from 'vitest'

const FOLDER = '.cache/time-types'
const COMPILERS = { '5.4': 'test/typescript5/node_modules', '7': 'node_modules' }

const complaints = (version: string, config: object): string => {
  writeFileSync(`${FOLDER}/tsconfig.json`, JSON.stringify(config))
  const compiler = `${COMPILERS[version]}/typescript/bin/tsc`
  const { status, stdout, stderr } = spawnSync(process.execPath, [compiler, '-p', FOLDER], { encoding: 'utf8' })
  return status === 0 ? '' : `failed: ${stdout}${stderr}`
}

const DATE = `
import type * as t from 'io-ts'
import * as T from './types/time/index.js'
type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false
const gives = <A, O>() => <C extends t.Any>(codec: C): Same<t.TypeOf<C>, A> | Same<t.OutputOf<C>, O> => codec as never
gives<Date, string>()(T.date()) satisfies true
gives<Date, string>()(T.date({ pattern: 'yyyy-MM-dd', offset: 'Z' })) satisfies true
gives<Date, string | number>()(T.date({ timestamp: 'millis' })) satisfies true
// @ts-expect-error
T.plainDate({ offset: 'Z' })
// @ts-expect-error
T.duration({ pattern: 'HH' })
`
const TEMPORAL = `${DATE}
gives<Temporal.Instant, string>()(T.instant()) satisfies true
gives<Temporal.ZonedDateTime, string>()(T.zonedDateTime()) satisfies true
gives<Temporal.PlainDate, string | number[]>()(T.plainDate({ timestamp: 'seconds' })) satisfies true
gives<Temporal.PlainTime, string>()(T.plainTime()) satisfies true
gives<Temporal.PlainDateTime, string>()(T.plainDateTime()) satisfies true
gives<Temporal.Duration, string>()(T.duration()) satisfies true
`
const POLYFILL = `import 'temporal-polyfill/types/global'\n${TEMPORAL}`

beforeAll(() => {
  rmSync(FOLDER, { recursive: true, force: true })
  mkdirSync(FOLDER, { recursive: true })
  const compilerOptions = {
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    outDir: 'types',
    rootDir: resolve('src'),
  }
  expect(complaints('7', { extends: resolve('tsconfig.json'), compilerOptions, include: [resolve('src')] })).toBe('')
})

test.each([
  ['5.4', 'nowhere', 'es2022', DATE],
  ['7', 'nowhere', 'es2022', DATE],
  ['5.4', 'the polyfill', 'es2022', POLYFILL],
  ['7', 'the polyfill', 'es2022', POLYFILL],
  ['7', 'its lib', 'esnext', TEMPORAL],
])('TypeScript %s, with Temporal from %s', (version, _, lib, source) => {
  writeFileSync(`${FOLDER}/user.ts`, source)
  const compilerOptions = { strict: true, skipLibCheck: false, noEmit: true, module: 'nodenext', lib: [lib], types: [] }
  expect(complaints(version, { compilerOptions, files: ['user.ts'] })).toBe('')
})
