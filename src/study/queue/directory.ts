// The few keys beside BullMQ's, through which studies and workers find each other.
//   mopso:queues       the names of all queues. A name is never used twice, so a closed queue is always safe to remove
//   mopso:offer:NAME   what its jobs need. Without it the queue is closed
//   mopso:lease:NAME   expires unless the study renews it
//   mopso:workers      each living worker's report
import { randomBytes } from 'node:crypto';
import { Queue, type QueueOptions } from 'bullmq';
import { type Connection, isFull } from './connection';
import { readReport, type Report } from './messages';

export const PREFIX = 'mopso';

const QUEUES = `${PREFIX}:queues`;
const WORKERS = `${PREFIX}:workers`;
const offerKey = (name: string): string => `${PREFIX}:offer:${name}`;
const leaseKey = (name: string): string => `${PREFIX}:lease:${name}`;

const NAME = /^[0-9a-f]{16}-[0-9a-f]{16}$/;
const LEASE_SECONDS = 60;
const REPORT_SECONDS = 6;

const FULL = Symbol('full');
const allowFull = (error: unknown): symbol | Promise<never> => (isFull(error) ? FULL : Promise.reject(error));

export const randomId = (): string => randomBytes(8).toString('hex');

export class Directory {
  constructor(readonly connection: Connection) {}

  private get redis(): Connection['redis'] {
    return this.connection.redis;
  }

  /** Only a queue's own study gives `options`, and writes them to Redis. */
  queue(name: string, options?: Partial<QueueOptions>): Queue {
    const own = options ?? { skipMetasUpdate: true, skipVersionCheck: true };
    return new Queue(name, { ...own, connection: this.redis, prefix: PREFIX }).on('error', this.connection.complain);
  }

  async names(): Promise<string[]> {
    return (await this.redis.smembers(QUEUES)).filter((name) => NAME.test(name)).sort();
  }

  /** Gives the name of the queue that this owner left open, or else of a new one. */
  async open(owner: string, offer: string): Promise<string> {
    const left = (await this.names()).find((name) => name.startsWith(owner));
    if (left && (await this.renew(left)) && (await this.redis.set(offerKey(left), offer, 'XX'))) return left;
    const name = `${owner}-${randomId()}`;
    const post = this.redis.multi().set(leaseKey(name), '', 'EX', LEASE_SECONDS).set(offerKey(name), offer);
    await post.sadd(QUEUES, name).exec();
    return name;
  }

  /** Gives whether the queue is still open. */
  async renew(name: string): Promise<boolean> {
    // A full Redis refuses SET, but not EXPIRE.
    if (!(await this.redis.expire(leaseKey(name), LEASE_SECONDS))) {
      await this.redis.set(leaseKey(name), '', 'EX', LEASE_SECONDS);
    }
    return (await this.redis.exists(offerKey(name))) === 1;
  }

  offer(name: string): Promise<string | null> {
    return this.redis.get(offerKey(name));
  }

  async state(name: string): Promise<{ isOpen: boolean; isLeased: boolean }> {
    const [offers, leases] = await Promise.all([offerKey(name), leaseKey(name)].map((key) => this.redis.exists(key)));
    return { isOpen: offers === 1, isLeased: leases === 1 };
  }

  /** The name goes last, so that a sweep completes a removal that was cut short. */
  async remove(name: string): Promise<void> {
    await this.redis.del(offerKey(name));
    const queue = this.queue(name);
    await this.obliterate(queue).finally(() => queue.close());
    // Not as a transaction, which a full Redis refuses.
    await this.redis.srem(QUEUES, name);
    await this.redis.del(leaseKey(name));
  }

  private async obliterate(queue: Queue): Promise<void> {
    const attempt = (): Promise<unknown> => queue.obliterate({ force: true }).catch(allowFull);
    if ((await attempt()) !== FULL) return;
    // BullMQ writes before it deletes, which a full Redis refuses.
    await this.redis.del(queue.toKey('wait'));
    for await (const keys of this.redis.scanStream({ match: queue.toKey('*'), count: 1000 })) {
      if (keys.length > 0) await this.redis.del(keys);
    }
    // For what workers have written meanwhile.
    await attempt();
  }

  /** Removes the queues of studies that went silent, once their last runs have ended. */
  async sweep(): Promise<void> {
    for (const name of await this.names()) {
      if ((await this.state(name)).isLeased) continue;
      if ((await this.reports()).some(({ running }) => running.includes(name))) continue;
      // Taking the lease keeps other sweepers off. A full Redis refuses that, and needs the sweep most.
      const taking = this.redis.set(leaseKey(name), '', 'EX', LEASE_SECONDS, 'NX');
      if (await taking.catch(allowFull)) await this.remove(name);
    }
  }

  async report(id: string, report: Report): Promise<void> {
    const text = JSON.stringify({ ...report, at: await this.now() });
    await this.redis.multi().hset(WORKERS, id, text).expire(WORKERS, REPORT_SECONDS).exec();
  }

  async withdraw(id: string): Promise<void> {
    await this.redis.hdel(WORKERS, id);
  }

  async reports(): Promise<Report[]> {
    const [now, texts] = await Promise.all([this.now(), this.redis.hgetall(WORKERS)]);
    const reports: Report[] = [];
    for (const [id, text] of Object.entries(texts)) {
      const report = readReport(text);
      if (report && now - report.at <= REPORT_SECONDS) reports.push(report);
      else await this.withdraw(id);
    }
    return reports;
  }

  /** The machines' own clocks need not agree. */
  private async now(): Promise<number> {
    return Number((await this.redis.time())[0]);
  }
}
