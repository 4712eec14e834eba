// Builds dist/esm and dist/cjs, a file for each source file, so that bundlers can drop what is not used.
import { execFileSync } from 'node:child_process'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc')
const compile = (...flags) =>
  execFileSync(process.execPath, [tsc, '-p', 'scripts/tsconfig.build.json', ...flags], { stdio: 'inherit' })

rmSync('dist', { recursive: true, force: true })
compile('--outDir', 'dist/esm')
compile(
  '--outDir',
  'dist/cjs',
  '--module',
  'commonjs',
  '--moduleResolution',
  'bundler',
  '--verbatimModuleSyntax',
  'false',
)
writeFileSync('dist/cjs/package.json', `${JSON.stringify({ type: 'commonjs', sideEffects: false })}\n`)

// That package.json hides the `imports` of the real one, so the scanner is reached through a file outside its folder.
const tokens = 'dist/cjs/json/tokens.js'
writeFileSync('dist/scanner.cjs', "module.exports = require('#scanner')\n")
writeFileSync(tokens, readFileSync(tokens, 'utf8').replace('require("#scanner")', 'require("../../scanner.cjs")'))
