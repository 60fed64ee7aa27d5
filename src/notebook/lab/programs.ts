import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { platform } from '../../platform/platform';

/** A program and its first arguments. No shell ever sees it, so paths may hold any character. */
export type Program = readonly [string, ...string[]];

const ANSWER_MS = 60_000;
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** What the program prints, or nothing if it is missing or fails. */
export function ask([command, ...first]: Program, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(command, [...first, ...args], { encoding: 'utf8', timeout: ANSWER_MS });
  return status === 0 ? stdout.trim() : undefined;
}

/** Runs a program in the user's sight, and tells how it ended. Ctrl-C ends it, and waits until it has tidied up. */
export async function attend(
  [command, ...args]: Program,
  env = process.env,
): Promise<'succeeded' | 'failed' | 'stopped'> {
  // Without a terminal on its input, Jupyter does not ask whether Ctrl-C was meant.
  const child = spawn(command, args, { env, stdio: ['ignore', process.stderr, process.stderr] });
  let isStopped = false;
  const stop = (): void => {
    isStopped = true;
    // On Windows the console has told the child already, and a kill would give it no time to end its kernels.
    if (platform().hasSignals) child.kill('SIGTERM');
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, stop);
  try {
    const [status] = await once(child, 'exit');
    return isStopped ? 'stopped' : status === 0 ? 'succeeded' : 'failed';
  } finally {
    for (const signal of ENDING_SIGNALS) process.off(signal, stop);
  }
}
