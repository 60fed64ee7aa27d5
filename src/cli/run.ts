import { Console } from 'node:console';
import { constants } from 'node:os';
import type { Command } from 'commander';
import { InputError } from '../core/errors';
import type { Problem } from '../core/problem';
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
  journal?: string;
  concurrency?: number;
  timeout?: number;
  retries?: number;
  json?: boolean;
  out?: string;
}

export function addRunCommand(program: Command): void {
  program
    .command('run')
    .description('run one algorithm on one problem, and score its front')
    .argument('<problem>', 'a name from `mopso list`, such as DTLZ2, or a module, such as ./problem.ts')
    .option('--algorithm <name>', 'a name from `mopso list`, or a module, such as ./variant.ts (default: MOPSO_RS)')
    .option('--option <name=value>', 'sets an algorithm option, as in thresholds=0.3,0.7; repeatable', parseSetting)
    .option('--objectives <count>', 'the number of objectives of DTLZ and WFG (default: 3)', parseNumber)
    .option('--variables <count>', "the number of variables (default: the paper's)", parseNumber)
    .option('--seed <number>', 'fixes the whole run (default: 1)', parseNumber)
    .option('--population <size>', "the population size (default: the paper's)", parseNumber)
    .option('--iterations <count>', 'the budget in iterations (default: 1000)', parseNumber)
    .option('--evaluations <count>', 'the budget in evaluations instead', parseNumber)
    .option('--journal <file>', 'records each evaluation, so that the same command resumes a run that was stopped')
    .option('--concurrency <count>', "evaluations under way at once (default: the problem's, or 1)", parseNumber)
    .option('--timeout <seconds>', "the time limit of an evaluation (default: the problem's, or none)", parseNumber)
    .option('--retries <count>', "further tries of a failed evaluation (default: the problem's, or 0)", parseNumber)
    .option('--json', 'give the solutions and scores as JSON')
    .option('--out <file>', 'write to a file: .csv for solutions, .dat for objectives, .json or .txt')
    .action(run);
}

async function run(name: string, flags: Flags): Promise<void> {
  const { isModulePath, loadModule } = await import('../external/module.js');
  const { resolveSettings } = await import('../run/settings.js');
  const { drive } = await import('../run/loop.js');
  const { showProgress } = await import('../display/progress.js');
  const { chooseFormat } = await import('../tables/run-summary.js');

  // What a user's module logs must not mix with the results.
  globalThis.console = new Console(process.stderr);
  const { algorithm: named, option: options, population: populationSize, journal } = flags;
  const { seed, iterations, evaluations, concurrency, timeout, retries } = flags;
  const format = chooseFormat(flags);
  const { value: problem, fingerprint } = await findProblem(name, flags);
  const algorithm = named && isModulePath(named) ? (await loadModule(named, 'algorithm')).value : named;
  const search = { algorithm, options, seed, populationSize, iterations, evaluations };
  const settings = { ...resolveSettings(problem, { ...search, journal, concurrency, timeout, retries }), fingerprint };
  const write = openOutput(flags.out);

  const { unit, amount: total } = settings.budget;
  const view = await showProgress({ title: `${settings.algorithm.name} on ${problem.name}`, unit });
  const onProgress = (done: number): void => view?.update({ done, total });
  const result = await untilStopped(journal, (signal) =>
    drive(problem, settings, { onProgress, signal }).finally(() => view?.close()),
  );
  const { text, aside } = format(problem, result);
  // The result's further notes tell of failures and infeasibility, as do an aside and a summary on the screen.
  const notes = !aside && (flags.json || flags.out) ? result.notes : settings.notes;
  for (const note of aside ? [...notes, aside] : notes) console.error(note);
  write(text);
}

async function findProblem(
  name: string,
  { objectives, variables }: Flags,
): Promise<{ value: Problem; fingerprint?: string }> {
  const { isModulePath, loadModule } = await import('../external/module.js');
  const { benchmark } = await import('../problems/benchmark.js');
  if (!isModulePath(name)) return { value: benchmark(name, { objectives, variables }) };
  if (objectives !== undefined || variables !== undefined) {
    throw new InputError(
      `--objectives and --variables size a built-in problem: leave them out, as ${name} has its own`,
    );
  }
  return loadModule(name, 'problem');
}

/** Ctrl-C and SIGTERM stop the work in order, and then end the process. A second Ctrl-C ends it at once. */
async function untilStopped<T>(journal: string | undefined, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const stop = new AbortController();
  const onSignal = (name: NodeJS.Signals): void => stop.abort(name);
  process.once('SIGINT', onSignal).once('SIGTERM', onSignal);
  try {
    return await work(stop.signal);
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    console.error(journal ? `Stopped. The same command goes on from ${journal}.` : 'Stopped.');
    // An objective that ignores its signal could keep the process alive.
    process.exit(128 + constants.signals[stop.signal.reason as NodeJS.Signals]);
  } finally {
    process.off('SIGINT', onSignal).off('SIGTERM', onSignal);
  }
}
