// A job is one run as plain data, so that it can be done anywhere that has this package.
import { ALGORITHMS, findAlgorithm } from '../algorithms/registry';
import { benchmark, type BenchmarkSpec, benchmarkSpec } from '../problems/benchmark';
import type { RunSettings } from '../run/settings';
import { measureRun, type Measures, type Outcome } from './measure';
import type { Pairing } from './plan';

export interface Job {
  readonly problem: BenchmarkSpec;
  readonly algorithm: string;
  readonly settings: Omit<RunSettings, 'algorithm'>;
  readonly measures: Measures;
}

/** Undefined where the problem or the algorithm is the caller's own code, which no other thread could rebuild. */
export function describeJob(pairing: Pairing, seed: number): Job | undefined {
  const problem = benchmarkSpec(pairing.problem);
  const { algorithm, ...settings } = pairing.settings;
  if (!problem || !ALGORITHMS.includes(algorithm)) return undefined;
  return { problem, algorithm: algorithm.name, settings: { ...settings, seed }, measures: pairing.measures };
}

export function runJob({ problem: { problem, ...size }, algorithm, settings, measures }: Job): Promise<Outcome> {
  return measureRun(benchmark(problem, size), { ...settings, algorithm: findAlgorithm(algorithm) }, measures);
}
