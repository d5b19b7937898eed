import { defineConfig } from 'vitest/config';

const minutes = 60_000;

export default defineConfig({
  test: {
    include: ['checks/*.check.ts'],
    globalSetup: ['checks/tarballs.ts'],
    // Most of the time goes in waiting for other programs.
    maxWorkers: 4,
    maxConcurrency: 2,
    reporters: ['verbose'],
    testTimeout: 15 * minutes,
    hookTimeout: 15 * minutes,
  },
});
