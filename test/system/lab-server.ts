import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts the `mopso lab` of `project` as on a machine without Jupyter, and waits for its address. */
export async function startLab(project: string) {
  const hasNoJupyter = (folder) => !['jupyter', 'jupyter-lab'].some((name) => existsSync(join(folder, name)));
  const PATH = process.env.PATH.split(delimiter).filter(hasNoJupyter).join(delimiter);
  const args = [join(project, 'node_modules/.bin/mopso'), 'lab', '--no-browser', '--port', String(await freePort())];
  // In a process group of its own, as a terminal would start it.
  const child = spawn(process.execPath, args, { cwd: project, env: { ...process.env, PATH }, detached: true });
  const ended = once(child, 'exit');
  let log = '';
  const address = await new Promise<URL>((found, failed) => {
    child.stderr.on('data', (text) => {
      const [url] = /http:\/\/127\.0\.0\.1:\d+\/lab\?token=\w+(?=\s)/.exec((log += text)) ?? [];
      if (url) found(new URL(url));
    });
    void ended.then(() => failed(new Error(log)));
  });
  return {
    log: () => log,
    origin: address.origin,
    url: (path: string) => `${address.origin}/${path}${address.search}`,
    /** Gives the exit code. */
    async pressCtrlC(): Promise<number> {
      if (child.exitCode === null) process.kill(-child.pid, 'SIGINT');
      return (await ended)[0];
    },
  };
}
