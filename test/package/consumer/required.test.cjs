// Jest has a module loader of its own. Without a flag it loads CommonJS only, and Babel turns `import` into `require`.
const checkOneCopy = require('./one-copy.cjs')
const required = require('./required.cjs')

test('the entry points load, and share one core', () => checkOneCopy(required, required))
