// The module that each thread loads.
import { workerData } from 'node:worker_threads';
import { fitAddressSpace } from '../../external/address-space';
import { Revival } from '../../external/cells/revive';
import { runBundle, wholeLibrary } from '../../external/module';
import { inSourceLines, withCauses } from '../../external/user-frames';
import type { Measured } from '../store/outcome';
import { type FindModule, type Job, prepareJob, runJob } from './job';
import type { Change, UsersCode } from './threads';
import { repeatsItself } from './trial';

fitAddressSpace();

// The code that was fingerprinted, and not the files, which may have been edited since.
const { bundles, copies }: UsersCode = workerData;
const loaded = new Map<string, ReturnType<FindModule>>();
const revivals = new Map<string, Revival>();

const findModule: FindModule = (fingerprint) => {
  if (!loaded.has(fingerprint)) loaded.set(fingerprint, loadAfresh(fingerprint, revivals));
  return loaded.get(fingerprint);
};

async function loadAfresh(fingerprint: string, watched?: Map<string, Revival>): Promise<Record<string, unknown>> {
  const copy = copies.find((each) => each.fingerprint === fingerprint);
  if (!copy) return runBundle(bundles.find((each) => each.fingerprint === fingerprint)!);
  const revival = new Revival(copy, await wholeLibrary());
  watched?.set(fingerprint, revival);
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

export async function trial(job: Job): Promise<boolean> {
  const own = job.setup.ownAlgorithm?.module?.fingerprint ?? job.cells?.algorithm;
  const { problem, settings } = await prepareJob(job, (each) => (each === own ? loadAfresh(each) : findModule(each)));
  return repeatsItself(problem, settings);
}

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
  } finally {
    // The thread may be ended as soon as it answers, with what the user's code printed still on its way.
    const busy = [process.stdout, process.stderr].filter(({ writableLength }) => writableLength > 0);
    await Promise.all(busy.map((stream) => new Promise((resolve) => stream.write('', resolve))));
  }
}
