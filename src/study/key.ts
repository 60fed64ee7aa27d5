// A run's key is its setup and its seed. Labels, and what is measured of the run, are no part of it.
import { createHash } from 'node:crypto';
import { ALGORITHMS } from '../algorithms/registry';
import type { Problem } from '../core/problem';
import { type BenchmarkSpec, benchmarkSpec } from '../problems/benchmark';
import type { Budget, RunSettings } from '../run/settings';

/** All that fixes a run but its seed, as plain data. */
export interface Setup extends BenchmarkSpec {
  readonly algorithm: string;
  readonly revision: number;
  readonly populationSize: number;
  readonly budget: Budget;
  readonly options: unknown;
}

/** Undefined where the problem or the algorithm is the caller's own code, which a name does not fix. */
export function setupOf(problem: Problem, settings: RunSettings): Setup | undefined {
  const { algorithm, populationSize, budget, options } = settings;
  const spec = benchmarkSpec(problem);
  if (!spec || !ALGORITHMS.includes(algorithm)) return undefined;
  return { algorithm: algorithm.name, revision: algorithm.revision, ...spec, populationSize, budget, options };
}

/** A name for plain data, which depends on its content and not on the order of its fields. */
export function idOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value, sortFields)).digest('hex').slice(0, 16);
}

function sortFields(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
