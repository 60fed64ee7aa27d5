// The module that each thread loads.
import { workerData } from 'node:worker_threads';
import { fitAddressSpace } from '../../external/address-space';
import { runBundle } from '../../external/module';
import type { Bundle } from '../../external/module-bundle';
import { inSourceLines, withCauses } from '../../external/user-frames';
import type { Measured } from '../store/outcome';
import { type FindModule, type Job, runJob } from './job';

fitAddressSpace();

// The code that was fingerprinted, and not the files, which may have been edited since.
const bundles: readonly Bundle[] = workerData;
const loaded = new Map<string, ReturnType<FindModule>>();

const findModule: FindModule = (fingerprint) => {
  const bundle = bundles.find((each) => each.fingerprint === fingerprint);
  if (bundle && !loaded.has(fingerprint)) loaded.set(fingerprint, runBundle(bundle));
  return loaded.get(fingerprint);
};

export function greet(): void {}

export function run(job: Job): Promise<Measured> {
  return runJob(job, findModule).catch((error: unknown) => {
    // Only this thread knows the scripts that it compiled.
    for (const link of withCauses(error)) link.stack = inSourceLines(link.stack!);
    throw error;
  });
}
