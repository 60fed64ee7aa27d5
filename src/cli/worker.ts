import type { Command } from 'commander';
import { parseNumber, parsePaths } from './arguments';
import { markDone } from './exit';
import { untilStopped } from './signals';

interface Flags {
  readonly redis: string;
  readonly workers?: number;
}

export function addWorkerCommand(program: Command): void {
  program
    .command('worker')
    .description('do the runs of every study that is given the same Redis, until stopped')
    .argument('[modules...]', 'the files of your own problems and variants that this worker may run', parsePaths)
    .requiredOption('--redis <url>', 'a redis:// or rediss:// URL; env:NAME reads it from a variable')
    .option('--workers <count>', 'the number of runs at once (default: one for each core)', parseNumber)
    .action(worker);
}

async function worker(modules: string[], flags: Flags): Promise<void> {
  const { serve } = await import('../study/queue/serve.js');
  const farewell = 'Stopped. Other workers take over any unfinished runs.';
  await untilStopped(farewell, (signal) => serve(modules, flags, signal));
  console.error(farewell);
  markDone();
  // A module's timers, or a Redis that does not answer, could keep the process alive.
  process.exit(0);
}
