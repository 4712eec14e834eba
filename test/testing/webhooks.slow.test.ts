import { createRequire } from 'node:module'
import * as C from 'polycodec'
import { checkLaws } from 'polycodec/testing'
import { expect, test } from 'vitest'
import { Webhook } from '../../examples/webhooks/codecs.js'
import { workshop } from '../generate/workshop.js'
import { drawn } from './helpers.js'

const { generate } = workshop()

test('the codecs of the webhooks example', () => {
  const codec = C.provide(Webhook, { repositories: new Map([[7, { id: 7, fullName: 'acme/anvil' }]]) })
  expect(drawn(codec)).toHaveLength(40)
  expect(() => checkLaws(codec, { seed: 1 })).not.toThrow()
})

test("the codec generated from GitHub's schema", () => {
  const schema = createRequire(import.meta.url)('@octokit/webhooks-schemas')
  const { codecs } = generate<'Webhook'>(schema, 'webhook.json')
  expect(drawn(codecs.Webhook)).toHaveLength(40)
  expect(() => checkLaws(codecs.Webhook, { seed: 1, numRuns: 40 })).not.toThrow()
})
