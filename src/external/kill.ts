// Ends a program with all that it started. Outside Windows, the program leads a session and a process group.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

export const IS_WINDOWS = process.platform === 'win32';

export function killGroup(leader: number): void {
  if (!IS_WINDOWS) kill(-leader);
}

/** Slower than `killGroup`, but on Linux it also finds those that left the group, as under `timeout` or `mpirun`. */
export function killFamilies(leaders: readonly number[]): void {
  if (leaders.length === 0) return;
  if (IS_WINDOWS) {
    const targets = leaders.flatMap((pid) => ['/pid', String(pid)]);
    spawnSync('taskkill', ['/f', '/t', ...targets], { stdio: 'ignore', windowsHide: true });
    return;
  }
  // Found first, since a killed parent's children are handed to another.
  const family = process.platform === 'linux' ? familyOf(leaders) : [];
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

function listProcesses(): { pid: number; parent: number; session: number }[] {
  const pids = orNothing(() => readdirSync('/proc')).filter((name) => /^\d+$/.test(name));
  return pids.flatMap((pid) =>
    orNothing(() => {
      // "pid (name) state parent group session …", where the name may hold any character.
      const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
      const [, parent, , session] = stat.slice(stat.lastIndexOf(')') + 2).split(' ', 4);
      return [{ pid: Number(pid), parent: Number(parent), session: Number(session) }];
    }),
  );
}

/** A process may end while it is being read, and /proc may not be mounted. */
function orNothing<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}
