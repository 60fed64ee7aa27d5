// One run at a time, on a thread of its own, so that the main thread is always free to renew the run's lock.
// A BullMQ worker serves one queue, so a runner opens one on each queue in turn.
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Job as QueuedJob, WaitingError, Worker } from 'bullmq';
import { messageOf } from '../../core/errors';
import { say } from '../../display/progress';
import type { Bundle } from '../../external/module-bundle';
import { withPlace } from '../../external/user-frames';
import { startThreads, type Threads } from '../execute/threads';
import { type Connection, settlesSoon } from './connection';
import { PREFIX } from './directory';
import { checkJob, writeResult } from './messages';
import type { Offer, Offers } from './offers';

const POLL_MS = 100;
/** How long a runner keeps starting one queue's runs while another has some waiting. */
const TURN_MS = 2_000;
const REST_MS = 1_000;
const WORKER_OPTIONS = { prefix: PREFIX, lockDuration: 20_000, skipStalledCheck: true, skipVersionCheck: true };

export class JobRunner {
  private thread?: Threads;
  private isBusy = false;

  constructor(
    private readonly connection: Connection,
    private readonly offers: Offers,
    private readonly bundles: readonly Bundle[],
    private readonly stop: AbortSignal,
  ) {}

  /** Until `stop`. Runners with different first turns start on different queues. */
  async work(turn: number): Promise<void> {
    while (!this.stop.aborted) {
      const { withWork } = this.offers;
      await (withWork.length > 0 ? this.takeTurn(withWork[turn++ % withWork.length]) : sleep(POLL_MS));
    }
    await this.thread?.close();
  }

  private async takeTurn(offer: Offer): Promise<void> {
    const { redis, complain } = this.connection;
    const options = { ...WORKER_OPTIONS, connection: redis };
    const worker = new Worker(offer.queue.name, (job, token, lost) => this.process(offer, job, token, lost!), options);
    const isWanted = (): boolean => !this.stop.aborted && !offer.closed.signal.aborted && offer.isLeased;
    let isRefused = false;
    worker.on('error', (error) => {
      // The study may have removed the job, and its lock with it.
      if (/missing (key|lock)|renew lock/i.test(messageOf(error))) return;
      // BullMQ asks a full or read-only Redis again with no pause.
      isRefused ||= error.name === 'ReplyError' && redis.status === 'ready';
      complain(error);
    });
    worker.on('lockRenewalFailed', () => worker.cancelAllJobs());

    const turnEnd = performance.now() + TURN_MS;
    const isOver = (): boolean =>
      (performance.now() > turnEnd || !(offer.hasWaiting || this.isBusy)) &&
      this.offers.withWork.some((other) => other !== offer);
    do await sleep(POLL_MS);
    while (isWanted() && !isRefused && !isOver());

    // Closing lets the run under way end.
    const closed = worker.close();
    await settlesSoon(closed);
    while (this.isBusy) await sleep(POLL_MS);
    if (isRefused) await sleep(REST_MS);
  }

  private async process(
    offer: Offer,
    queued: QueuedJob,
    token: string | undefined,
    lost: AbortSignal,
  ): Promise<string[]> {
    const job = checkJob(queued.data);
    const signals = [this.stop, offer.closed.signal, lost];
    const isCancelled = (): boolean => signals.some(({ aborted }) => aborted);
    // This also ends any program that the run has started.
    const end = (): void => {
      void this.thread?.close();
      this.thread = undefined;
    };
    this.isBusy = true;
    offer.running++;
    try {
      if (!isCancelled()) this.thread ??= await startThreads(1, { bundles: this.bundles, copies: [] });
      for (const signal of signals) {
        signal.throwIfAborted();
        setMaxListeners(0, signal);
        signal.addEventListener('abort', end);
      }
      return writeResult(job, await this.thread!.run(job));
    } catch (error) {
      // The fault may be the thread's, and must not fail every later run.
      end();
      if (!isCancelled()) {
        say(
          withPlace(
            `${job.setup.algorithm} on ${job.setup.problem}, seed ${job.seed}, failed: ${messageOf(error)}`,
            error,
          ),
        );
        throw error;
      }
      // Not a failure, so it costs no attempt. If this is refused, the job is gone or will be found stalled.
      await settlesSoon(queued.moveToWait(token).catch(() => undefined));
      throw new WaitingError();
    } finally {
      for (const signal of signals) signal.removeEventListener('abort', end);
      offer.running--;
      this.isBusy = false;
    }
  }
}
