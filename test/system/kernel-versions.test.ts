import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CHECKOUT, nodeOf, NODES, run } from './install';

const SUITES = {
  'vitest.config.mjs': ['notebook/kernel'],
  'vitest.system.config.mjs': ['kernel-editing', 'kernel-modules', 'kernel-patches', 'kernel-stop'],
};

test.each(NODES)("the kernel's tests pass on Node %s", async (version) => {
  const env = { KERNEL_NODE: await nodeOf(version), NO_COLOR: '1' };
  expect(await run(CHECKOUT, env.KERNEL_NODE, ['--version'])).toContain(`v${version}`);
  for (const [config, files] of Object.entries(SUITES)) {
    const args = [
      join(CHECKOUT, 'node_modules/vitest/vitest.mjs'),
      'run',
      '--maxWorkers=1',
      '--config',
      config,
      ...files,
    ];
    expect(await run(CHECKOUT, process.execPath, args, env)).toContain(`Test Files  ${files.length} passed`);
  }
});
