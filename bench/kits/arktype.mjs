import { configure } from 'arktype/config'

// It must be configured before it is loaded.
configure({ onUndeclaredKey: 'delete' })
const { scope } = await import('arktype')

const either = (definitions) => definitions.reduce((left, right) => [left, '|', right])
const aliases = {}

export default {
  string: 'string',
  number: 'number',
  boolean: 'boolean',
  literal: (value) => JSON.stringify(value),
  object: (fields) => fields,
  array: (item) => [item, '[]'],
  tuple: (items) => items,
  nullable: (definition) => [definition, '|', 'null'],
  tagged: (key, members) =>
    either(Object.entries(members).map(([label, fields]) => ({ [key]: JSON.stringify(label), ...fields }))),
  untagged: (members) => either(Object.values(members)),
  recursive: (define) => {
    aliases.self = define('self')
    return 'self'
  },
  decoder: (root) => scope({ ...aliases, root }).export().root,
  valueOf: (result) => result,
  pathsOf: (result) => Array.from(result, (error) => [...error.path]),
}
