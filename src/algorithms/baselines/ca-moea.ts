// Hua, Jin and Hao, "A clustering-based adaptive evolutionary algorithm for multiobjective optimization with irregular
// Pareto fronts", IEEE Trans. Cybern. 49(7), 2019.
import type { Algorithm, DrivenRun, Run, Search } from '../../core/algorithm';
import { argMin, range } from '../../core/math';
import { extent, type Matrix } from '../../core/matrix';
import type { Random } from '../../core/random';
import { type Breeding, breedPool } from '../../operators/breeding';
import { randomPoints } from '../../operators/sampling';
import { wardCentroids } from '../../pareto/clusters';
import { nearest } from '../../pareto/nearest';
import { rescale } from '../../pareto/scale';
import { lexicographic, rank } from '../../pareto/sort';
import { feasibleFirst, inOrder, splitAtCriticalFront } from '../../pareto/survival';
import { baseline } from './baseline';
import { BREEDING } from './settings';

const CROWDED_NICHE = 3;

export const caMoea: Algorithm = baseline({
  name: 'CA-MOEA',
  summary: 'Genetic algorithm whose reference points are cluster centres (Hua, Jin and Hao, 2019)',
  revision: 1,
  settings: BREEDING,
  search,
});

function* search(run: DrivenRun, settings: Breeding): Search {
  const { populationSize, random } = run;
  let population = yield* run.evaluate(randomPoints(populationSize, run));
  while (true) {
    run.report({ archive: population });
    const all = population.concat(
      yield* run.evaluate(breedPool(population, random.permutation(populationSize), run, settings)),
    );
    population = all.select(feasibleFirst(all, populationSize, (objectives) => survive(objectives, run)));
  }
}

function survive(objectives: Matrix, { populationSize, random }: Run): number[] {
  const { better, critical } = splitAtCriticalFront(objectives, populationSize);
  const places = populationSize - better.length;
  if (critical.length === places) return inOrder([...better, ...critical], objectives.rows);
  const front = objectives.select(critical);
  const scaled = rescale(front, extent(front));
  return [...better, ...fillNiches(scaled, referencePoints(scaled, places), random).map((i) => critical[i])];
}

/** Cluster centres, then the front's boundary points. */
function referencePoints(front: Matrix, count: number): Matrix {
  const extremes = range(front.columns).flatMap((m) =>
    [1, -1].map((sign) => argMin(front.rows, (i) => sign * front.get(i, m))),
  );
  const sorted = lexicographic(front.select(extremes));
  const { repeats } = rank(sorted);
  const boundary = sorted.select(range(sorted.rows).filter((i) => repeats[i] === 0));
  if (count <= boundary.rows) return boundary.slice(0, count);
  return lexicographic(wardCentroids(front, count - boundary.rows)).concat(boundary);
}

/** The member nearest to each reference point. Places of empty niches go at random, to crowded niches first. */
function fillNiches(front: Matrix, references: Matrix, random: Random): number[] {
  const { indices: niches, distances } = nearest(front, references);
  const sizes = new Array<number>(references.rows).fill(0);
  const nearestIn = new Array<number>(references.rows).fill(-1);
  for (let i = 0; i < front.rows; i++) {
    if (sizes[niches[i]]++ === 0 || distances[i] < distances[nearestIn[niches[i]]]) nearestIn[niches[i]] = i;
  }
  const wins = (i: number): boolean => nearestIn[niches[i]] === i;
  const isCrowded = (i: number): boolean => sizes[niches[i]] > CROWDED_NICHE;
  const others = random.permutation(front.rows).filter((i) => !wins(i));
  const queue = [
    ...range(front.rows).filter(wins),
    ...others.filter(isCrowded),
    ...others.filter((i) => !isCrowded(i)),
  ];
  return queue.slice(0, references.rows);
}
