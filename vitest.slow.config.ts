import { defineConfig } from 'vitest/config'
import quick, { SLOW } from './vitest.config.js'

// What `npm test` leaves out, and the laws on all their seeds.
export default defineConfig({
  ...quick,
  test: {
    ...quick.test,
    include: [...SLOW, 'test/laws/*.test.ts', 'test/schema/laws.test.ts'],
    exclude: ['**/node_modules/**'],
    // It is there to end a hang. The longest test takes a minute, and several on a busy machine.
    testTimeout: 360_000,
    env: { ALL_SEEDS: 'true' },
    typecheck: { enabled: false },
  },
})
