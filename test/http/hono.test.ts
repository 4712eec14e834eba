import { createServer } from 'node:http'
import { getRequestListener } from '@hono/node-server'
import { sValidator } from '@hono/standard-validator'
import { Hono } from 'hono'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { describe, expect, test } from 'vitest'
import { createApp } from '../../examples/api/app.js'
import { listen } from './listen.js'

const start = (app: Hono): Promise<string> => listen(createServer(getRequestListener(app.fetch)))
const post = (url: string, body: string): Promise<Response> =>
  fetch(url, { method: 'POST', body, headers: { 'content-type': 'application/json' } })

test("Hono's standard validator hands over the decoded value, or answers with the issues", async () => {
  const Event = C.taggedUnion('type', { born: C.struct({ on: C.isoDate }) }, { layout: 'wrapperObject' })
  const app = new Hono().post('/', sValidator('json', C.struct({ name: t.string, event: Event })), (c) => {
    const { name, event } = c.req.valid('json')
    return c.text(`${name} ${event.type} ${event.on.getUTCFullYear()}`)
  })
  const url = await start(app)
  expect(await (await post(url, '{"name": "Ada", "event": {"born": {"on": "1815-12-10"}}}')).text()).toBe(
    'Ada born 1815',
  )

  const refused = await post(url, '{"name": "Ada", "event": {"born": {"on": 1815}}}')
  expect(refused.status).toBe(400)
  expect(await refused.json()).toMatchObject({
    error: [{ path: ['event', 'born', 'on'], code: 'invalid_type', message: 'expected string, got number' }],
  })
})

describe('the example API', () => {
  const shop = async (): Promise<string> =>
    `${await start(createApp(new Map([['mug', { sku: 'mug', name: 'Mug' }]])))}/orders`
  const order =
    '{"customer":9007199254740993,"tip":1.50,"payment":{"method":"card","token":"t"},"lines":[{"product":"mug","quantity":2}]}'

  test('takes an order and gives it back with every digit', async () => {
    const url = await shop()
    const created = await post(url, order)
    expect([created.status, await created.text()]).toEqual([201, order])
    await post(url, order)
    expect(await (await fetch(`${url}?limit=1`)).text()).toBe(`[${order}]`)
    expect((await fetch(`${url}?limit=one`)).status).toBe(400)
  })

  test('lists every fault of a body', async () => {
    const response = await post(await shop(), order.replace('card', 'crad').replace('mug', 'jug'))
    expect([response.status, response.headers.get('content-type')]).toEqual([422, 'application/problem+json'])
    expect(await response.json()).toMatchObject({
      status: 422,
      errors: [
        { pointer: '#/payment/method', code: 'unknown_tag', detail: expect.stringContaining('did you mean "card"?') },
        { pointer: '#/lines/0/product', code: 'not_found' },
      ],
    })
  })

  test.each([
    ['empty', '', 400],
    ['cut off', order.slice(0, 50), 400],
    ['too large', ' '.repeat(100_001), 413],
  ])('answers a body that is %s with a problem', async (_, body, status) => {
    const response = await post(await shop(), body)
    expect([response.status, response.headers.get('content-type')]).toEqual([status, 'application/problem+json'])
  })
})
