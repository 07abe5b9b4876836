import { defineConfig } from 'vitest/config';
import usual from '../../vitest.config.js';

// These need `npm run bundle` and Wine, so `npm test` leaves them out.
export default defineConfig({
  test: { ...usual.test, include: ['test/bundles/*.trial.ts'], testTimeout: 600_000, hookTimeout: 600_000 },
});
