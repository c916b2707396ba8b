import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,apps}/*/src/**/*.test.ts'],
    globalSetup: 'fixtures/helpers/availability.js',
    setupFiles: 'fixtures/helpers/setup.js',
    testTimeout: 120_000,
    maxWorkers: '100%',
    // Files share a worker's modules and its Python, which saves a minute. No test may leave a global changed.
    isolate: false,
    // A package's own source is transformed; the packages that it imports run as they were built.
    server: { deps: { external: [/\/dist\//] } },
  },
});
