import type { Command } from 'commander';
import { unsaid } from '../display/progress';
import type { Study } from '../study/types';
import { parseNumber } from './arguments';
import { untilStopped } from './signals';

interface Flags {
  readonly out: string;
  readonly from?: string[];
  readonly workers?: number;
  readonly shard?: string;
  readonly redis?: string;
}

const MOST_ERRORS_SHOWN = 20;

export function addStudyCommand(program: Command): void {
  program
    .command('study')
    .description("run a plan's algorithms, problems and seeds, computing only what is not yet stored")
    .argument('<plan>', 'a JSON file, which may be the plan.json of a study')
    .requiredOption('--out <dir>', 'the folder for the store, plan.json and runs.csv')
    .option('--from <dirs...>', 'folders of other studies, which are only read')
    .option('--workers <count>', 'the number of threads (default: one for each core)', parseNumber)
    .option('--shard <part>', 'do one part of the runs, such as 2/8, for `mopso merge` to join')
    .option(
      '--redis <url>',
      'have each `mopso worker` on this Redis do the runs; env:NAME reads the URL from a variable',
    )
    .action(study);
}

async function study(file: string, { out: dir, ...options }: Flags): Promise<void> {
  const { readPlan } = await import('../study/plan/file.js');
  const { runStudy } = await import('../study/run-study.js');
  const plan = readPlan(file);
  const farewell = `Stopped. The finished runs are stored in ${dir}, and the same command goes on from them.`;
  await summarise(await untilStopped(farewell, (signal) => runStudy(plan, { ...options, dir, signal })), dir);
}

async function summarise({ counts, notes, errors }: Study, dir: string): Promise<void> {
  const { describeError } = await import('../study/assemble.js');
  for (const line of [...unsaid(notes), ...errors.slice(0, MOST_ERRORS_SHOWN).map(describeError)]) console.error(line);
  const failed = errors.length > 0 ? `, ${errors.length} failed` : '';
  console.error(`Runs in ${dir}: ${counts.computed} computed, ${counts.read} read${failed}`);
  if (errors.length > 0) process.exitCode = 1;
}
