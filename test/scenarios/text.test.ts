import * as t from 'io-ts'
import * as C from 'polycodec'
import { decodeJson, encodeJson, rawJson } from 'polycodec/json'
import { decodeYaml, encodeYaml } from 'polycodec/yaml'
import { expect, test } from 'vitest'
import { report, right } from '../helpers.js'

test('31: a subtree passes through as untouched text', () => {
  const Message = C.struct({ extra: rawJson })
  const text = '{"extra":{"n":1.10,"id":9007199254740993}}'
  const message = right(decodeJson(Message)(text))
  expect(message).toEqual({ extra: '{"n":1.10,"id":9007199254740993}' })
  expect(encodeJson(Message)(message)).toBe(text)
  expect(report(decodeJson(Message)('{"extar":{}}'))).toContain('did you mean "extra"?')
  expect(() => encodeJson(Message)({ extra: '1,"admin":true' })).toThrow('extra: the raw text is not one JSON value')
})

test('42: a YAML file', () => {
  const Step = C.taggedUnion(
    'type',
    { run: C.boxed(t.string), copy: C.struct({ from: t.string, to: t.string }) },
    { layout: 'wrapperObject' },
  )
  const Job = C.struct({ steps: C.array(Step) })
  const text = 'steps:\n  - run: make\n  - copy:\n      from: a\n      to: b\n'
  const job = right(decodeYaml(Job)(text))
  expect(job.steps).toEqual([
    { type: 'run', value: 'make' },
    { type: 'copy', from: 'a', to: 'b' },
  ])
  expect(encodeYaml(Job)(job)).toBe(text)
  expect(report(decodeYaml(Job)(text.replace('to: b', 'to: 5')))).toBe(
    '5:11 steps[1].copy.to: expected string, got number',
  )
})
