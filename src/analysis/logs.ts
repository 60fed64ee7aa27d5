// What runs have logged, summarised over the seeds.
import { InputError, quote, unknownName } from '../core/errors';
import { groupBy } from '../core/math';
import { requireLogs } from '../results/logs';
import type { RunRecord } from '../results/runs';
import type { ProblemChoice } from '../results/select';
import { quantile } from '../statistics/summary';
import { type Clock, labelledResults, type Quartiles, quartilesAt, runsOnProblem } from './curves';

/** One logged name, for one result or one algorithm's runs. */
export interface LogCurve {
  label: string;
  /** `runs` counts the runs that logged the name in that iteration. */
  points: (Quartiles & { runs: number })[];
}

/** By name, a curve for each algorithm that has logged it. With no `names`, all that were logged. */
export function logCurves(
  source: unknown,
  names: readonly string[] | undefined,
  { problem, x }: { problem?: ProblemChoice; x: Clock },
): Map<string, LogCurve[]> {
  const runs = runsOnProblem(source, problem);
  const logs: Pick<RunRecord, 'algorithm' | 'log'>[] =
    runs ?? labelledResults(source, 'plotLog').map(([algorithm, { log }]) => ({ algorithm, log }));
  const known = requireLogs(logs, runs ? 'study' : 'result');
  const stranger = names?.find((name) => !known.includes(name));
  if (stranger !== undefined) throw unknownName('logged name', stranger, known);
  if (names?.length === 0) throw new InputError(`names must hold at least one of ${quote(known)}`);

  const groups = [...groupBy(logs, ({ algorithm }) => algorithm)];
  const curvesOf = (name: string): LogCurve[] =>
    groups.map(([label, own]) => ({ label, points: pointsOf(own, name, x) })).filter(({ points }) => points.length > 0);
  return new Map((names ?? known).map((name) => [name, curvesOf(name)]));
}

/**
 * A value counts only in its own iteration: unlike a front's IGD, it need not hold until the next one. Runs can reach
 * an iteration after different numbers of evaluations, and the point then lies at their median.
 */
function pointsOf(runs: readonly Pick<RunRecord, 'log'>[], name: string, clock: Clock): LogCurve['points'] {
  const rows = runs.flatMap(({ log = [] }) => log).filter((row) => typeof row[name] === 'number' && !isNaN(row[name]));
  return [...groupBy(rows, ({ iteration }) => iteration)]
    .sort(([a], [b]) => a - b)
    .map(([iteration, own]) => {
      const [values, spent] = [name, 'evaluations'].map((field) => own.map((row) => row[field]));
      return { ...quartilesAt(clock === 'iterations' ? iteration : quantile(spent, 0.5), values), runs: own.length };
    });
}
