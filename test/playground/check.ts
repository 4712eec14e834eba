// Tests the playground in Chromium, and leaves screenshots in .cache/screenshots.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { testEditing } from './editing.js'
import { openPlayground } from './page.js'
import { testPresets } from './presets.js'

const playground = await openPlayground()
try {
  await playground.shown()
  await testPresets(playground)
  await testEditing(playground)

  await test('it listens on this computer only, asks no other, and logs no error', () => {
    const { address, url, requests, complaints } = playground
    assert.equal(address, '127.0.0.1')
    assert.ok(requests.includes(`${url}worker/run.ts`))
    assert.deepEqual(
      requests.filter((request) => !request.startsWith(url)),
      [],
    )
    assert.deepEqual(complaints, [])
  })
} finally {
  await playground.close()
}
