// Installs the package as a user would, outside the checkout, and uses it there.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { copyFileSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { checkInBrowser } from './browser.mjs'

const scratch = mkdtempSync(join(tmpdir(), 'polycodec-'))
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: 'inherit' })

const step = async (name, check) => {
  await check()
  console.log(`ok: ${name}`)
}

const installed = (name, ...packages) => {
  const folder = join(scratch, name)
  cpSync('test/package/consumer', folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }')
  run(folder, 'npm', 'install', '--prefer-offline', '--loglevel=error', ...packages)
  return folder
}

const smoke = (folder) => {
  for (const way of ['import', 'require']) run(folder, process.execPath, 'smoke.cjs', way)
}

run('.', 'npm', 'pack', '--loglevel=error', '--pack-destination', scratch)
const tarball = join(scratch, `polycodec-${JSON.parse(readFileSync('package.json', 'utf8')).version}.tgz`)
await step('publint', () => run('.', 'npx', 'publint', '--strict', tarball))
await step('are the types wrong', () => run('.', 'npx', 'attw', tarball, '--format', 'ascii'))

const app = installed('packed', tarball)

await step('the command works straight after installing', () => {
  writeFileSync(
    join(app, 'spec.yaml'),
    'definitions:\n  pet:\n    type: object\n    properties: { name: { type: string } }\n',
  )
  run(app, 'npx', '--no', 'polycodec', 'generate', 'spec.yaml', '--out', 'generated.ts')
  assert.match(readFileSync(join(app, 'generated.ts'), 'utf8'), /export const Pet\b/)
})

run(app, 'npm', 'install', '--prefer-offline', '--loglevel=error', 'yaml@2')
await step('import and require', () => smoke(app))

copyFileSync(join(app, 'codecs.ts'), join(app, 'codecs-cjs.cts'))
for (const [version, home] of [
  ['7', '.'],
  ['5.4', 'test/typescript5'],
]) {
  for (const [module, moduleResolution, ...more] of [
    ['nodenext', 'nodenext', 'codecs-cjs.cts'],
    ['esnext', 'bundler'],
  ]) {
    await step(`TypeScript ${version}, ${moduleResolution}`, () => {
      const strictest = { strict: true, exactOptionalPropertyTypes: true, skipLibCheck: false }
      const compilerOptions = {
        ...strictest,
        module,
        moduleResolution,
        target: 'es2022',
        types: [],
        declaration: true,
        outDir: 'out',
      }
      writeFileSync(
        join(app, 'tsconfig.json'),
        JSON.stringify({ compilerOptions, files: ['codecs.ts', 'generated.ts', ...more] }),
      )
      const tsc = resolve(home, 'node_modules/typescript/bin/tsc')
      run(app, process.execPath, tsc)
      // What was emitted must hold up for the user's own users.
      writeFileSync(join(app, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['out/codecs.d.ts'] }))
      run(app, process.execPath, tsc)
    })
  }
}

await step('Chromium, under a Content-Security-Policy', () => checkInBrowser(app))
await step('installing the last commit from a git URL', () =>
  smoke(installed('git', `git+${pathToFileURL('.')}`, 'yaml@2')),
)
rmSync(scratch, { recursive: true })
