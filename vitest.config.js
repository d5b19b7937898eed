import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Tests import packages by name and get their source; the command-line tests run the built bundle.
  ssr: { resolve: { conditions: ['@fieldloom/source', 'node'] } },
  test: {
    include: ['{packages,apps,tooling}/*/test/**/*.test.ts'],
    setupFiles: ['tooling/testing/src/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
