// Choosing a table's problems and runs. Every function that takes a problem's name comes here.
import { z } from 'zod';
import { check } from '../core/check';
import { findLabel, InputError } from '../core/errors';
import type { Problem } from '../core/problem';
import { problemKey, type ProblemName } from '../study/plan/types';
import { aProblem } from './inputs';
import { labelInSource } from './join';
import { distinctProblems, has, type RunRecord, type Runs, type RunSource } from './runs';

/** A label in any case and punctuation, a label with a number of objectives, or the problem itself. */
export type ProblemChoice = string | { problem: string; objectives?: number } | Problem;

/** Which runs to keep. A field that is left out keeps all. */
export interface RunSelection {
  algorithms?: readonly string[];
  problems?: readonly ProblemChoice[];
  /** Seeds, numbers or names. */
  runs?: readonly (number | string)[];
}

export function aProblemChoice(): z.ZodType<ProblemChoice> {
  const sized = z.strictObject({ problem: z.string(), objectives: z.int().optional() });
  return z.union([z.string(), aProblem(), sized], { error: 'must be a label, { problem, objectives } or a problem' });
}

const selectionSchema = z.strictObject({
  algorithms: z.array(z.string()).min(1).optional(),
  problems: z.array(aProblemChoice()).min(1).optional(),
  runs: z
    .array(z.union([z.number(), z.string()], 'must be a number or a name'))
    .min(1)
    .optional(),
});

/** Those of `items` that are on a chosen problem. A label alone means all its sizes. */
export function onProblems<T extends ProblemName>(items: readonly T[], choices?: readonly ProblemChoice[]): T[] {
  if (!choices) return [...items];
  const names = distinctProblems(items);
  const chosen = new Set(choices.flatMap((choice) => problemsFor(choice, names)).map(problemKey));
  return items.filter((item) => chosen.has(problemKey(item)));
}

/** The runs on the chosen problem. Runs that are all on one problem need no choice. */
export function onOneProblem<T extends ProblemName>(runs: readonly T[], choice?: ProblemChoice): T[] {
  if (runs.length === 0) throw new InputError('the study has no finished run');
  const chosen = onProblems(runs, choice === undefined ? undefined : [choice]);
  const names = distinctProblems(chosen).map((each) => `${each.problem} (${each.objectives} objectives)`);
  if (names.length === 1) return chosen;
  throw new InputError(`the study has ${names.join(', ')}: choose one with { problem }, by label or benchmark`);
}

function problemsFor(choice: ProblemChoice, names: readonly ProblemName[]): ProblemName[] {
  const given = typeof choice === 'string' ? { problem: choice } : choice;
  const [name, size] = 'problem' in given ? [given.problem, given.objectives] : [given.name, given.objectives.length];
  const label = findLabel('problem', name, [...new Set(names.map(({ problem }) => problem))]);
  const named = names.filter(({ problem }) => problem === label);
  const sized = named.filter(({ objectives }) => size === undefined || (objectives ?? size) === size);
  if (sized.length > 0) return sized;
  const sizes = named.map(({ objectives }) => objectives).join(', ');
  throw new InputError(`the study has ${name} with ${sizes} objectives, got ${size}`);
}

export function selectRuns(table: Runs, selection: RunSelection | ((run: RunRecord) => boolean)): Runs {
  const isTest = typeof selection === 'function';
  const { algorithms, problems, runs: names } = check(selectionSchema, isTest ? {} : selection, 'the selection');
  const known = [...new Set(table.runs.map(({ algorithm }) => algorithm))];
  const labels = algorithms?.map((given) => findLabel('algorithm', given, known));
  const numbers = names && new Set(names);
  const runs = onProblems(table.runs, problems).filter(
    (run) =>
      (labels?.includes(run.algorithm) ?? true) && (numbers?.has(run.run) ?? true) && (!isTest || selection(run)),
  );
  if (runs.length === 0) throw new InputError(`the selection leaves none of the table's ${table.runs.length} runs`);
  const sources = table.sources.flatMap((source) => {
    const own = runs.filter((run) => run.source === source.name);
    return own.length > 0 ? narrowed(source, own, isTest || names !== undefined) : [];
  });
  return { ...table, runs, sources, indicators: table.indicators.filter((each) => runs.some((run) => has(run, each))) };
}

/** What was left out on purpose is not missing. */
function narrowed(source: RunSource, runs: readonly RunRecord[], isByRun: boolean): RunSource {
  const [labels, problems] = [new Set(runs.map(labelInSource)), new Set(runs.map(problemKey))];
  const isKept = (name: ProblemName): boolean => problems.has(problemKey(name));
  const planned = source.planned && {
    algorithms: source.planned.algorithms.filter((label) => labels.has(label)),
    problems: source.planned.problems.filter(isKept),
    runs: isByRun ? 0 : source.planned.runs,
  };
  return { ...source, planned, scorings: source.scorings?.filter(isKept) };
}
