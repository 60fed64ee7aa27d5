// Tests that need Chromium, git or the npm registry: `npm run test:system`.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/system/**/*.test.ts'],
    globalSetup: ['test/system/global-setup.ts'],
    setupFiles: ['test/setup.ts'],
    // The files share their installs, and each can keep all cores busy.
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
