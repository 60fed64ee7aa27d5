// A worker's view of the queues on the directory: which it will serve, and which of those have runs waiting.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Queue } from 'bullmq';
import { messageOf } from '../../core/errors';
import { say } from '../../display/progress';
import { type FindModule, prepareJob } from '../execute/job';
import type { Directory } from './directory';
import { readOffer, type Report } from './messages';

export interface Offer {
  readonly queue: Queue;
  readonly refusal: string | null;
  /** Aborts when the study has ended or was stopped. */
  readonly closed: AbortController;
  /** False while the study is silent, when no further run starts. */
  isLeased: boolean;
  hasWaiting: boolean;
  /** How many of its runs this worker has under way. */
  running: number;
}

export class Offers {
  private readonly byName = new Map<string, Offer>();

  constructor(
    private readonly directory: Directory,
    private readonly findModule: FindModule,
  ) {}

  get withWork(): Offer[] {
    return [...this.byName.values()].filter(({ hasWaiting }) => hasWaiting);
  }

  get report(): Omit<Report, 'name'> {
    const offers = [...this.byName];
    return {
      verdicts: Object.fromEntries(offers.map(([name, { refusal }]) => [name, refusal])),
      running: offers.filter(([, { running }]) => running > 0).map(([name]) => name),
    };
  }

  async refresh(): Promise<void> {
    for (const name of new Set([...this.byName.keys(), ...(await this.directory.names())])) {
      const { isOpen, isLeased } = await this.directory.state(name);
      const offer = this.byName.get(name) ?? (isOpen && isLeased ? await this.consider(name) : undefined);
      if (!offer) continue;
      offer.isLeased = isLeased;
      offer.hasWaiting = isOpen && isLeased && offer.refusal === null && (await offer.queue.getWaitingCount()) > 0;
      if (isOpen) continue;
      this.byName.delete(name);
      offer.closed.abort();
      await offer.queue.close();
    }
  }

  private async consider(name: string): Promise<Offer | undefined> {
    const text = await this.directory.offer(name);
    if (text === null) return undefined;
    const refusal = await this.rehearse(text).then(() => null, messageOf);
    say(refusal === null ? "Taking a study's runs." : `Leaving a study's runs to other workers: ${refusal}.`);
    const queue = this.directory.queue(name);
    const offer = { queue, refusal, closed: new AbortController(), isLeased: true, hasWaiting: false, running: 0 };
    this.byName.set(name, offer);
    return offer;
  }

  private async rehearse(offer: string): Promise<void> {
    for (const job of readOffer(offer)) {
      await prepareJob(job, this.findModule);
      // The locks of runs under way must be renewed meanwhile.
      await nextTurn();
    }
  }
}
