import type { Command } from 'commander';
import { parseNumber, parseSetting } from './arguments';
import { openOutput } from './output';

interface Flags {
  algorithm?: string;
  option?: Record<string, unknown>;
  objectives?: number;
  variables?: number;
  seed?: number;
  population?: number;
  iterations?: number;
  evaluations?: number;
  json?: boolean;
  out?: string;
}

export function addRunCommand(program: Command): void {
  program
    .command('run')
    .description('run one algorithm on one problem, and score its front')
    .argument('<problem>', 'a name from `mopso list`, such as DTLZ2')
    .option('--algorithm <name>', 'a name from `mopso list` (default: MOPSO_RS)')
    .option('--option <name=value>', 'sets an algorithm option, as in thresholds=0.3,0.7; repeatable', parseSetting)
    .option('--objectives <count>', 'the number of objectives (default: 3)', parseNumber)
    .option('--variables <count>', "the number of variables (default: the paper's)", parseNumber)
    .option('--seed <number>', 'fixes the whole run (default: 1)', parseNumber)
    .option('--population <size>', "the population size (default: the paper's)", parseNumber)
    .option('--iterations <count>', 'the budget in iterations (default: 1000)', parseNumber)
    .option('--evaluations <count>', 'the budget in evaluations instead', parseNumber)
    .option('--json', 'give the solutions and scores as JSON')
    .option('--out <file>', 'write to a file: .csv for the solutions, .json, or .txt for the summary')
    .action(run);
}

async function run(name: string, flags: Flags): Promise<void> {
  const { benchmark } = await import('../problems/benchmark.js');
  const { score } = await import('../indicators/score.js');
  const { resolveSettings } = await import('../run/settings.js');
  const { drive } = await import('../run/drive.js');
  const { showProgress } = await import('../study/progress.js');
  const { chooseFormat } = await import('./run-formats.js');

  const { algorithm, option: options, seed, population: populationSize, iterations, evaluations } = flags;
  const problem = benchmark(name, { objectives: flags.objectives, variables: flags.variables });
  const settings = resolveSettings(problem, { algorithm, options, seed, populationSize, iterations, evaluations });
  const format = chooseFormat(flags);
  const write = openOutput(flags.out);

  const { unit, amount: total } = settings.budget;
  const view = await showProgress({ title: `${settings.algorithm.name} on ${problem.name}`, unit });
  const onProgress = (done: number): void => view?.update({ done, total });
  const result = await drive(problem, settings, { onProgress }).finally(() => view?.close());
  for (const note of result.notes) console.error(note);
  write(format({ problem: problem.name, ...result, ...score(problem, result.objectives) }));
}
