import { copyFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { node } from './run.mjs'

const COMPILERS = { 5.4: 'test/typescript5', 7: '.' }
const SETUPS = [
  { module: 'nodenext', moduleResolution: 'nodenext', more: ['codecs-cjs.cts', 'one-type.ts'] },
  { module: 'esnext', moduleResolution: 'bundler', more: [] },
]

const check = async (app, version, { module, moduleResolution, more }) => {
  const outDir = `out-${version}-${moduleResolution}`
  const strictest = { strict: true, exactOptionalPropertyTypes: true, skipLibCheck: false, skipDefaultLibCheck: true }
  const output = { target: 'es2022', declaration: true, outDir }
  const compilerOptions = { ...strictest, ...output, module, moduleResolution, types: [] }
  const compile = (files) => {
    writeFileSync(join(app, `${outDir}.json`), JSON.stringify({ compilerOptions, files }))
    return node(app, resolve(COMPILERS[version], 'node_modules/typescript/bin/tsc'), '-p', `${outDir}.json`)
  }
  await compile(['codecs.ts', 'generated.ts', 'imported-types.ts', ...more])
  // What was emitted must hold up for the user's own users.
  await compile([`${outDir}/codecs.d.ts`])
}

/** A check for each compiler and each way to resolve modules. */
export const typeChecks = (app) => {
  copyFileSync(join(app, 'codecs.ts'), join(app, 'codecs-cjs.cts'))
  copyFileSync(join(app, 'imported.js'), join(app, 'imported-types.ts'))
  return Object.fromEntries(
    Object.keys(COMPILERS).flatMap((version) =>
      SETUPS.map((setup) => [`TypeScript ${version}, ${setup.moduleResolution}`, () => check(app, version, setup)]),
    ),
  )
}
