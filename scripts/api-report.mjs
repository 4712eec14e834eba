// Compares the public surface of the build with test/package/api.txt. `--write` updates that file.
import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { entries as entryPoints } from './entries.mjs'

const ts = createRequire(new URL('../test/typescript5/', import.meta.url))('typescript')
const REPORT = 'test/package/api.txt'

const entries = entryPoints.map(({ specifier, stem }) => [specifier, `dist/types/${stem}.d.ts`])
const program = ts.createProgram(
  entries.map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, types: [] },
)
const checker = program.getTypeChecker()
const printer = ts.createPrinter({ removeComments: true })

const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
const byName = (a, b) => (a.name < b.name ? -1 : 1)

const print = ({ declarations }) =>
  declarations
    .map((node) =>
      printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/^export (declare )?/, ''),
    )
    .join('\n')

const sections = entries.map(([name, file]) => [
  name,
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map(resolve),
])

// What the exports refer to is part of the promise too.
const exported = sections.flatMap(([, symbols]) => symbols)
const reached = new Set(exported)
const visit = (node) => {
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
  const [declaration] = (symbol && resolve(symbol).declarations) || []
  const isType = declaration && (ts.isTypeAliasDeclaration(declaration) || ts.isInterfaceDeclaration(declaration))
  if (isType && !declaration.getSourceFile().fileName.includes('node_modules/')) reached.add(resolve(symbol))
  ts.forEachChild(node, visit)
}
for (const symbol of reached) symbol.declarations.forEach(visit)
sections.push(['not exported, but referred to', [...reached].slice(new Set(exported).size)])

const report = sections
  .map(([name, symbols]) => `# ${name}\n\n${symbols.sort(byName).map(print).join('\n\n')}\n`)
  .join('\n')

if (process.argv.includes('--write')) writeFileSync(REPORT, report)
else if (readFileSync(REPORT, 'utf8') !== report) {
  console.error(
    `The public surface differs from ${REPORT}. If that is meant, run "npm run api -- --write" and review the diff.`,
  )
  process.exit(1)
} else console.log('The public surface is as reported.')
