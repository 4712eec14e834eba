// Spells out the entry points in package.json. To add src/NAME/index.ts, put `"./NAME": {}` in `exports` and run this.
import { writeFileSync } from 'node:fs'
import { derivedFields, manifest } from './entries.mjs'

writeFileSync('package.json', `${JSON.stringify({ ...manifest, ...derivedFields() }, null, 2)}\n`)
