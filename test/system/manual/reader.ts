// Follows one page as a reader would, in a new project that has the built package.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { freePort } from '../../bench/cluster.mjs';
import { CHECKOUT, linkedProject, NOTEBOOKS, peersPython, run, withLessWork } from '../install';
import type { Block } from './blocks';
import { isText, withReports } from './stated';

// The built client, since it starts the built kernel.
const { KernelClient } = createRequire(__filename)('../../../dist/notebook/headless/client.js');

/** Runs the blocks in order, and rejects at the first that fails or gives other than it states. */
export async function follow(page: string, blocks: Block[]): Promise<void> {
  const folder = projectFor(blocks);
  let kernel;
  const cell = async (code: string) => {
    if (!kernel) onTestFinished(() => kernel.stop());
    return runCell((kernel ??= await KernelClient.start(folder)), code);
  };
  const runners = {
    js: cell,
    ts: cell,
    sh: (code: string) => runShell(folder, code),
    python: async (code: string) => run(folder, await peersPython(), ['-c', code]),
  };

  async function take({ language, code, file, output }: Block, later: Block[]): Promise<void> {
    if (file) {
      const name = new RegExp(`${file.replace(/\./g, '\\.')}|\\./${file.replace(/\.\w+$/, '')}['"]`);
      if (!later.some((block) => name.test(block.code))) throw new Error(`no later block uses ${file}`);
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      return writeFileSync(join(folder, file), code);
    }
    if (!(language in runners)) throw new Error(`a "${language}" block cannot be run: list it with the reason`);
    const printed: string = await runners[language](await withOwnServer(code));
    if (output !== undefined && !isText(output.trimEnd(), printed.trimEnd())) {
      throw new Error(`the page shows\n${output}but it prints\n${printed}`);
    }
  }

  for (const [i, block] of blocks.entries()) {
    await take(block, blocks.slice(i + 1)).catch(({ message }) => {
      throw new Error(`${page}:${block.line}: ${message}`);
    });
  }
}

/** Some examples are for a clone, so the project also gets copies of the folders that they name. */
function projectFor(blocks: Block[]): string {
  const scripts = { reproduce: `node "${join(CHECKOUT, 'scripts/reproduce.mjs')}"` };
  const folder = linkedProject({ 'package.json': JSON.stringify({ private: true, scripts }) });
  const isNamed = (path: string) => blocks.some(({ code }) => code.includes(path));
  for (const name of ['data/', 'docs/'].filter(isNamed)) {
    cpSync(join(CHECKOUT, name), join(folder, name), { recursive: true });
  }
  for (const name of NOTEBOOKS.map((name) => `notebooks/${name}`).filter(isNamed)) {
    mkdirSync(join(folder, 'notebooks'), { recursive: true });
    writeFileSync(join(folder, name), withLessWork(readFileSync(join(CHECKOUT, name), 'utf8')));
  }
  return folder;
}

async function runCell(kernel, source: string): Promise<string> {
  const { code, check } = withReports(source);
  const seen = { stdout: '', stderr: '', error: '' };
  await kernel.execute(code, ({ type, content }) => {
    if (type === 'error') seen.error = content.traceback.join('\n');
    else if (type === 'stream') seen[content.name] += content.text;
    else if (type === 'execute_result') seen.stdout += `${content.data['text/plain']}\n`;
  });
  if (seen.error) throw new Error(seen.error);
  // A study goes on when some of its runs throw.
  if (/\d+ of \d+ runs failed/.test(seen.stderr)) throw new Error(seen.stderr);
  check(seen.stderr);
  return seen.stdout;
}

/** A block may reach only a server that it starts itself, which gets a free port in place of the page's. */
export async function withOwnServer(code: string): Promise<string> {
  const [, port] = /--port (\d+)/.exec(code) ?? [];
  const foreign = code.match(/\w+:\/\/[^\s'"]+/g)?.find((url) => !url.endsWith(`://127.0.0.1:${port}`));
  if (foreign) throw new Error(`it names ${foreign}, which it does not start: list it with the reason`);
  return port ? code.replaceAll(port, `${await freePort()}`) : code;
}

/** Whatever the block leaves running ends with it. */
async function runShell(cwd: string, code: string): Promise<string> {
  // Offline, so that npx can never fetch another package in place of ours.
  const env = { ...process.env, npm_config_offline: 'true', npm_config_update_notifier: 'false' };
  const shell = spawn('bash', ['-eo', 'pipefail', '-c', code], {
    cwd,
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const printed = { stdout: '', stderr: '' };
  for (const name in printed) shell[name].setEncoding('utf8').on('data', (text) => (printed[name] += text));
  const endGroup = () => {
    try {
      process.kill(-shell.pid, 'SIGKILL');
    } catch {
      // Nothing was left.
    }
  };
  shell.on('exit', endGroup);
  onTestFinished(() => void (shell.exitCode === null && shell.signalCode === null && endGroup()));
  const [status] = await once(shell, 'close');
  if (status !== 0) throw new Error(`bash exited with ${status}\n${printed.stderr}`);
  return printed.stdout;
}
