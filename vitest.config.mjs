import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These need more than Node, and have their own configuration.
    exclude: ['test/system/**'],
    setupFiles: ['test/setup.ts'],
    // The default leaves one core free, which is half of a small machine.
    maxWorkers: '100%',
    // Generous, since nothing here is a timed test.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
