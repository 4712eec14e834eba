// The check writes imported.js and required.cjs, which load every entry point.
import imported from './imported.js'
import checkOneCopy from './one-copy.cjs'
import required from './required.cjs'

checkOneCopy(imported, required)
