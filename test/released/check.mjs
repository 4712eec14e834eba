// Holds today's source to what the release does. `--help` lists the flags.
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

process.chdir(fileURLToPath(new URL('../..', import.meta.url)))

// Bundled, as a loader would add its own helpers to the callbacks that a report prints.
const outfile = '.cache/released/main.mjs'
const entryPoints = ['test/released/main.ts']
await build({ entryPoints, outfile, bundle: true, packages: 'external', platform: 'node', format: 'esm' })
await import(`../../${outfile}`)
