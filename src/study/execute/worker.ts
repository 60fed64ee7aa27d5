// The module that each thread loads.
import { workerData } from 'node:worker_threads';
import { fitAddressSpace } from '../../external/address-space';
import type { CellCopy } from '../../external/cells/copy';
import { Revival } from '../../external/cells/revive';
import { runBundle, wholeLibrary } from '../../external/module';
import { inSourceLines, withCauses } from '../../external/user-frames';
import type { Measured } from '../store/outcome';
import { type FindModule, type Job, runJob } from './job';
import type { Change, UsersCode } from './threads';

fitAddressSpace();

// The code that was fingerprinted, and not the files, which may have been edited since.
const { bundles, copies }: UsersCode = workerData;
const loaded = new Map<string, ReturnType<FindModule>>();
const revivals = new Map<string, Revival>();

const findModule: FindModule = (fingerprint) => {
  if (!loaded.has(fingerprint)) {
    const [bundle, copy] = [
      bundles.find((each) => each.fingerprint === fingerprint),
      copies.find((each) => each.fingerprint === fingerprint),
    ];
    loaded.set(fingerprint, bundle ? runBundle(bundle) : copy && revive(copy));
  }
  return loaded.get(fingerprint);
};

async function revive(copy: CellCopy): Promise<Record<string, unknown>> {
  const revival = new Revival(copy, await wholeLibrary());
  revivals.set(copy.fingerprint, revival);
  return { default: revival.value };
}

function changeBy({ cells = {} }: Job): Change | undefined {
  for (const fingerprint of Object.values(cells)) {
    const variable = revivals.get(fingerprint)?.changedVariable();
    if (variable !== undefined) return { fingerprint, variable };
  }
  return undefined;
}

export function greet(): void {}

export async function run(job: Job): Promise<Measured | Change> {
  try {
    const outcome = await runJob(job, findModule);
    return changeBy(job) ?? outcome;
  } catch (error) {
    const change = changeBy(job);
    if (change) return change;
    // Only this thread knows the scripts that it compiled.
    for (const link of withCauses(error)) link.stack = inSourceLines(link.stack!);
    throw error;
  }
}
