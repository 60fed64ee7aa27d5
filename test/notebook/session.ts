import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll } from 'vitest';

// The built client, since it starts the built kernel.
const { KernelClient } = createRequire(__filename)('../../dist/notebook/headless/client.js');

/** One kernel in `folder`, for all the tests of a file. */
export function kernelSession(folder) {
  let kernel;
  beforeAll(async () => void (kernel = await KernelClient.start(folder)));
  afterAll(() => kernel.stop());

  async function execute(source, onText = () => {}) {
    const seen = { text: '', error: undefined };
    await kernel.execute(source, ({ type, content }) => {
      if (type === 'error') seen.error = content;
      if (type !== 'stream') return;
      seen.text += content.text;
      onText();
    });
    // After a failure tslab refuses cells for 200 ms, to drop those that were queued behind it.
    if (seen.error) await sleep(500);
    return seen;
  }

  return { execute, interrupt: () => kernel.interrupt() };
}
