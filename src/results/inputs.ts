// Tells apart what tables and figures are given: results, studies and problems.
import { z } from 'zod';
import { InputError } from '../core/errors';
import type { Problem } from '../core/problem';
import type { Result } from '../run/types';
import type { Study } from '../study/types';
import type { ResultTable } from './long-form';
import type { Runs } from './runs';

export function isResult(value: unknown): value is Result {
  const result = value as Partial<Result> | null;
  return Array.isArray(result?.objectives) && Array.isArray(result.objectiveNames);
}

export function refuseStudy(taker: string, value: unknown): void {
  const { runs } = (value ?? {}) as Partial<Study>;
  if (!Array.isArray(runs) || !runs.every((run) => typeof run?.algorithm === 'string' && !isResult(run))) return;
  throw new InputError(
    `${taker} takes a result of optimize, not a study: repeat one of its runs with optimize, by algorithm and seed`,
  );
}

/** Results under their algorithms' names, with the seed where a name repeats. */
export function labelResults(results: readonly Result[]): [string, Result][] {
  const repeats = (name: string): boolean => results.filter(({ algorithm }) => algorithm === name).length > 1;
  return results.map((r) => [repeats(r.algorithm) ? `${r.algorithm}, seed ${r.seed}` : r.algorithm, r]);
}

export function aProblem(): z.ZodType<Problem> {
  const isProblem = (value: unknown): boolean =>
    Array.isArray((value as Problem | null)?.objectives) && !isResult(value);
  return z.custom<Problem>(isProblem, { error: 'must be a problem from benchmark() or defineProblem()' });
}

export function isStudy(value: unknown): value is Study {
  const { runs, pairings, plan } = Object(value);
  return [runs, pairings, plan?.algorithms, plan?.problems].every(Array.isArray);
}

export function isTable(value: unknown): value is Runs | ResultTable {
  const { runs, indicators, sources, remarks } = Object(value);
  return [runs, indicators, sources, remarks].every(Array.isArray);
}
