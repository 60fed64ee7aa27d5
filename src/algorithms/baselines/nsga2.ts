// Deb, Pratap, Agarwal and Meyarivan, "A fast and elitist multiobjective genetic algorithm: NSGA-II",
// IEEE TEVC 6(2), 2002.
import type { Algorithm, DrivenRun, Search } from '../../core/algorithm';
import { times } from '../../core/math';
import type { Population } from '../../core/population';
import { type Breeding, breedPool } from '../../operators/breeding';
import { randomPoints } from '../../operators/sampling';
import { tournament } from '../../operators/tournament';
import { crowdedBest } from '../../pareto/crowding';
import { inOrder } from '../../pareto/survival';
import { baseline } from './baseline';
import { BREEDING } from './settings';

export const nsga2: Algorithm = baseline({
  name: 'NSGA-II',
  summary: 'Genetic algorithm with dominance sorting and crowding distance (Deb et al., 2002)',
  revision: 1,
  settings: BREEDING,
  search,
});

function* search(run: DrivenRun, settings: Breeding): Search {
  const { populationSize, random } = run;
  let candidates: Population = yield* run.evaluate(randomPoints(populationSize, run));
  while (true) {
    const { best, fronts, crowding } = crowdedBest(candidates, populationSize);
    const kept = inOrder(best, candidates.length);
    const population = candidates.select(kept);
    run.report({ archive: population });

    const isBetter = (a: number, b: number): boolean =>
      fronts[kept[a]] === fronts[kept[b]] ? crowding[kept[a]] > crowding[kept[b]] : fronts[kept[a]] < fronts[kept[b]];
    const pool = times(populationSize, () => tournament(populationSize, isBetter, random));
    candidates = population.concat(yield* run.evaluate(breedPool(population, pool, run, settings)));
  }
}
