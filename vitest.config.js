import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    maxWorkers: 2,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Tests run the built code, as users do: worker threads cannot load TypeScript.
    server: { deps: { external: [/[\\/]dist[\\/]/] } },
  },
});
