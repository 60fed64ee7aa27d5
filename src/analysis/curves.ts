// Convergence curves, read from results or from a study, and summarised over the runs.
import { z } from 'zod';
import { check } from '../core/check';
import { InputError, quote } from '../core/errors';
import { isResult, isTable, labelResults } from '../results/inputs';
import type { ResultTable } from '../results/long-form';
import { runsOf, type RunTable } from '../results/run-table';
import type { RunRecord } from '../results/runs';
import { aProblemChoice, onOneProblem, type ProblemChoice } from '../results/select';
import { historyIgd } from '../results/tidy';
import type { Result } from '../run/types';
import { quantile } from '../statistics/summary';
import type { Curve } from '../study/store/outcome';
import type { Study } from '../study/types';

export type CurveSource = Result | Result[] | Record<string, Result> | Study | RunTable | ResultTable;

export interface CurveOptions {
  /** The problem that scores a result's history. For a study of several problems, the one to follow. */
  problem?: ProblemChoice;
  /** What the time is counted in. Default: iterations. */
  x?: Clock;
}

/** IGD as one result or one algorithm's runs go on. */
export interface Convergence {
  label: string;
  runs: number;
  points: Quartiles[];
}

export type Clock = 'iterations' | 'evaluations';

/** The runs that are drawn as one line. */
interface CurveGroup {
  label: string;
  curves: Curve[];
}

export interface Quartiles {
  at: number;
  lower: number;
  median: number;
  upper: number;
}

export const curveOptions = z.strictObject({
  problem: aProblemChoice().optional(),
  x: z.enum(['iterations', 'evaluations']).default('iterations'),
});

const targetOptions = curveOptions.pick({ x: true });

/** The median and quartiles of IGD over time: the numbers of `plotConvergence`. */
export function convergence(runs: CurveSource, options: CurveOptions = {}): Convergence[] {
  const { problem, x } = check(curveOptions, options, 'options');
  return curveGroups(runs, problem).map(({ label, curves }) => ({
    label,
    runs: curves.length,
    points: quartilesOver(curves, x),
  }));
}

/** When IGD first falls to `target`, on a straight line between two measurements. Infinity if it never does. */
export function timeToTarget(curve: Curve, target: number, options: Pick<CurveOptions, 'x'> = {}): number {
  const { x } = check(targetOptions, options, 'options');
  if (!Array.isArray(curve?.igd) || !Array.isArray(curve[x])) {
    throw new InputError(`curve must be a run's curve, which needs keep: { curves: 60 }, got ${quote(curve)}`);
  }
  if (typeof target !== 'number' || Number.isNaN(target))
    throw new InputError(`target must be a number, got ${quote(target)}`);
  const [{ igd }, times] = [curve, curve[x]];
  const i = igd.findIndex((value) => value <= target);
  if (i <= 0) return i === 0 ? times[0] : Infinity;
  const overshoot = (target - igd[i]) / (igd[i - 1] - igd[i]);
  return times[i] - overshoot * (times[i] - times[i - 1]);
}

/** One algorithm's runs on their way to a target. */
export interface Racer {
  label: string;
  target: number;
  /** For each run, `timeToTarget`. */
  times: number[];
  median: number;
}

const raceOptions = curveOptions.extend({ within: z.number().min(0).default(0.5) });

/** How long each algorithm takes to come `within` a share of the best median final IGD. The quickest is first. */
export function race(runs: CurveSource, options: CurveOptions & { within?: number } = {}): Racer[] {
  const { problem, x, within } = check(raceOptions, options, 'options');
  const groups = curveGroups(runs, problem);
  const ends = groups.map(({ curves }) =>
    quantile(
      curves.map(({ igd }) => igd.at(-1)!),
      0.5,
    ),
  );
  const target = (1 + within) * Math.min(...ends);
  const racers = groups.map(({ label, curves }) => {
    const times = curves.map((curve) => timeToTarget(curve, target, { x }));
    return { label, target, times, median: quantile(times, 0.5) };
  });
  return racers.sort((a, b) => a.median - b.median || 0);
}

function curveGroups(source: unknown, problem?: ProblemChoice): CurveGroup[] {
  const runs = runsOnProblem(source, problem);
  if (runs) return studyGroups(runs);
  const results = labelledResults(source, 'plotConvergence');
  return results.map(([label, result]) => ({ label, curves: [historyCurve(result, problem)] }));
}

type KeptRun = Pick<RunRecord, 'algorithm' | 'problem' | 'objectives' | 'curve' | 'log'>;

/** Those of a study or a table. For any other source, nothing. */
export function runsOnProblem(source: unknown, problem?: ProblemChoice): KeptRun[] | undefined {
  if (!Array.isArray((source as Study | null)?.runs)) return undefined;
  return onOneProblem<KeptRun>((isTable(source) ? runsOf(source) : (source as Study)).runs, problem);
}

/** One result, a list of them, or an object whose keys are their labels. */
export function labelledResults(source: unknown, taker: string): [string, Result][] {
  const list = Array.isArray(source) ? source : [source];
  const named = typeof source === 'object' && source !== null ? Object.entries(source) : [];
  const results = list.every(isResult) ? labelResults(list) : named;
  if (results.length > 0 && results.every(([, result]) => isResult(result))) return results;
  throw new InputError(`${taker} takes an awaited result, several results or a study, got ${quote(source)}`);
}

function historyCurve({ history }: Result, problem?: ProblemChoice): Curve {
  if (history.length === 0) throw new InputError('the result has no history: run optimize with { history: 60 }');
  if (typeof problem !== 'object' || 'problem' in problem || !problem.referenceFront) {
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

function studyGroups(chosen: readonly KeptRun[]): CurveGroup[] {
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
function quartilesOver(curves: readonly Curve[], clock: Clock): Quartiles[] {
  const start = Math.max(...curves.map((curve) => curve[clock][0]));
  const end = Math.min(...curves.map((curve) => curve[clock].at(-1)!));
  return curves[0][clock]
    .filter((at) => at >= start && at <= end)
    .map((at) => {
      const values = curves.map((curve) => curve.igd[curve[clock].findLastIndex((time) => time <= at)]);
      return quartilesAt(at, values);
    })
    .filter(({ upper }) => Number.isFinite(upper));
}

export function quartilesAt(at: number, values: readonly number[]): Quartiles {
  return { at, lower: quantile(values, 0.25), median: quantile(values, 0.5), upper: quantile(values, 0.75) };
}
