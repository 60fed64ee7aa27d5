// Li, Yang and Liu, "Shift-based density estimation for Pareto-based algorithms in many-objective optimization", IEEE
// TEVC 18(3), 2014.
import type { Algorithm, DrivenRun, Search } from '../../core/algorithm';
import { range, times } from '../../core/math';
import { floats } from '../../core/pool';
import type { Population } from '../../core/population';
import { type Breeding, breedPool } from '../../operators/breeding';
import { randomPoints } from '../../operators/sampling';
import { tournament } from '../../operators/tournament';
import { distanceTable } from '../../pareto/distance-table';
import { ascending, dominance, frontNumbers } from '../../pareto/sort';
import { inOrder, unfailedRows } from '../../pareto/survival';
import { baseline } from './baseline';
import { BREEDING } from './settings';

export const spea2Sde: Algorithm = baseline({
  name: 'SPEA2+SDE',
  summary: 'SPEA2 with shift-based density estimation (Li, Yang and Liu, 2014)',
  revision: 1,
  settings: BREEDING,
  search,
});

function* search(run: DrivenRun, settings: Breeding): Search {
  const { populationSize, random } = run;
  let candidates = yield* run.evaluate(randomPoints(populationSize, run));
  while (true) {
    const { population, fitness } = survive(candidates, populationSize);
    run.report({ archive: population });
    const pool = times(populationSize, () => tournament(population.length, (a, b) => fitness[a] < fitness[b], random));
    candidates = population.concat(yield* run.evaluate(breedPool(population, pool, run, settings)));
  }
}

function survive(candidates: Population, count: number): { population: Population; fitness: number[] } {
  const all = candidates.select(unfailedRows(candidates));
  if (all.length === 0) return { population: candidates.select(range(candidates.length).slice(-count)), fitness: [] };
  if (all.length === 1) return { population: all, fitness: [0] };
  const table = distanceTable(all.objectives, 'shifted');
  const { radii } = table.neighbours(Math.floor(Math.sqrt(all.length)), 0, all.length);
  const fitness = dominatorStrengths(all);
  for (let i = 0; i < all.length; i++) fitness[i] += 1 / (radii[i] + 2);
  const best = range(all.length).filter((i) => fitness[i] < 1);
  const kept =
    best.length > count
      ? table.truncate(best, count, 'next-nearest')
      : inOrder(ascending(fitness).slice(0, count), all.length);
  return { population: all.select(kept), fitness: kept.map((i) => fitness[i]) };
}

/** For each member, the sum over those that dominate it of how many they dominate. */
function dominatorStrengths(all: Population): Float64Array {
  const fronts = frontNumbers(all.objectives, all.violations);
  const dominated = range(all.length).filter((i) => fronts[i] > 1);
  const sums = floats(all.length);
  for (let i = 0; i < all.length; i++) {
    const beaten = dominated.filter((j) => fronts[i] < fronts[j] && dominance(all, i, all, j) > 0);
    for (const j of beaten) sums[j] += beaten.length;
  }
  return sums;
}
