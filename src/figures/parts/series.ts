// How figures read "one result or several".
import { z } from 'zod';
import { InputError } from '../../core/errors';
import type { Problem } from '../../core/problem';
import { hasApproximateFront } from '../../problems/benchmark';
import type { Result } from '../../run/types';
import type { Study } from '../../study/types';
import type { Row } from './spec';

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

/** The benchmarks' f1, f2, … as a paper prints them. Other names stay as typed. */
export function axisName(name: string): string {
  return /^f\d+$/.test(name) ? name.replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]) : name;
}

export function captioned(title: string | undefined, description: string): string {
  return title ? `${title}: ${description}` : description;
}

/** What a legend calls a problem's reference front. */
export function frontName(problem: Problem | undefined): string {
  return problem && hasApproximateFront(problem) ? 'approximate front' : 'true front';
}

/** A point as a row: `keys`, then its objectives. An objective that is named like a key gets a suffix. */
export function pointRow(keys: Row, names: readonly string[], point: readonly number[]): Row {
  const column = (name: string): string => (Object.hasOwn(keys, name) ? `${name} (objective)` : name);
  return { ...keys, ...Object.fromEntries(names.map((name, axis) => [column(name), point[axis]])) };
}
