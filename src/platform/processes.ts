// What the system tells of other processes.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { platform } from './platform';

export interface ProcessStatus {
  readonly pid: number;
  /** A killed process stays listed until its parent collects it. */
  readonly hasEnded: boolean;
  readonly parent: number;
  readonly session: number;
  /** In clock ticks since the machine started. */
  readonly start: string;
}

const ANSWER_MS = 20_000;

/** From Linux's proc_pid_stat(5). Nothing on other systems, or if the process is gone or hidden. */
export function statusOf(pid: number): ProcessStatus | undefined {
  const line = fromProcFolder(() => readFileSync(`/proc/${pid}/stat`, 'latin1'));
  if (!line) return undefined;
  // "pid (name) state parent group session …", where the name may hold any character.
  const fields = line.slice(line.lastIndexOf(')') + 2).split(' ');
  const [state, parent, , session] = fields;
  return { pid, hasEnded: 'ZX'.includes(state), parent: Number(parent), session: Number(session), start: fields[19] };
}

/** Empty where `statusOf` knows nothing. */
export function listProcesses(): ProcessStatus[] {
  const names = fromProcFolder(() => readdirSync('/proc')) ?? [];
  return names.filter((name) => /^\d+$/.test(name)).flatMap((pid) => statusOf(Number(pid)) ?? []);
}

/** In milliseconds since 1970, rounded down to a second. It starts a program, so it is slow. */
export function startTimeOf(pid: number): number | undefined {
  const [program, ...args] = platform().startTimeCommand?.(pid) ?? [];
  if (program === undefined) return undefined;
  const { status, stdout } = spawnSync(program, args, { encoding: 'utf8', timeout: ANSWER_MS, windowsHide: true });
  if (status !== 0 || !/\d\d:\d\d:\d\d/.test(stdout)) return undefined;
  return Date.parse(`${stdout.replace('GMT', '').trim()} GMT`) || undefined;
}

/** A process may end while it is being read, and /proc may not be mounted. */
function fromProcFolder<T>(read: () => T): T | undefined {
  try {
    return platform().hasProcFolder ? read() : undefined;
  } catch {
    return undefined;
  }
}
