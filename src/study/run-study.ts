import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { z } from 'zod';
import { anAbortSignal, check, wholeNumber } from '../core/check';
import { messageOf } from '../core/errors';
import { stopSignal } from '../run/host';
import { describeJob, type Job } from './job';
import { measureRun, type Outcome } from './measure';
import { type Pairing, resolvePlan } from './plan';
import { STUDY_LIMITS } from './plan-schema';
import { liveCurves, showProgress } from './progress';
import { startThreads } from './threads';
import type { Plan, Study, StudyOptions, StudyRun } from './types';

const optionsSchema = z.strictObject({
  workers: wholeNumber(1, STUDY_LIMITS.workers).optional(),
  signal: anAbortSignal().optional(),
  progress: z.boolean().default(true),
});

/** One run to do, and where its outcome goes. */
interface Task {
  readonly pairing: Pairing;
  readonly seed: number;
  readonly job?: Job;
  finish(outcome: Outcome): void;
}

/** Runs every algorithm of a plan on every problem, once for each seed, on worker threads. */
export async function runStudy(plan: Plan, options: StudyOptions = {}): Promise<Study> {
  const { workers = availableParallelism(), signal, progress } = check(optionsSchema, options, 'options');
  const { record, pairings } = resolvePlan(plan);
  const stop = stopSignal(signal);

  const runs = pairings.map((): StudyRun[] => []);
  const view = progress ? await showProgress({ title: 'Study', unit: 'runs' }) : undefined;
  const status = { done: 0, total: pairings.length * record.runs, curves: liveCurves(pairings, runs) };

  // Seed by seed, so that all the live curves grow together.
  const tasks = Array.from({ length: record.runs }, (_, repeat) => record.firstSeed + repeat).flatMap((seed, repeat) =>
    pairings.map((pairing, i): Task => ({
      pairing,
      seed,
      job: describeJob(pairing, seed),
      finish(outcome) {
        runs[i][repeat] = { ...pairing.labels, seed, ...outcome };
        status.done++;
        view?.update({ ...status });
      },
    })),
  );

  try {
    view?.update({ ...status });
    await runTasks(tasks, workers, stop);
  } finally {
    view?.close();
  }
  const notes = pairings.flatMap(({ title, settings }) => settings.notes.map((note) => `${title}: ${note}`));
  return { plan: record, runs: runs.flat(), notes };
}

/** The first failure stops all runs, as `stop` does, and is thrown once they have ended. */
async function runTasks(tasks: readonly Task[], workers: number, stop?: AbortSignal): Promise<void> {
  const portable = tasks.filter((task): task is Required<Task> => task.job !== undefined);
  const local = tasks.filter((task) => task.job === undefined);
  const halt = new AbortController();
  const { signal } = halt;
  const fail = (error: unknown): void => halt.abort(error);
  const onStop = (): void => fail(stop?.reason);

  stop?.throwIfAborted();
  // Not AbortSignal.any, which lets the garbage collector take a timeout signal before it fires.
  stop?.addEventListener('abort', onStop);
  await Promise.all([runOnThreads(portable, workers, signal).catch(fail), runInProcess(local, signal).catch(fail)]);
  stop?.removeEventListener('abort', onStop);
  signal.throwIfAborted();
}

async function runOnThreads(tasks: readonly Required<Task>[], workers: number, signal: AbortSignal): Promise<void> {
  if (tasks.length === 0) return;
  const count = Math.min(workers, tasks.length);
  const stopped = once(signal, 'abort');
  const threads = await startThreads(count);
  const waiting = tasks.values();
  const feed = async (): Promise<void> => {
    for (const task of waiting) {
      if (signal.aborted) return;
      await attempt(task, () => threads.run(task.job));
    }
  };
  try {
    // Two jobs for each thread keep it busy, and a huge plan out of the pool's queue.
    await Promise.race([stopped, Promise.all(Array.from({ length: 2 * count }, feed))]);
  } finally {
    await threads.close();
  }
}

async function runInProcess(tasks: readonly Task[], signal: AbortSignal): Promise<void> {
  for (const task of tasks) {
    // Short runs never pause by themselves, and the threads and the signal need to be heard.
    await nextTurn();
    signal.throwIfAborted();
    const { problem, settings, measures } = task.pairing;
    await attempt(task, () => measureRun(problem, { ...settings, seed: task.seed }, measures, signal));
  }
}

async function attempt({ pairing, seed, finish }: Task, run: () => Promise<Outcome>): Promise<void> {
  const outcome = await run().catch((cause: unknown) => {
    throw new Error(`${pairing.title}, seed ${seed}: ${messageOf(cause)}`, { cause });
  });
  finish(outcome);
}
