import type { Executor } from '../execute/tasks';
import type { QueueOptions } from './submit';

/** The queue's libraries are slow to load, so they wait until a run is sent. A job holds no code, so cells use threads. */
export function onQueue(queue: QueueOptions, threads: Executor, say: (message: string) => void): Executor {
  return {
    takes: (pairing) => pairing.isQueueable || threads.takes(pairing),
    async run(tasks, halt, local) {
      const [queued, threaded] = [true, false].map((is) => tasks.filter(({ pairing }) => pairing.isQueueable === is));
      const titles = [...new Set([...threaded, ...local].map(({ pairing }) => pairing.title))].join('; ');
      if (titles) say(`These run here: ${titles}. Workers need your code in a module, and a revision with a command.`);
      const submitAll = async (): Promise<void> => (await import('./submit.js')).submit(queued, queue, halt);
      const work = [threads.run(threaded, halt, []), ...(queued.length > 0 ? [submitAll()] : [])];
      await Promise.all(work.map((each) => each.catch((error: unknown) => halt.abort(error))));
    },
  };
}
