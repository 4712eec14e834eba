import { defineConfig } from 'vitest/config'
import quick, { SLOW } from './vitest.config.js'

// What `npm test` leaves out, and the laws on all their seeds.
export default defineConfig({
  ...quick,
  test: {
    ...quick.test,
    include: [...SLOW, 'test/laws/*.test.ts', 'test/schema/laws.test.ts'],
    exclude: ['**/node_modules/**'],
    env: { ALL_SEEDS: 'true' },
    typecheck: { enabled: false },
  },
})
