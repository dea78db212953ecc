import { defineConfig } from 'vitest/config';

/** Each of these folders has a mode and a command of its own: they are slow, or need the registry or a browser. */
const APART = ['slow', 'install', 'web'];

export default defineConfig(({ mode }) => ({
  plugins: [
    {
      name: 'rule-files',
      transform: (text, id) => (id.endsWith('.rules') ? `export default ${JSON.stringify(text)}` : null),
    },
  ],
  test: {
    include: [APART.includes(mode) ? `tests/${mode}/*.test.ts` : 'tests/**/*.test.ts'],
    exclude: APART.includes(mode) ? [] : APART.map((folder) => `tests/${folder}`),
    globalSetup: 'tests/support/setup.ts',
    maxWorkers: '100%',
    // Long enough for a busy machine: no test measures time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
}));
