import { spawnSync } from 'node:child_process'
import { mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import events from '@octokit/webhooks-examples'
import { expect, test } from 'vitest'

const run = (...args) =>
  spawnSync(process.execPath, ['--import', 'tsx', 'examples/webhooks/main.ts', ...args], { encoding: 'utf8' })

const countsIn = (output) =>
  Object.fromEntries([...output.matchAll(/^ *(\d+) {2}(\S+)/gm)].map(([, count, name]) => [name, Number(count)]))

const chosen = events.filter(({ name }) => ['issues', 'pull_request', 'push', 'release'].includes(name))

test('the counts are those of the data, and the damaged payload gets a report', () => {
  const expected = {}
  for (const { name, examples } of chosen) {
    for (const { action, repository } of examples) {
      for (const key of [action ? `${name}.${action}` : name, repository.full_name])
        expected[key] = (expected[key] ?? 0) + 1
    }
  }
  const { stdout, status } = run()
  expect(status).toBe(0)
  expect(countsIn(stdout)).toEqual(expected)
  expect(stdout).toContain('issues.pinned (kept as unknown)')
  expect(stdout.split('payload 1:\n')[1].trim().split('\n')).toEqual([
    'repository.id: 404 is not in "repositories"',
    'issue.number: expected number, got string',
    'issue.created_at: expected a date, got a day that is not in the calendar',
    'label: missing key "label", expected object; found "lable", did you mean "label"?',
  ])
})

test("it takes a file of the user's, with one payload or many", () => {
  const file = join(mkdtempSync(join(tmpdir(), 'polycodec-')), 'payloads.json')
  const runOn = (text) => {
    writeFileSync(file, text)
    return run(file)
  }
  const [push] = chosen.find(({ name }) => name === 'push').examples
  expect(countsIn(runOn(`\ufeff${JSON.stringify(push)}`).stdout)).toEqual({ push: 1, 'Codertocat/Hello-World': 1 })
  expect(runOn(JSON.stringify([push, { ...push, ref: 1 }]))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('payload 2:\nref: expected string'),
  })
  expect(runOn('{')).toMatchObject({ status: 1, stderr: expect.stringContaining('payloads.json') })
})
