import { defineConfig } from 'vitest/config';

// The install tests need the registry and rebuild dist, so they run apart from the rest.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'install' ? 'tests/install/*.test.ts' : 'tests/**/*.test.ts'],
    exclude: mode === 'install' ? [] : ['tests/install'],
    globalSetup: 'tests/support/setup.ts',
    // Long enough for a busy machine: no test measures time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
}));
