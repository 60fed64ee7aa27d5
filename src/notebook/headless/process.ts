import { type ChildProcess, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { platform } from '../../platform/platform';
import { killWithChildren } from '../kernel/stop/kill';
import { type Endpoints, KERNEL_SCRIPT } from '../kernel/spec';

export interface KernelProcess {
  readonly child: ChildProcess;
  readonly key: string;
  readonly endpoints: Endpoints;
  /** Says how the process ended, once it has. */
  readonly ended: Promise<string>;
}

/** Starts a kernel in `folder`, listening on free loopback ports. It ends by itself if this process dies. */
export async function launchKernel(folder: string): Promise<KernelProcess> {
  const key = randomUUID();
  const ports = ['shell', 'iopub', 'stdin', 'control', 'hb'].map((channel) => [`${channel}_port`, '*']);
  const scratch = await mkdtemp(join(tmpdir(), 'mopso-kernel-'));
  try {
    const file = join(scratch, 'connection.json');
    await writeFile(file, JSON.stringify({ transport: 'tcp', ip: '127.0.0.1', key, ...Object.fromEntries(ports) }));
    const child = spawn(process.execPath, [KERNEL_SCRIPT, file], {
      cwd: folder,
      env: { ...process.env, JPY_PARENT_PID: String(process.pid) },
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      // A process group of its own, so that programs started by cells end with it.
      detached: platform().hasSignals,
    });
    let complaints = '';
    const note = (text: Buffer): void => void (complaints += text);
    child.stderr?.on('data', note);
    const ended = once(child, 'exit').then(([code, signal]) => {
      killWithChildren(child.pid as number);
      return signal ? `signal ${signal}` : `exit code ${code}`;
    });
    const first = await Promise.race([once(child, 'message'), ended]);
    if (typeof first === 'string') throw new Error(`the kernel did not start (${first})\n${complaints}`);
    child.stderr?.off('data', note);
    return { child, key, endpoints: first[0], ended };
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
