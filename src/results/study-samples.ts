// A study as results to compare, with what its plan says about them.
import { z } from 'zod';
import { InputError, quote } from '../core/errors';
import { extentOf } from '../statistics/summary';
import { describeFailures } from '../study/assemble';
import type { Study, StudyRun } from '../study/types';
import { indicatorKey, indicatorOn } from './conventions';
import { isStudy } from './inputs';
import { gather, problemKey, problemTitle, type Results } from './samples';
import { isResultTable, tableResults } from './table-samples';
import type { ResultTable } from './types';
import { counted, listed, span } from './words';

export const indicatorOption = z.string().optional();

/** The options of whatever tests algorithms against a control. */
export const contrastOptions = z.strictObject({
  indicator: indicatorOption,
  against: z.string().optional(),
  alpha: z.number().gt(0).lt(1).default(0.05),
});

export function studyResults(study: Study | ResultTable, indicatorName?: string): Results {
  if (isResultTable(study)) return tableResults(study, indicatorName, remarksOn);
  if (!isStudy(study)) {
    throw new InputError(
      `study must be what runStudy or openStudy gives, or readResults, awaited, got ${quote(study)}`,
    );
  }
  const key = indicatorKey(indicatorName ?? 'igd');
  const runs = study.runs.filter((run) => typeof run[key] === 'number' && !Number.isNaN(run[key]));
  if (study.runs.length === 0) throw new InputError('the study has no finished run');
  const observations = runs.map(({ algorithm, problem, objectives, seed, [key]: value }) => {
    return { algorithm, problem, objectives, run: seed, value: value! };
  });
  const grid = gather(observations, {
    algorithms: study.plan.algorithms.map(({ label }) => label),
    problems: study.plan.problems.map(({ label, objectives }) => ({ problem: label, objectives })),
  });
  const indicator = indicatorOn(key, grid.problems, study.pairings);
  if (runs.length === 0) {
    const hint = key === 'igd' ? '' : `: put ${key}: true in the plan, and run it again`;
    throw new InputError(`no run of the study has ${indicator.name}${hint}`);
  }
  const caveats = [
    ...gaps(study, { indicator, ...grid }),
    ...infeasibility(runs),
    ...describeFailures(runs),
    ...(key === 'hv' ? estimates(runs) : []),
  ];
  return { indicator, ...grid, remarks: [budgets(study, runs), ...caveats] };
}

/** A study whose fronts were scored again may lack the indicator itself, and every study has IGD. */
function remarksOn(study: Study, indicatorName: string): string[] {
  const key = indicatorKey(indicatorName);
  return studyResults(study, study.runs.some((run) => typeof run[key] === 'number') ? key : 'igd').remarks;
}

/** Algorithms with one budget are named together. Iterations differ in cost, so their evaluations are told too. */
function budgets({ pairings }: Study, runs: readonly StudyRun[]): string {
  const planned = new Map(pairings.map((each) => [`${problemKey(each)}\n${each.algorithm}`, each.budget]));
  const spent = new Map<string, { iterations: number[]; evaluations: number[] }>();
  for (const run of runs) {
    if (!spent.has(run.algorithm)) spent.set(run.algorithm, { iterations: [], evaluations: [] });
    const { iterations, evaluations } = spent.get(run.algorithm)!;
    const budget = planned.get(`${problemKey(run)}\n${run.algorithm}`);
    if (budget?.unit === 'iterations') iterations.push(budget.amount);
    evaluations.push(run.evaluations);
  }
  const groups = new Map<string, string[]>();
  for (const [label, { iterations, evaluations }] of spent) {
    const cost = counted(evaluations, 'evaluation');
    const budget = iterations.length < evaluations.length ? cost : `${counted(iterations, 'iteration')} (${cost})`;
    groups.set(budget, [...(groups.get(budget) ?? []), label]);
  }
  const parts = [...groups].map(([budget, labels]) => budget + (groups.size > 1 ? ` for ${labels.join(', ')}` : ''));
  return `Budget of a run: ${parts.join('; ')}.`;
}

function gaps({ plan }: Study, { indicator, algorithms, problems }: Omit<Results, 'remarks'>): string[] {
  const shown = new Set(problems.map(problemKey));
  const absent = [
    ...plan.algorithms.map(({ label }) => label).filter((label) => !algorithms.includes(label)),
    ...plan.problems
      .map(({ label, objectives }) => ({ problem: label, objectives }))
      .filter((name) => !shown.has(problemKey(name)))
      .map(problemTitle),
  ];
  const short = problems.flatMap((row) =>
    row.samples.flatMap(({ size }, i) =>
      size < plan.runs ? [`${algorithms[i]} on ${problemTitle(row)} has ${size}`] : [],
    ),
  );
  return [
    ...(short.length > 0 ? [`Runs are missing: of the ${span([plan.runs])} planned, ${listed(short)}.`] : []),
    ...(absent.length > 0 ? [`Left out, having no ${indicator.name}: ${listed(absent)}.`] : []),
  ];
}

function infeasibility(runs: readonly StudyRun[]): string[] {
  const empty = runs.filter(({ leastViolation }) => leastViolation !== undefined);
  if (empty.length === 0) return [];
  const where = listed([...new Set(empty.map((run) => `${run.algorithm} on ${problemTitle(run)}`))]);
  return [
    `Nothing was feasible in ${counted([empty.length], 'run')}, of ${where}: such a run has an infinite IGD and an HV of 0.`,
  ];
}

function estimates(runs: readonly StudyRun[]): string[] {
  const estimated = runs.filter(({ hvEstimate }) => hvEstimate);
  if (estimated.length === 0) return [];
  const [, worst] = extentOf(estimated.map(({ hvEstimate }) => hvEstimate!.standardError));
  const where = listed([...new Set(estimated.map(problemTitle))]);
  return [
    `HV is a Monte Carlo estimate in ${counted([estimated.length], 'run')}, on ${where}, ` +
      `with a standard error of at most ${worst.toExponential(1)}.`,
  ];
}
