import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'

const folder = mkdtempSync(join(tmpdir(), 'polycodec-pom-'))
afterAll(() => rmSync(folder, { recursive: true }))

const run = (...args) =>
  spawnSync(process.execPath, ['--import', 'tsx', 'examples/xml/main.ts', ...args], { encoding: 'utf8' })

test('the example lists dependencies, and says where a file is wrong', () => {
  const pom = readFileSync(new URL('./pom.xml', import.meta.url), 'utf8')
  writeFileSync(join(folder, 'pom.xml'), pom)
  writeFileSync(join(folder, 'wrong.pom'), pom.replace('<artifactId>hay</artifactId>', ''))
  const { stdout, stderr, status } = run(folder)
  expect(stdout.split('\n')).toEqual([
    'org.example:café:1.10',
    '  org.example:hay:2.0 (compile, optional)',
    '  org.example:scales:managed (test)',
    '  org.apache.maven.plugins:maven-compiler-plugin (plug-in)',
    'Read 1 of 2 files.',
    '',
  ])
  expect(stderr).toContain('wrong.pom:\n14:5 dependencies.dependency[0].artifactId: missing key')
  expect(status).toBe(1)
})

// Debian's Java libraries, such as libjaxb-java, bring their POMs.
const REPOSITORY = '/usr/share/maven-repo'

test.runIf(existsSync(REPOSITORY))('it reads every POM that is installed', () => {
  const { stdout, stderr } = run(REPOSITORY)
  expect(stderr).toBe('')
  expect(stdout).toMatch(/\nRead ([1-9]\d*) of \1 files\.\n$/)
})
