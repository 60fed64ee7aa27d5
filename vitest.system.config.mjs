// Tests that need Chromium, git or the npm registry, or that start many kernels: `npm run test:system`.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/system/**/*.test.ts'],
    globalSetup: ['test/system/global-setup.ts'],
    setupFiles: ['test/setup.ts'],
    // Much of a file's time is one process, or waiting. More at once would starve the browser.
    maxWorkers: 2,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
