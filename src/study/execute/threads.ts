import { join } from 'node:path';
import type { Bundle } from '../../external/module-bundle';
import type { Outcome } from '../store/outcome';
import type { Job } from './job';

// By way of the package's root, so that the path holds from src/ too.
const WORKER = join(__dirname, '../../../dist/study/execute/worker.js');

export interface Threads {
  run(job: Job): Promise<Outcome>;
  /** Ends the threads at once, even in mid-run. */
  close(): Promise<void>;
}

export async function startThreads(count: number, bundles: readonly Bundle[]): Promise<Threads> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina<Job, Outcome>({
    filename: WORKER,
    workerData: bundles,
    minThreads: count,
    maxThreads: count,
    // Threads would inherit flags that are meant for the caller's script alone, such as --input-type.
    execArgv: [],
    // Otherwise a job that finds all threads busy goes to the back of the queue, and a long one may start last.
    stricterFIFO: true,
  });
  // A thread that dies in mid-run rejects that run. One that dies idle fails the next, and must not end the process.
  let failure: unknown;
  pool.on('error', (error) => (failure = error));
  return {
    run: (job) => (failure ? Promise.reject(failure) : pool.run(job)),
    close: () => pool.destroy(),
  };
}
