import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { expect, test } from 'vitest'

const project = resolve('test/types/messages')

const saidBy7 = () => {
  const tsc = resolve('node_modules/typescript/bin/tsc')
  const { stdout } = spawnSync(process.execPath, [tsc, '-p', project, '--pretty', 'false'], { encoding: 'utf8' })
  return stdout.trim().split(/\n(?=\S)/)
}

/** Through its API, which can check the one file and spare the library's source. */
const saidBy5 = () => {
  const ts = createRequire(resolve('test/typescript5/package.json'))('typescript')
  expect(ts.version).toMatch(/^5\.4\./)
  const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(`${project}/tsconfig.json`, { types: [] }, ts.sys)
  const program = ts.createProgram(fileNames, options)
  const diagnostics = program.getSemanticDiagnostics(program.getSourceFile(fileNames[0]))
  return diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
}

test.each([
  ['7', saidBy7],
  ['5.4', saidBy5],
])('TypeScript %s points to boxed where a member has no room for the tag', (_, said) => {
  const messages = said()
  expect(messages).toHaveLength(8)
  expect(messages[0]).toContain('use boxed for scalars and arrays')
  for (const message of messages) {
    expect(message).toContain('UseBoxedForScalarsAndArrays')
    expect(message).not.toContain('AnyDictionaryType')
  }
})
