// A job is one run as plain data, so that it can be done anywhere that has this package.
import { findAlgorithm } from '../algorithms/registry';
import { benchmark } from '../problems/benchmark';
import type { Setup } from './key';
import { measureRun, type Measures, type Outcome } from './measure';
import type { Pairing } from './plan';

export interface Job {
  readonly setup: Setup;
  readonly seed: number;
  readonly measures: Measures;
}

/** The pairing must have a setup: no other thread could rebuild the caller's own code. */
export function describeJob({ setup, measures }: Pairing, seed: number): Job {
  return { setup: setup!, seed, measures };
}

export function runJob({ setup, seed, measures }: Job): Promise<Outcome> {
  const { algorithm, problem, objectives, variables, populationSize, budget, options } = setup;
  const settings = { algorithm: findAlgorithm(algorithm), seed, populationSize, budget, options, notes: [] };
  return measureRun(benchmark(problem, { objectives, variables }), settings, measures);
}
