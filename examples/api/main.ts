// npx tsx examples/api/main.ts
// curl -i 127.0.0.1:3000/orders -d '{"customer": 1, "payment": {"method": "crad"}, "lines": [{"product": "mug"}]}'
import { serve } from '@hono/node-server'
import { createApp } from './app.js'

const products = [
  { sku: 'mug', name: 'Mug' },
  { sku: 'tea', name: 'Green tea' },
]
const app = createApp(new Map(products.map((product) => [product.sku, product])))

serve({ fetch: app.fetch, hostname: '127.0.0.1', port: Number(process.env.PORT ?? 3000) }, ({ port }) =>
  console.log(`Listening on http://127.0.0.1:${port}/orders`),
)
