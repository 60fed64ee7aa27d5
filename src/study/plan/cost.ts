import type { Pairing } from './resolve';

/**
 * A rough cost of one run, in no unit: each new point is evaluated, and compared with a population in each objective.
 * It depends on the plan alone, so every machine orders runs alike.
 */
export function costOf({ problem, settings: { budget, populationSize } }: Pairing): number {
  const points = budget.unit === 'evaluations' ? budget.amount : (budget.amount + 1) * populationSize;
  return points * (populationSize * problem.objectives.length + problem.variables.length);
}

/** Long runs go first, so that no core idles at the end. Equal ones go seed by seed, so live curves grow together. */
export function longestFirst<T extends { readonly pairing: Pairing; readonly seed: number }>(runs: readonly T[]): T[] {
  return [...runs].sort((a, b) => costOf(b.pairing) - costOf(a.pairing) || a.seed - b.seed);
}
