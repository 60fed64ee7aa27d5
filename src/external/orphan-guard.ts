// No program outlives this process. Signal handlers would change how a user's script ends, and cannot see SIGKILL,
// so a second process, the reaper, is told what is running, and acts when its pipe from this one closes.
import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { platform } from '../platform/platform';
import { killFamilies } from './kill';

// From the package's root, so that tests of the sources find it too.
const REAPER = join(__dirname, '../../dist/external/reaper.js');

const running = new Set<number>();
let isWatchingExit = false;
let reaper: Socket | undefined;

/** Call before starting a program, so that `guard` has nothing slow to do while the program runs unguarded. */
export function prepareGuard(): void {
  if (!isWatchingExit) process.on('exit', () => killFamilies([...running]));
  isWatchingExit = true;
  // On Windows, Node itself ties a child's life to that of this process, but not to that of a thread which is ended.
  if (!reaper && (platform().hasSignals || !isMainThread)) startReaper();
}

/** Has the program killed if this process ends first. Gives the function to call once the program is gone. */
export function guard(pid: number): () => void {
  running.add(pid);
  reaper?.write(`+${pid}\n`);
  return () => {
    running.delete(pid);
    reaper?.write(`-${pid}\n`);
  };
}

function startReaper(): void {
  const child = spawn(process.execPath, [REAPER], {
    // Its own session keeps it from the Ctrl-C that ends this process. On Windows it must end with this process, as
    // the programs do: their numbers may soon be those of others.
    detached: platform().hasSignals,
    windowsHide: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    cwd: '/',
    env: { ...process.env, NODE_OPTIONS: '' },
  });
  // The next evaluation starts another.
  const forget = (): void => void (reaper = undefined);
  child.on('error', forget).on('exit', forget).unref();
  if (child.pid === undefined) return;
  reaper = (child.stdin as Socket).on('error', () => undefined).unref();
  for (const pid of running) reaper.write(`+${pid}\n`);
}
