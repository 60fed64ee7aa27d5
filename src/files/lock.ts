// One writer for a folder or a file. A writer first leaves a mark that names it, and then looks for the marks of others, so of
// two that start together at least one sees the other. Lock libraries wait for a dead writer's mark to grow old; asking
// the system whether the process lives needs no wait.
import { createHash, randomBytes, randomInt } from 'node:crypto';
import { existsSync, readdirSync, readlinkSync, realpathSync, rmSync, statSync, utimes, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../core/errors';
import { startTimeOf, statusOf } from '../platform/processes';
import { writing } from './write';

// Machine, process, and the process's start by /proc or else the time of the mark, which earlier releases left empty.
const MARK = /^([0-9a-f]{8})-(\d+)-(\d*)-[0-9a-f]{8}\.lock$/;
const ATTEMPTS = 5;
// A process on another machine cannot be asked, so it keeps its mark fresh.
const HEARTBEAT_MS = 2_000;
const SILENCE_MS = 20_000;

/** Takes the folder, or refuses if a living writer has it. Gives the function that frees it. */
export function lockFolder(dir: string): Promise<() => void> {
  return lock(dir, '.mopso-', (rival) => `${dir} is in use by ${rival}: wait, or choose another folder`);
}

/** As `lockFolder`, for one file of a folder that exists. The file need not. */
export function lockFile(path: string): Promise<() => void> {
  const target = existsSync(path) ? realpathSync(path) : resolve(path);
  const prefix = `.mopso-file-${createHash('sha256').update(basename(target)).digest('hex').slice(0, 16)}-`;
  return lock(dirname(target), prefix, (rival) => `${path} is in use by ${rival}: wait, or choose another file`);
}

/** Rivals are the writers whose marks in `dir` have the same prefix. */
async function lock(dir: string, prefix: string, refusal: (rival: string) => string): Promise<() => void> {
  const writer = [machine(), process.pid, statusOf(process.pid)?.start ?? Date.now(), randomBytes(4).toString('hex')];
  const name = `${prefix}${writer.join('-')}.lock`;
  const mark = join(dir, name);
  for (let attempt = 1; ; attempt++) {
    // It is empty, so a full disk still takes it.
    try {
      writing(dir, () => writeFileSync(mark, ''));
    } catch (error) {
      if (existsSync(mark)) rmSync(mark);
      throw error;
    }
    const [rival] = readdirSync(dir).flatMap((other) =>
      other === name ? [] : (livingWriter(dir, prefix, other) ?? []),
    );
    if (rival === undefined) break;
    rmSync(mark, { force: true });
    if (attempt === ATTEMPTS) throw new InputError(refusal(rival));
    // The rival may be stepping back too.
    await sleep(randomInt(10, 80));
  }
  const heartbeat = setInterval(() => utimes(mark, new Date(), new Date(), () => {}), HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    rmSync(mark, { force: true });
  };
}

/** Who left this file, if it is the mark of a living writer. A dead one's mark is removed. */
function livingWriter(dir: string, prefix: string, name: string): string | undefined {
  const [, place, pid, start] = (name.startsWith(prefix) && MARK.exec(name.slice(prefix.length))) || [];
  if (place === undefined) return undefined;
  const mark = join(dir, name);
  const touched = statSync(mark, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (place !== machine()) {
    if (Date.now() - touched < SILENCE_MS)
      return `a process on another machine, within the last ${SILENCE_MS / 1000} seconds`;
  } else {
    const isWriting = isWriter(Number(pid), start, touched);
    if (isWriting) return `process ${pid}`;
    if (isWriting === undefined) return `process ${pid} (if that is not Node, delete ${mark})`;
  }
  rmSync(mark, { force: true });
  return undefined;
}

/** Whether this process left the mark, since a dead writer's number goes to another. Undefined if that is unknown. */
function isWriter(pid: number, start: string, touched: number): boolean | undefined {
  const status = statusOf(pid);
  if (status) return status.start === start && !status.hasEnded;
  if (!exists(pid)) return false;
  if (Date.now() - touched < 2 * HEARTBEAT_MS) return true;
  // Silence is no proof of death: a writer that is busy computing has no heartbeat.
  const started = startTimeOf(pid);
  return started === undefined ? undefined : started <= Math.max(Number(start), touched);
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Names the place in which process numbers mean the same. A container is a place of its own. */
function machine(): string {
  const place = hostname() + orEmpty(() => readlinkSync('/proc/self/ns/pid'));
  return createHash('sha256').update(place).digest('hex').slice(0, 8);
}

function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return '';
  }
}
