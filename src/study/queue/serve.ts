// The worker's side of the queue. It runs built-in problems and the modules that it was started with, and no other code.
import { once } from 'node:events';
import { availableParallelism, hostname } from 'node:os';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { check, wholeNumber } from '../../core/check';
import { say } from '../../display/progress';
import { threadsThatFit } from '../../external/address-space';
import { runBundle, splitReference } from '../../external/module';
import { type Bundle, bundleModule } from '../../external/module-bundle';
import type { FindModule } from '../execute/job';
import { refuseCopies } from '../plan/modules';
import { STUDY_LIMITS } from '../plan/schema';
import { parseAddress } from './address';
import { connect, settlesSoon } from './connection';
import { Directory, randomId } from './directory';
import { JobRunner } from './job-runner';
import { Offers } from './offers';

const REFRESH_MS = 250;
const REPORT_MS = 1_000;

/** Serves every study on this Redis, until `stop`. */
export async function serve(
  paths: readonly string[],
  { redis, workers = availableParallelism() }: { redis: string; workers?: number },
  stop: AbortSignal,
): Promise<void> {
  const stopped = once(stop, 'abort');
  const address = parseAddress(redis);
  const count = threadsThatFit(check(wholeNumber(1, STUDY_LIMITS.workers), workers, 'workers'));
  const { bundles, findModule } = await loadAll(paths);
  const connection = await connect(address, stop).catch((error) => (stop.aborted ? undefined : Promise.reject(error)));
  if (!connection) return;

  const directory = new Directory(connection);
  const offers = new Offers(directory, findModule);
  const [id, name] = [randomId(), `${hostname()} (process ${process.pid})`];
  const repeat = async (pause: number, work: () => Promise<void>): Promise<void> => {
    while (!stop.aborted)
      await work()
        .catch(connection.complain)
        .then(() => sleep(pause));
  };
  void repeat(REFRESH_MS, () => offers.refresh());
  void repeat(REPORT_MS, () => directory.report(id, { name, ...offers.report }));
  void repeat(REPORT_MS, () => directory.sweep());
  say(`Waiting for studies on ${address.title}, to do ${count} ${count === 1 ? 'run' : 'runs'} at a time.`);

  const runners = Array.from({ length: count }, (_, i) => new JobRunner(connection, offers, bundles, stop).work(i));
  await Promise.all([stopped, ...runners]);
  await settlesSoon(directory.withdraw(id).catch(connection.complain), 1);
  connection.close();
}

async function loadAll(paths: readonly string[]): Promise<{ bundles: Bundle[]; findModule: FindModule }> {
  const bundles: Bundle[] = [];
  const loaded = new Map<string, ReturnType<FindModule>>();
  for (const path of paths) {
    const bundle = await bundleModule(resolve(splitReference(path).path));
    refuseCopies([...bundles, bundle]);
    bundles.push(bundle);
    if (!loaded.has(bundle.fingerprint)) loaded.set(bundle.fingerprint, runBundle(bundle));
    await loaded.get(bundle.fingerprint);
  }
  return { bundles, findModule: (fingerprint) => loaded.get(fingerprint) };
}
