// Convergence curves, read from results or from a study, and summarised over the runs.
import { InputError, quote, unknownName } from '../core/errors';
import type { Problem } from '../core/problem';
import { isResult, labelResults } from '../results/inputs';
import { historyIgd } from '../results/tidy';
import type { Result } from '../run/types';
import { quantile } from '../statistics/summary';
import type { Curve } from '../study/store/outcome';
import type { Study } from '../study/types';

export type Clock = 'iterations' | 'evaluations';

/** The runs that are drawn as one line. */
export interface CurveGroup {
  label: string;
  curves: Curve[];
}

export interface Quartiles {
  at: number;
  lower: number;
  median: number;
  upper: number;
}

export function curveGroups(source: unknown, problem: Problem | string | undefined): CurveGroup[] {
  if (Array.isArray((source as Study | null)?.runs)) return studyGroups(source as Study, problem);
  const list = Array.isArray(source) ? source : [source];
  const named = typeof source === 'object' && source !== null ? Object.entries(source) : [];
  const results = list.every(isResult) ? labelResults(list) : named;
  if (results.length === 0 || !results.every(([, result]) => isResult(result))) {
    throw new InputError(`plotConvergence takes an awaited result, several results or a study, got ${quote(source)}`);
  }
  return results.map(([label, result]) => ({ label, curves: [historyCurve(result, problem)] }));
}

function historyCurve({ history }: Result, problem: Problem | string | undefined): Curve {
  if (history.length === 0) throw new InputError('the result has no history: run optimize with { history: 60 }');
  if (typeof problem !== 'object' || !problem.referenceFront) {
    throw new InputError(
      "IGD needs the true front: pass the result's benchmark, as in plotConvergence(result, { problem })",
    );
  }
  return {
    iterations: history.map(({ iteration }) => iteration),
    evaluations: history.map(({ evaluations }) => evaluations),
    igd: history.map(({ front }) => historyIgd(problem, front)),
  };
}

function studyGroups({ runs }: Study, problem: Problem | string | undefined): CurveGroup[] {
  const name = typeof problem === 'object' ? problem.name : problem;
  const size = typeof problem === 'object' ? problem.objectives.length : undefined;
  const chosen = runs.filter(
    (run) => run.problem === (name ?? run.problem) && run.objectives === (size ?? run.objectives),
  );
  const namesOf = (some: typeof runs): string[] => [
    ...new Set(some.map((r) => `${r.problem} (${r.objectives} objectives)`)),
  ];
  if (chosen.length === 0) throw unknownName('problem', name, [...new Set(runs.map((run) => run.problem))]);
  if (namesOf(chosen).length > 1) {
    throw new InputError(
      `the study has ${namesOf(chosen).join(', ')}: choose one with { problem }, by label or benchmark`,
    );
  }
  if (chosen.some(({ curve }) => !curve)) {
    throw new InputError(
      'the study has no IGD curves: add keep: { curves: 60 } to a plan whose problem has a true front',
    );
  }
  return [...new Set(chosen.map(({ algorithm }) => algorithm))].map((label) => ({
    label,
    curves: chosen.filter(({ algorithm }) => algorithm === label).map(({ curve }) => curve!),
  }));
}

/** At each time that all the runs reached. A run that was not measured just then counts with its latest value. */
export function quartilesOver(curves: readonly Curve[], clock: Clock): Quartiles[] {
  const start = Math.max(...curves.map((curve) => curve[clock][0]));
  const end = Math.min(...curves.map((curve) => curve[clock].at(-1)!));
  return curves[0][clock]
    .filter((at) => at >= start && at <= end)
    .map((at) => {
      const values = curves.map((curve) => curve.igd[curve[clock].findLastIndex((time) => time <= at)]);
      return { at, lower: quantile(values, 0.25), median: quantile(values, 0.5), upper: quantile(values, 0.75) };
    })
    .filter(({ upper }) => Number.isFinite(upper));
}
