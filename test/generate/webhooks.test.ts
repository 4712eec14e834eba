import { createRequire } from 'node:module'
import { Ajv } from 'ajv'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { pascalCase } from '../../src/generate/recipes/names.js'
import { right } from '../helpers.js'
import { definitionIn } from './cases.js'
import { accepts, workshop } from './workshop.js'

const require = createRequire(import.meta.url)
const schema: { definitions: object } = require('@octokit/webhooks-schemas')
const events: Array<{ name: string; examples: unknown[] }> = require('@octokit/webhooks-examples')
const payloads = events.flatMap(({ name, examples }) =>
  examples.map((payload) => ({ event: `${name}_event`, payload })),
)

const { generate, compile } = workshop()
const { code, codecs, warnings } = generate<'Webhook'>(schema, 'webhook.json')
const ajv = new Ajv({ strict: false, validateFormats: false, inlineRefs: false }).addSchema(schema, 'webhook')

type Holder = Record<string, unknown>

const slotsIn = (value: unknown): Array<[Holder, string]> =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, inner]) => [[value as Holder, key] as [Holder, string], ...slotsIn(inner)])
    : []

/** A copy with one key removed, added or given another value. */
const damaged = (payload: unknown, where: number, how: number): unknown => {
  const copy = structuredClone(payload)
  const slots = slotsIn(copy)
  const [holder, key] = slots[where % slots.length] as [Holder, string]
  if (how === 0) delete holder[key]
  else if (how === 1) holder[`${key}_too`] = holder[key]
  else holder[key] = [null, 'text', 'open', 1, 1.5, true, [], {}][how - 2]
  return JSON.parse(JSON.stringify(copy))
}

test('the real payloads get the verdicts of Ajv, and those that pass come back whole', () => {
  const valid = payloads.filter(({ payload }) => ajv.validate('webhook', payload))
  expect([payloads.length, valid.length]).toEqual([329, 277])
  expect(payloads.map(({ payload }) => accepts(codecs.Webhook, payload))).toEqual(
    payloads.map((one) => valid.includes(one)),
  )
  for (const { payload } of valid) expect(codecs.Webhook.encode(right(codecs.Webhook.decode(payload)))).toEqual(payload)
})

test('damaged copies get the verdicts of Ajv, as any webhook and as their own event', () => {
  const harms = fc.sample(fc.tuple(fc.noBias(fc.nat()), fc.noBias(fc.nat(9))), {
    seed: 51,
    numRuns: payloads.length * 6,
  })
  const verdicts = harms.map(([where, how], index) => {
    const { event, payload } = payloads[index % payloads.length] as (typeof payloads)[number]
    const copy = damaged(payload, where, how)
    const name = event in schema.definitions ? event : event.replace(/_event$/, '$event')
    const ours = [codecs.Webhook, codecs[pascalCase(name) as 'Webhook']].map((codec) => accepts(codec, copy))
    const theirs = ['webhook', `webhook#/definitions/${name}`].map((key) => ajv.validate(key, copy))
    expect(ours, `copy ${index} of ${event}`).toEqual(theirs)
    return theirs[0]
  })
  expect(new Set(verdicts)).toEqual(new Set([true, false]))
})

test('actions are tags, and the schemas that refuse what they are meant to take are pointed out', () => {
  expect(definitionIn(code, 'IssuesEvent')).toMatch(/^C.taggedUnion\('action', \{/)
  expect(warnings).toEqual([
    expect.stringContaining('/environment_url: formats are not checked'),
    'warning: webhook.json#/definitions/secret-scanning-location: no value can match this schema',
  ])
})

test('the output compiles', () => {
  expect(compile()).toBe('')
})
