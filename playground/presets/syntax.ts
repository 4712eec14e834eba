import { type ESTree, parseSync } from 'vite'

/** A piece of code, and the names that it mentions. */
export interface Snippet {
  readonly text: string
  readonly uses: ReadonlyArray<string>
}

export interface Declaration extends Snippet {
  readonly declares: ReadonlyArray<string>
  readonly isImport: boolean
}

/** `read(codec, input)`, `codec.decode(input)` or `codec.encode(input)`. */
export interface Call {
  readonly verb: 'read' | 'decode' | 'encode'
  readonly codec: Snippet
  readonly input: Snippet
  /** What follows `// =>`, where the call is a statement by itself. */
  readonly result: Snippet | undefined
}

type Node = ESTree.Node

const isNode = (value: unknown): value is Node => typeof value === 'object' && value !== null && 'type' in value

/** The `name` of `a.name` and `{ name: 1 }` refers to nothing, so it is left out. */
const childrenOf = (node: Node): Node[] => {
  const hasFixedName = 'computed' in node && !node.computed
  const entries = Object.entries(node).filter(([key]) => !(hasFixedName && ['key', 'property'].includes(key)))
  return entries.flatMap(([, value]) => value).filter(isNode)
}

const namesIn = (node: Node): string[] => {
  const inner = childrenOf(node).flatMap(namesIn)
  return node.type === 'Identifier' ? [node.name, ...inner] : inner
}

const statementsOf = (code: string): Node[] => {
  const { program, errors } = parseSync('recipe.ts', code)
  if (errors[0]) throw new SyntaxError(`${errors[0].message} in:\n${code}`)
  return program.body
}

const snippetOf = (node: Node, code: string): Snippet => {
  const lineStart = code.lastIndexOf('\n', node.start) + 1
  const indent = ' '.repeat(code.slice(lineStart).search(/\S/))
  return { text: code.slice(node.start, node.end).replaceAll(`\n${indent}`, '\n'), uses: namesIn(node) }
}

const namesBoundBy = (pattern: Node): string[] =>
  pattern.type === 'Identifier' ? [pattern.name] : childrenOf(pattern).flatMap(namesBoundBy)

const namesDeclaredBy = (statement: Node): string[] => {
  if (statement.type === 'ImportDeclaration') return statement.specifiers.map(({ local }) => local.name)
  if (statement.type === 'VariableDeclaration') return statement.declarations.flatMap(({ id }) => namesBoundBy(id))
  return 'id' in statement && isNode(statement.id) ? namesBoundBy(statement.id) : []
}

export const declarationsIn = (code: string): Declaration[] =>
  statementsOf(code)
    .map((statement) => ({
      ...snippetOf(statement, code),
      declares: namesDeclaredBy(statement),
      isImport: statement.type === 'ImportDeclaration',
    }))
    .filter(({ declares }) => declares.length > 0)

const partsOf = (node: Node): { verb: Call['verb']; codec: Node; input: Node } | undefined => {
  if (node.type !== 'CallExpression') return undefined
  const { callee } = node
  const [first, second] = node.arguments
  if (callee.type === 'Identifier' && callee.name === 'read' && first && second)
    return { verb: 'read', codec: first, input: second }
  if (callee.type !== 'MemberExpression' || callee.property.type !== 'Identifier' || !first) return undefined
  const verb = callee.property.name
  return verb === 'decode' || verb === 'encode' ? { verb, codec: callee.object, input: first } : undefined
}

const resultAfter = (node: Node, code: string): Snippet | undefined => {
  const text = /^\s\/\/ => (.*)/.exec(code.slice(node.end))?.[1]
  return text === undefined ? undefined : { text, uses: statementsOf(`(${text})`).flatMap(namesIn) }
}

/** The calls outside any function, where all that they mention is declared at the top. */
export const callsIn = (code: string): Call[] => {
  const search = (node: Node): Call[] => {
    if (node.type.includes('Function')) return []
    const parts = partsOf(node)
    if (parts === undefined) return childrenOf(node).flatMap(search)
    const codec = snippetOf(parts.codec, code)
    const input = snippetOf(parts.input, code)
    return [{ verb: parts.verb, codec, input, result: resultAfter(node, code) }]
  }
  return statementsOf(code).flatMap(search)
}
