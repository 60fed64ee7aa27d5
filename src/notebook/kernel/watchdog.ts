// Ends the kernel when its parent dies. It has its own thread, since a busy cell blocks every timer of the main one.
import { workerData } from 'node:worker_threads';
import { killWithChildren } from './kill';

const CHECK_MS = 200;
const { parent, launcher } = workerData as { parent: number; launcher: number };

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

setInterval(() => {
  if (process.ppid !== parent || !isAlive(launcher)) killWithChildren(process.pid);
}, CHECK_MS);
