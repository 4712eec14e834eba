import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const src = fileURLToPath(new URL('./src', import.meta.url))

/** These run under `npm run test:slow` only. */
export const SLOW = [
  'test/**/hardening.test.ts',
  'test/**/*.slow.test.ts',
  'test/examples/webhooks.test.ts',
  'test/generate/agreement.test.ts',
  'test/generate/webhooks.test.ts',
  'test/scenarios/schemas-in.test.ts',
]

export default defineConfig({
  resolve: {
    alias: [
      { find: /^polycodec$/, replacement: `${src}/index.ts` },
      { find: /^polycodec\/(\w+)$/, replacement: `${src}/$1/index.ts` },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['**/node_modules/**', ...SLOW],
    // Files share their worker's modules, which spares loading the library for each. So a test that changes a global
    // or mocks a module does it in a process of its own.
    isolate: false,
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    typecheck: { enabled: true, include: ['test/**/*.test-d.ts'], tsconfig: 'test/types/tsconfig.json' },
  },
})
