// Deb and Jain, "An evolutionary many-objective optimization algorithm using reference-point-based nondominated sorting
// approach, part I", IEEE TEVC 18(4), 2014.
import { LuDecomposition, Matrix as LinearSystem } from 'ml-matrix';
import type { Algorithm, DrivenRun, Search } from '../../core/algorithm';
import { argMin, range, square, times } from '../../core/math';
import { extent, Matrix } from '../../core/matrix';
import type { Random } from '../../core/random';
import { type Breeding, breedPool } from '../../operators/breeding';
import { randomPoints } from '../../operators/sampling';
import { tournament } from '../../operators/tournament';
import { associate, unitVectors } from '../../pareto/directions';
import { rescale, translate } from '../../pareto/scale';
import { feasibleFirst, IdealPoint, inOrder, splitAtCriticalFront } from '../../pareto/survival';
import { uniformWeights, weightCount } from '../../pareto/weights';
import { baseline } from './baseline';
import { BREEDING } from './settings';

const OFF_AXIS_WEIGHT = 1e-6;

export const nsga3: Algorithm = baseline({
  name: 'NSGA-III',
  summary: 'Genetic algorithm with niches on reference directions (Deb and Jain, 2014)',
  revision: 1,
  fitPopulation: weightCount,
  settings: BREEDING,
  search,
});

function* search(run: DrivenRun, settings: Breeding): Search {
  const { populationSize, objectiveCount, random } = run;
  const directions = unitVectors(uniformWeights(populationSize, objectiveCount));
  const ideal = new IdealPoint(objectiveCount);
  let population = yield* run.evaluate(randomPoints(populationSize, run));
  while (true) {
    run.report({ archive: population });
    const { violations } = population;
    const pool = times(populationSize, () =>
      tournament(populationSize, (a, b) => violations[a] < violations[b], random),
    );
    const all = population.concat(yield* run.evaluate(breedPool(population, pool, run, settings)));
    ideal.lowerBy(all);
    population = all.select(
      feasibleFirst(all, populationSize, (objectives) => survive(objectives, directions, ideal, random)),
    );
  }
}

function survive(objectives: Matrix, directions: Matrix, ideal: IdealPoint, random: Random): number[] {
  const { better, critical } = splitAtCriticalFront(objectives, directions.rows);
  const rows = [...better, ...critical];
  const shifted = translate(objectives.select(rows), ideal.values);
  const max = intercepts(shifted);
  // A negative intercept puts points behind the origin, where a direction's line runs on.
  const lines = max.some((value) => value < 0) ? directions.concat(opposite(directions)) : directions;
  const { niches, cosines, lengths } = associate(rescale(shifted, { min: max.map(() => 0), max }), lines);

  const counts = new Array<number>(directions.rows).fill(0);
  const waiting = counts.map((): number[] => []);
  rows.forEach((_, i) =>
    i < better.length ? counts[niches[i] % directions.rows]++ : waiting[niches[i] % directions.rows].push(i),
  );
  const offLine = (i: number): number => square(lengths[i]) * (1 - square(cosines[i]));

  const kept = [...better];
  for (let count = 0; kept.length < directions.rows; count++) {
    const emptiest = range(directions.rows).filter((niche) => counts[niche] === count && waiting[niche].length > 0);
    for (const drawn of random.permutation(emptiest.length).slice(0, directions.rows - kept.length)) {
      const members = waiting[emptiest[drawn]];
      const place = count === 0 ? argMin(members.length, (i) => offLine(members[i])) : random.index(members.length);
      kept.push(rows[members.splice(place, 1)[0]]);
      counts[emptiest[drawn]]++;
    }
  }
  return inOrder(kept, objectives.rows);
}

/** Where the plane through the extreme points meets the axes. Negative and huge values stand, as in PlatEMO. */
function intercepts(points: Matrix): Float64Array {
  const extremes = extremePoints(points);
  if (new Set(extremes).size === extremes.length) {
    const system = new LuDecomposition(points.select(extremes).toArrays());
    const normal = system.isSingular() ? [NaN] : system.solve(LinearSystem.ones(extremes.length, 1)).to1DArray();
    if (normal.every(Number.isFinite)) return Float64Array.from(normal, (component) => 1 / component);
  }
  return extent(points).max;
}

/** For each axis, the point with the smallest max_j f_j / e_j, where e is 10⁻⁶ off the axis. */
function extremePoints(points: Matrix): number[] {
  // A point's two largest values give its largest off any one axis.
  const [largest, second] = [new Array<number>(points.rows).fill(0), new Array<number>(points.rows).fill(0)];
  for (let i = 0; i < points.rows; i++) {
    for (let m = 0; m < points.columns; m++) {
      const value = points.get(i, m);
      if (value <= second[i]) continue;
      second[i] = Math.min(largest[i], value);
      largest[i] = Math.max(largest[i], value);
    }
  }
  return range(points.columns).map((axis) =>
    argMin(points.rows, (i) => {
      const along = points.get(i, axis);
      return Math.max(along / (1 + OFF_AXIS_WEIGHT), (along === largest[i] ? second[i] : largest[i]) / OFF_AXIS_WEIGHT);
    }),
  );
}

function opposite({ rows, columns, data }: Matrix): Matrix {
  return new Matrix(
    rows,
    columns,
    data.map((value) => -value),
  );
}
