// An API that checks a polymorphic body against a registry, and answers with problem details.
import { sValidator } from '@hono/standard-validator'
import * as E from 'fp-ts/lib/Either.js'
import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import * as t from 'io-ts'
import * as C from 'polycodec'
import { decimal, decodeJson, encodeJson, int64 } from 'polycodec/json'

export interface Product {
  readonly sku: string
  readonly name: string
}

const Payment = C.taggedUnion('method', {
  card: C.struct({ token: t.string }),
  invoice: C.struct({ email: t.string, days: C.withDefault(t.number, 30) }),
})

const Line = C.struct({
  product: C.lookup('products', { key: t.string, keyOf: (product: Product) => product.sku }),
  quantity: C.refine(t.number, (n) => Number.isInteger(n) && n > 0, 'expected a whole number from 1 up'),
})

const Order = C.struct({ customer: int64, tip: C.optional(decimal), payment: Payment, lines: C.array(Line) })
const Page = C.struct({ limit: C.withDefault(C.coerce.int, 20) })

const MAX_BYTES = 100_000

const problemResponse = (problem: C.Problem): Response =>
  new Response(JSON.stringify(problem), {
    status: problem.status,
    headers: { 'content-type': 'application/problem+json' },
  })

const tooLarge: C.Problem = {
  type: 'about:blank',
  title: 'Content Too Large',
  status: 413,
  detail: `The body is larger than ${MAX_BYTES} bytes.`,
  errors: [],
}

export const createApp = (products: C.Registry<string, Product>): Hono => {
  const Known = C.withLimits(C.provide(Order, { products }), { maxErrors: 20 })
  const readOrder = decodeJson(Known, { duplicateKeys: 'reject' })
  const writeOrder = encodeJson(Known)
  const writeOrders = encodeJson(C.array(Known))
  const orders: Array<C.TypeOf<typeof Order>> = []
  const json = { 'content-type': 'application/json' }

  return (
    new Hono()
      // The framework stops a body while it arrives; `maxBytes` would see it only once it is in memory.
      .post('/orders', bodyLimit({ maxSize: MAX_BYTES, onError: () => problemResponse(tooLarge) }), async (c) => {
        const order = readOrder(await c.req.arrayBuffer())
        if (E.isLeft(order)) return problemResponse(C.toProblem(order.left))
        orders.push(order.right)
        return c.body(writeOrder(order.right), 201, json)
      })
      // A codec is a Standard Schema, so the framework's own validator takes it.
      .get('/orders', sValidator('query', Page), (c) =>
        c.body(writeOrders(orders.slice(0, c.req.valid('query').limit)), 200, json),
      )
  )
}
