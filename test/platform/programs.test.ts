import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test, vi } from 'vitest';
import { checkLaunch } from '../../src/external/launch';
import { userDataFolder } from '../../src/notebook/lab/kernelspec';
import { environmentWith } from '../../src/platform/environment';
import { statusOf } from '../../src/platform/processes';
import { folderWith, newFolder } from '../study/folders';
import { onLinux, programs, simulate } from './simulate';

const DIST = resolve(__dirname, '../../dist');
const launching = (program: string) => () => checkLaunch({ program, args: [], cwd: newFolder(), env: {} });

onLinux('Windows finds a program on Path, as a worker thread spells it', () => {
  simulate('win32', {
    PATH: undefined,
    Path: `/nowhere;"${programs({ 'solver.exe': '', 'mesh.cmd': '', 'plot.py': '' })}"`,
  });
  expect(launching('solver')).not.toThrow();
  expect(launching('absent')).toThrow('no such program on the PATH');
  expect(launching('plot.py')).toThrow('not executable: name its interpreter first');
  expect(launching('mesh')).toThrow('["cmd", "/c", "mesh"]');
  expect(launching('mesh.cmd')).toThrow('["cmd", "/c", "mesh.cmd"]');
});

onLinux.each([
  ['win32', { LICENCE: 'new' }],
  ['darwin', { Licence: 'old', LICENCE: 'new' }],
] as const)('on %s, a variable in another case gives %j', (system, expected) => {
  simulate(system, { Licence: 'old' });
  const variables = Object.entries(environmentWith({ LICENCE: 'new' }));
  expect(Object.fromEntries(variables.filter(([name]) => /^licence$/i.test(name)))).toEqual(expected);
});

// A stopped study ends its threads, in its own process or on a queue's worker.
onLinux('on Windows, a simulator ends with the thread that started it, by taskkill', async () => {
  const AS_WINDOWS = "Object.defineProperty(process, 'platform', { value: 'win32' });";
  const cwd = folderWith({ 'windows.cjs': AS_WINDOWS, pid: '' });
  const bin = programs({
    node: `exec '${process.execPath}' --require '${cwd}/windows.cjs' "$@"`,
    taskkill: `echo "$@" > '${cwd}/asked'; kill -9 $4`,
    solver: 'echo $$ > pid; exec sleep 60',
  });
  const launch = { program: join(bin, 'solver'), args: [], cwd, env: {} };
  const thread = new Worker(
    `${AS_WINDOWS}
    process.execPath = ${JSON.stringify(join(bin, 'node'))};
    require(${JSON.stringify(join(DIST, 'external/process.js'))}).runProcess(${JSON.stringify(launch)}, '');
    require('node:worker_threads').parentPort.postMessage('started');`,
    { eval: true, env: { PATH: `${bin}:${process.env.PATH}` } },
  );
  onTestFinished(async () => void (await thread.terminate()));
  await once(thread, 'message');
  const pid = await vi.waitUntil(() => Number(readFileSync(join(cwd, 'pid'), 'utf8')), { timeout: 30_000 });
  await thread.terminate();
  await vi.waitUntil(() => statusOf(pid)?.hasEnded ?? true, { timeout: 30_000 });
  expect(readFileSync(join(cwd, 'asked'), 'utf8')).toBe(`/f /t /pid ${pid}\n`);
});

test.each([
  ['linux', join(homedir(), '.local/share/jupyter')],
  ['darwin', join(homedir(), 'Library/Jupyter')],
  ['win32', join('roaming', 'jupyter')],
] as const)("on %s, the user's kernels are where Jupyter's manual says", (system, folder) => {
  simulate(system, { JUPYTER_DATA_DIR: undefined, XDG_DATA_HOME: undefined, APPDATA: 'roaming' });
  expect(userDataFolder()).toBe(folder);
});
