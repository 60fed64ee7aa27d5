// A connection that fails at once if it cannot be made, and afterwards waits out every break.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { InputError, messageOf } from '../../core/errors';
import { say } from '../../display/progress';
import { type Address, explain } from './address';

const PATIENCE_SECONDS = 4;
const OLDEST = { major: 6, minor: 2 };
const RETRY_MS = 500;
/** Above the 5 seconds for which an idle BullMQ worker blocks. */
const DEAD_SOCKET_MS = 15_000;

export interface Connection {
  readonly redis: Redis;
  readonly title: string;
  /** Says what Redis refused, once for each kind of refusal. */
  complain(error: unknown): void;
  close(): void;
}

export async function connect(address: Address, stop: AbortSignal): Promise<Connection> {
  const { title, options } = address;
  const redis = new Redis({
    ...options,
    // As BullMQ asks: a command waits for the connection to come back.
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_MS,
    socketTimeout: DEAD_SOCKET_MS,
    disconnectTimeout: 0,
    protocol: 2,
  });
  let lastError: unknown;
  redis.on('error', (error) => (lastError = error));
  try {
    const isReady = await settlesSoon(once(redis, 'ready', { signal: stop }).then(() => checkServer(redis)));
    if (!isReady) throw new Error(`no answer in ${PATIENCE_SECONDS} seconds. Check the port, and whether it uses TLS`);
  } catch (error) {
    redis.disconnect();
    stop.throwIfAborted();
    throw new InputError(`cannot use ${title}: ${explain(error, address)}`);
  }

  let silentSeconds = 0;
  let ping: Promise<unknown> | undefined;
  const watch = setInterval(() => {
    // A refusal is no answer: Redis may have come back with another password.
    ping ??= redis
      .ping()
      .then(onAnswer, (error) => (lastError = error))
      .finally(() => (ping = undefined));
    if (++silentSeconds !== PATIENCE_SECONDS) return;
    say(`${title} does not answer${lastError ? ` (${explain(lastError, address)})` : ''}. Waiting for it.`);
  }, 1000);
  function onAnswer(): void {
    if (silentSeconds >= PATIENCE_SECONDS) say(`${title} is back.`);
    silentSeconds = 0;
    lastError = undefined;
  }

  const said = new Set<string>();
  let isClosed = false;
  return {
    redis,
    title,
    complain(error) {
      const message = isFull(error) ? 'its memory is full. Raise its maxmemory' : explain(error, address);
      const kind = message.split(' ', 3).join();
      // A break is the watch's to tell.
      const isBreak = redis.status !== 'ready' || 'syscall' in Object(error) || message.startsWith('Socket timeout');
      if (isClosed || isBreak || said.has(kind)) return;
      said.add(kind);
      say(`${title}: ${message}`);
    },
    close() {
      isClosed = true;
      clearInterval(watch);
      redis.disconnect();
    },
  };
}

async function checkServer(redis: Redis): Promise<void> {
  // This is refused by a Redis that needs a password, or that protects itself.
  await redis.ping();
  // A server may keep its version to itself, and still work.
  const info = await redis.info('server').catch(() => '');
  const [, version, major, minor] = /^redis_version:((\d+)\.(\d+)[\d.]*)/m.exec(info) ?? [];
  if (version === undefined || (Number(major) - OLDEST.major || Number(minor) - OLDEST.minor) >= 0) return;
  throw new Error(`it is version ${version}, and the queue needs ${OLDEST.major}.${OLDEST.minor} or later`);
}

/** Whether Redis refused a command for want of memory. A transaction's refusal holds those of its commands. */
export function isFull(error: unknown): boolean {
  const { previousErrors = [] } = Object(error);
  return [error, ...previousErrors].some((each) => /\bOOM command not allowed/.test(messageOf(each)));
}

/** Waits for `work`, but not for a Redis that is away. Gives whether it ended. */
export async function settlesSoon(work: Promise<unknown>, seconds = PATIENCE_SECONDS): Promise<boolean> {
  const timer = new AbortController();
  const ended = work.then(() => true);
  try {
    // Second by second, so that the time in which this process was busy does not count.
    for (let waited = 0; waited < seconds; waited++) {
      if (await Promise.race([ended, sleep(1000, false, { signal: timer.signal })])) return true;
    }
    return false;
  } finally {
    timer.abort();
  }
}
