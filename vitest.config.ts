import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    globalSetup: 'tests/support/setup.ts',
    // Long enough for a busy machine: no test measures time.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
