// For Jest with --experimental-vm-modules.
import imported from './imported.js'
import checkOneCopy from './one-copy.cjs'
import required from './required.cjs'

test('import and require give one implementation', () => checkOneCopy(imported, required))
