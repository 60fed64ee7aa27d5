// The runs of a study that need the same modules, as one BullMQ queue. The study is the record of what is still to do:
// whatever Redis loses is queued again, and whatever comes back twice is stored once.
import { type Job as QueuedJob, type Queue, Worker } from 'bullmq';
import { InputError } from '../../core/errors';
import { describeJob } from '../execute/job';
import type { Task } from '../execute/tasks';
import { idOf } from '../plan/key';
import type { Pairing } from '../plan/resolve';
import { isFull } from './connection';
import { type Directory, PREFIX } from './directory';
import { readResult, writeOffer } from './messages';

const BATCH = 500;
const QUEUE_OPTIONS = {
  defaultJobOptions: { attempts: 2, stackTraceLimit: 0 },
  // Nothing reads the events, each of which would keep a result.
  streams: { events: { maxLen: 10 } },
};
// Lab machines come and go, so only a run that has outlived many workers is taken to be what kills them.
const STALLS = { stalledInterval: 2_000, maxStalledCount: 5 };

export class JobQueue {
  readonly pairings: readonly Pairing[];
  /** By job id. */
  readonly pending = new Map<string, Task>();
  private unsent: string[] = [];
  private open?: { name: string; queue: Queue; stallChecker: Worker };

  constructor(
    tasks: readonly Task[],
    private readonly owner: string,
    private readonly directory: Directory,
    private readonly halt: AbortController,
  ) {
    this.pairings = [...new Set(tasks.map(({ pairing }) => pairing))];
    const ids = new Map(this.pairings.map((pairing) => [pairing, idOf(pairing.setup)]));
    for (const task of tasks) this.pending.set(`${ids.get(task.pairing)}-${task.seed}`, task);
  }

  get name(): string | undefined {
    return this.open?.name;
  }

  /** Collects some results and queues some jobs. Gives whether more can be done at once. */
  async step(): Promise<boolean> {
    if (this.open && !(await this.directory.renew(this.open.name))) await this.close();
    const { queue } = this.open ?? (await this.start());

    const [completed, failed] = await Promise.all([queue.getCompleted(0, BATCH), queue.getFailed(0, BATCH)]);
    for (const job of completed) this.settle(job, true);
    for (const job of failed) this.settle(job, false);
    // Only now that they are stored.
    await Promise.all([...completed, ...failed].map((job) => job.remove()));

    if (this.unsent.length > 0) await this.send(queue);
    else if ((await queue.getJobCountByTypes()) < this.pending.size) this.resend();
    return this.unsent.length > 0 || completed.length + failed.length >= BATCH;
  }

  async close(): Promise<void> {
    if (!this.open) return;
    const { name, queue, stallChecker } = this.open;
    this.open = undefined;
    await Promise.all([stallChecker.close(true), this.directory.remove(name), queue.close()]);
  }

  private async start(): Promise<NonNullable<JobQueue['open']>> {
    const { redis, complain } = this.directory.connection;
    const name = await this.directory.open(
      this.owner,
      writeOffer(this.pairings.map((pairing) => describeJob(pairing, 1))),
    );
    // It takes no job. Stalls are looked for from here, since all workers may be busy with other queues.
    const options = { ...STALLS, connection: redis, prefix: PREFIX, skipVersionCheck: true };
    const stallChecker = new Worker(name, null, options).on('error', complain);
    const open = (this.open = { name, queue: this.directory.queue(name, QUEUE_OPTIONS), stallChecker });
    this.resend();
    await stallChecker.startStalledCheckTimer();
    return open;
  }

  /** BullMQ ignores a job whose id it has already. */
  private resend(): void {
    this.unsent = [...this.pending.keys()];
  }

  private async send(queue: Queue): Promise<void> {
    this.halt.signal.throwIfAborted();
    const jobs = this.unsent.slice(0, BATCH).flatMap((jobId) => {
      const task = this.pending.get(jobId);
      return task ? { name: 'run', data: describeJob(task.pairing, task.seed), opts: { jobId } } : [];
    });
    try {
      await queue.addBulk(jobs);
    } catch (error) {
      // A full Redis hands out no job either, so waiting would block every study on it for good.
      const fault = `${this.directory.connection.title} has no memory for ${this.pending.size} waiting runs`;
      if (isFull(error)) this.halt.abort(new InputError(`${fault}: raise its maxmemory, or queue a shard at a time`));
      throw error;
    }
    this.unsent.splice(0, BATCH);
  }

  private settle(job: QueuedJob, isCompleted: boolean): void {
    const task = this.pending.get(job.id!);
    this.halt.signal.throwIfAborted();
    if (!task) return;
    this.pending.delete(job.id!);
    let result: ReturnType<typeof readResult>;
    try {
      if (!isCompleted) throw new Error(reasonOf(job));
      result = readResult(describeJob(task.pairing, task.seed), job.returnvalue);
    } catch (error) {
      return task.fail(error);
    }
    try {
      task.finish({ ...result.outcome, witness: result.witness }, result.on);
    } catch (error) {
      // As on a full disk. Nothing more may be stored.
      this.halt.abort(error);
    }
  }
}

function reasonOf({ failedReason, stalledCounter }: QueuedJob): string {
  if (stalledCounter <= STALLS.maxStalledCount) return failedReason;
  return `${stalledCounter} workers were lost during this run. It may be what ends them, as by using up their memory`;
}
