import { createRequire } from 'node:module';
import { afterAll, beforeAll } from 'vitest';
import { Dealer } from 'zeromq';
import { decode, encode } from '../../src/notebook/kernel/protocol/wire';

// The built client, since it starts the built kernel.
const { KernelClient } = createRequire(__filename)('../../dist/notebook/headless/client.js');

// The system tests set this, to try the kernel on other versions of Node.
process.execPath = process.env.KERNEL_NODE ?? process.execPath;

/** One kernel in `folder`, for all the tests of a file. As on Windows, it can be made to lead no process group. */
export function kernelSession(folder, { platform = process.platform } = {}) {
  let client;
  beforeAll(async () => {
    const real = Object.getOwnPropertyDescriptor(process, 'platform');
    Object.defineProperty(process, 'platform', { value: platform });
    client = await KernelClient.start(folder).finally(() => Object.defineProperty(process, 'platform', real));
  });
  afterAll(() => client.stop());

  /** `text` is what the cell printed, and then its value. */
  async function execute(source, onText = () => {}) {
    const seen = { text: '', error: undefined };
    await client.execute(source, ({ type, content }) => {
      if (type === 'error') seen.error = content;
      if (type === 'execute_result') seen.text += `${content.data['text/plain']}\n`;
      if (type !== 'stream') return;
      seen.text += content.text;
      onText();
    });
    return seen;
  }

  /** The content of the reply. */
  async function ask(type, content = {}, channel = 'shell') {
    const [socket, signer] = [new Dealer({ linger: 0 }), { key: client.kernel.key, session: 'test' }];
    socket.connect(client.kernel.endpoints[channel]);
    await socket.send(encode(signer, { type: `${type}_request`, content }).frames);
    return decode(signer, await socket.receive().finally(() => socket.close())).content;
  }

  return {
    execute,
    ask,
    /** Stop, as our kernel's description asks for it. */
    interrupt: () => void ask('interrupt', {}, 'control'),
    /** Stop, as Jupyter sends it to a kernel that an earlier release registered. */
    signal: () => void process.kill(-client.kernel.child.pid, 'SIGINT'),
  };
}
