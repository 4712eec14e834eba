// Loads a package by `import` or by `require`, in a process that has done nothing else. Prints milliseconds.
import { createRequire } from 'node:module'

const [way, specifier] = process.argv.slice(2)
const require = createRequire(import.meta.url)

const start = performance.now()
if (way === 'import') await import(specifier)
else require(specifier)
console.log(performance.now() - start)
