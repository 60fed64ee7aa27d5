// The study's side of the queue: it hands out runs, stores what comes back, and says why when nothing can.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Task } from '../execute/tasks';
import { idOf } from '../plan/key';
import type { Address } from './address';
import { adviser } from './advice';
import { connect, settlesSoon } from './connection';
import { Directory, randomId } from './directory';
import { JobQueue } from './job-queue';

export interface QueueOptions {
  readonly address: Address;
  /** The same each time a study starts in its folder, so that it takes up the queue that it left when it was killed. */
  readonly owner?: string;
}

const POLL_MS = 100;
const LOOK_AROUND_MS = 1_000;
const JOBS_REMOVED_A_SECOND = 5_000;

/** Ends when every task is finished or has failed, or on `halt`. */
export async function submit(
  tasks: readonly Task[],
  { address, owner }: QueueOptions,
  halt: AbortController,
): Promise<void> {
  halt.signal.throwIfAborted();
  const halted = once(halt.signal, 'abort');
  const connection = await connect(address, halt.signal);
  const directory = new Directory(connection);
  const jobQueues = [...byModules(tasks)].map(
    ([modules, group]) => new JobQueue(group, idOf([owner ?? randomId(), modules]), directory, halt),
  );
  const pumping = pump(jobQueues, directory, halt.signal);
  await Promise.race([halted, pumping]);

  const closeAll = (): Promise<unknown> =>
    Promise.all(jobQueues.map((jobQueue) => jobQueue.close().catch(connection.complain)));
  const left = jobQueues.reduce((sum, { pending }) => sum + pending.size, 0);
  const seconds = connection.redis.status === 'ready' ? 4 + left / JOBS_REMOVED_A_SECOND : 1;
  // If Redis is away, closing only frees this process, and the queues are swept later.
  if (!(await settlesSoon(pumping.then(closeAll), seconds))) void closeAll();
  connection.close();
}

/** A worker that lacks a module still does the study's other runs. */
function byModules(tasks: readonly Task[]): Map<string, Task[]> {
  const groups = new Map<string, Task[]>();
  for (const task of tasks) {
    const key = task.pairing.bundles.map(({ fingerprint }) => fingerprint).join();
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(task);
  }
  return groups;
}

async function pump(jobQueues: readonly JobQueue[], directory: Directory, halt: AbortSignal): Promise<void> {
  const { complain, title } = directory.connection;
  const advise = adviser(title);
  const unfinished = (): JobQueue[] => jobQueues.filter(({ pending }) => pending.size > 0);
  let nextLook = 0;
  while (!halt.aborted && unfinished().length > 0) {
    let hasMore = false;
    try {
      for (const jobQueue of unfinished()) {
        hasMore = (await jobQueue.step()) || hasMore;
        if (jobQueue.pending.size === 0) await settlesSoon(jobQueue.close().catch(complain));
      }
      if (performance.now() > nextLook) {
        nextLook = performance.now() + LOOK_AROUND_MS;
        advise(unfinished(), await directory.reports());
        await directory.sweep();
      }
    } catch (error) {
      // A restarting or full Redis refuses commands for a while, and the next step makes up for them.
      if (!halt.aborted) complain(error);
    }
    if (!hasMore && unfinished().length > 0) await sleep(POLL_MS);
  }
}
