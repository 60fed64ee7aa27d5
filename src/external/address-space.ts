// Clusters often limit a process's address space (`ulimit -v`), of which Node reserves far more than it uses. When a
// reservation for a thread fails, Node aborts, so the room is counted beforehand.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { ResourceLimits } from 'node:worker_threads';
import { say } from '../display/progress';
import { usePlainKernel } from '../pareto/kernel';

/** In MB: a WebAssembly memory with its guard regions, and a thread with room for its heap. */
const [WEBASSEMBLY, THREAD] = [10_240, 400];
/** In place of Node's 512 MB for each thread's compiled code. */
const CODE_RANGE = 64;
/** Has Node check WebAssembly's bounds in code, and reserve no guard regions. */
const NO_GUARDS = '--disable-wasm-trap-handler';

function numberIn(file: string, pattern: RegExp): number | undefined {
  try {
    return Number(pattern.exec(readFileSync(`/proc/self/${file}`, 'latin1'))?.[1]) || undefined;
  } catch {
    return undefined;
  }
}

const limit = (numberIn('limits', /^Max address space +(\d+)/m) ?? Infinity) / (1 << 20);
const hasGuards = ![...process.execArgv, process.env.NODE_OPTIONS].join(' ').includes(NO_GUARDS);

/** Unless every core's thread could have a memory, none takes one, lest it leave the others no room to start. */
const isCramped = hasGuards && limit < (availableParallelism() + 1) * (WEBASSEMBLY + 2 * THREAD);

/** Each entry point of a process or thread calls this, before any work. */
export function fitAddressSpace(): void {
  if (isCramped) usePlainKernel();
}

export function threadLimits(): ResourceLimits {
  return limit < Infinity ? { codeRangeSizeMb: CODE_RANGE } : {};
}

/** How many of the threads that are wanted there is room for: at least one. It says what the limit costs. */
export function threadsThatFit(wanted: number): number {
  const reserved = (numberIn('status', /^VmSize:\s+(\d+)/m) ?? 0) / 1024;
  const count = Math.max(1, Math.min(wanted, Math.floor((limit - reserved) / THREAD) - 1));
  if (count < wanted) say(`The limit on memory (ulimit -v) leaves room for ${count} of ${wanted} threads.`);
  if (isCramped) say(`The limit on memory (ulimit -v) slows runs down. To avoid that, set NODE_OPTIONS=${NO_GUARDS}`);
  return count;
}
