// Ends a program with all that it started. Outside Windows, the program leads a session and a process group.
import { spawnSync } from 'node:child_process';
import { platform } from '../platform/platform';
import { listProcesses } from '../platform/processes';

export function killGroup(leader: number): void {
  if (platform().hasSignals) kill(-leader);
}

/** Slower than `killGroup`, but on Linux it also finds those that left the group, as under `timeout` or `mpirun`. */
export function killFamilies(leaders: readonly number[]): void {
  if (leaders.length === 0) return;
  if (!platform().hasSignals) {
    const targets = leaders.flatMap((pid) => ['/pid', String(pid)]);
    spawnSync('taskkill', ['/f', '/t', ...targets], { stdio: 'ignore', windowsHide: true });
    return;
  }
  // Found first, since a killed parent's children are handed to another.
  const family = familyOf(leaders);
  for (const pid of new Set([...leaders, ...family])) killGroup(pid);
  for (const pid of family) kill(pid);
}

function kill(target: number): void {
  try {
    process.kill(target, 'SIGKILL');
  } catch {
    // It is gone already.
  }
}

function familyOf(leaders: readonly number[]): number[] {
  const processes = listProcesses();
  const family = new Set(leaders);
  // A set's loop also visits what is added on the way.
  for (const member of family) {
    for (const { pid, parent, session } of processes) if (parent === member || session === member) family.add(pid);
  }
  return processes.map(({ pid }) => pid).filter((pid) => family.has(pid));
}
