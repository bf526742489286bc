import { createRequire } from 'node:module';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Otherwise the tests load graphql's ES build and the libraries its CommonJS build, and the two refuse each other.
  resolve: { alias: [{ find: /^graphql$/, replacement: createRequire(import.meta.url).resolve('graphql') }] },
  test: {
    include: ['tests/**/*.test.ts'],
    globalSetup: 'tests/support/global-setup.ts',
    // Each file has its own database and server, so files can share a worker and its loaded modules.
    isolate: false,
    // More than a small machine has cores, because the fault tests spend most of their time waiting.
    maxWorkers: 4,
    execArgv: ['--min-semi-space-size=32'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000, interval: 25 } },
  },
});
