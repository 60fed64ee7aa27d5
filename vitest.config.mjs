import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/setup.ts'],
    // Generous, since nothing here is a timed test.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
