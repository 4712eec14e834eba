import { readFileSync } from 'node:fs'
import type { Plugin } from 'vite'
import { readCookbook } from './cookbook.js'

const NAME = 'virtual:cookbook'
const ID = `\0${NAME}`

/** Serves the recipes in `file` as the module `virtual:cookbook`. */
export const cookbookPresets = (file: string): Plugin => ({
  name: 'cookbook-presets',
  resolveId: (name) => (name === NAME ? ID : undefined),
  load(id) {
    if (id !== ID) return undefined
    this.addWatchFile(file)
    const { examples, leftOut } = readCookbook(readFileSync(file, 'utf8'))
    for (const reason of leftOut) this.warn(reason)
    return `export const recipes = ${JSON.stringify(examples.map(({ preset }) => preset))}`
  },
})
