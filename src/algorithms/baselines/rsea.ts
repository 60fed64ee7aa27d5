// He, Tian, Jin, Zhang and Pan, "A radial space division based evolutionary algorithm for many-objective optimization",
// Applied Soft Computing 61, 2017.
import type { Algorithm, DrivenRun, Run, Search } from '../../core/algorithm';
import { argMin, range, square, times } from '../../core/math';
import { type Extent, extent, type Matrix } from '../../core/matrix';
import { integers } from '../../core/pool';
import type { Population } from '../../core/population';
import { type Breeding, breedPool } from '../../operators/breeding';
import { randomPoints } from '../../operators/sampling';
import { tournament } from '../../operators/tournament';
import { norms } from '../../pareto/directions';
import { nearest } from '../../pareto/nearest';
import { nonDominated } from '../../pareto/non-dominated';
import { isFlat, rescale } from '../../pareto/scale';
import { allFeasible } from '../../pareto/sort';
import { feasibleFirst, IdealPoint, inOrder, splitAtCriticalFront } from '../../pareto/survival';
import { baseline } from './baseline';
import { radialGrid } from './radial-grid';
import { BREEDING } from './settings';

export const rsea: Algorithm = baseline({
  name: 'RSEA',
  summary: 'Genetic algorithm on a grid over a radial projection (He et al., 2017)',
  revision: 1,
  settings: BREEDING,
  search,
});

function* search(run: DrivenRun, settings: Breeding): Search {
  const { populationSize } = run;
  const ideal = new IdealPoint(run.objectiveCount);
  let population = yield* run.evaluate(randomPoints(populationSize, run));
  while (true) {
    run.report({ archive: population });
    ideal.lowerBy(population);
    const { objectives, violations } = population;
    const bounds = { min: ideal.values, max: extent(objectives.select(nonDominated(objectives, violations))).max };
    const scale = isFlat(bounds) ? undefined : bounds;
    const all = population.concat(
      yield* run.evaluate(breedPool(population, matingPool(population, scale, run), run, settings)),
    );
    population = all.select(feasibleFirst(all, populationSize, (feasible) => survive(feasible, scale, run)));
  }
}

/** Sparse cells first, and within a cell the better converged. */
function matingPool({ objectives, violations, length }: Population, scale: Extent | undefined, run: Run): number[] {
  const { random } = run;
  const places = 2 * Math.ceil(run.populationSize / 2);
  if (!allFeasible(violations))
    return times(places, () => tournament(length, (a, b) => violations[a] < violations[b], random));
  if (!scale) return times(places, () => random.index(length));
  const scaled = rescale(objectives, scale);
  const lengths = norms(scaled);
  const { cells } = radialGrid(scaled, Math.ceil(Math.sqrt(length)));
  return times(places, () => {
    const cell = cells[tournament(cells.length, (a, b) => cells[a].length < cells[b].length, random)];
    const [first, second] = [random.pick(cell), random.pick(cell)];
    return lengths[second] < lengths[first] ? second : first;
  });
}

function survive(objectives: Matrix, scale: Extent | undefined, run: Run): number[] {
  const { better, critical } = splitAtCriticalFront(objectives, run.populationSize);
  const rows = inOrder([...better, ...critical], objectives.rows);
  const points = scale ? rescale(objectives.select(rows), scale) : objectives.select(rows);
  const lengths = norms(points);
  const nearAxes = range(points.columns).map((m) =>
    argMin(points.rows, (i) => square(lengths[i]) - square(points.get(i, m))),
  );
  const isBetter = new Set(better);
  const start = inOrder([...range(rows.length).filter((i) => isBetter.has(rows[i])), ...nearAxes], rows.length);
  return inOrder(spread(points, lengths, start, run), rows.length).map((i) => rows[i]);
}

/** Adds to `start`, from the emptiest cells, the points that best trade convergence for distance to those chosen. */
function spread(points: Matrix, lengths: Float64Array, start: readonly number[], run: Run): number[] {
  const { projected, cells } = radialGrid(points, Math.ceil(Math.sqrt(run.populationSize)));
  const weight = (points.columns * (1 - square(run.progress))) / (Math.max(...lengths) || 1);
  const chosen = [...start];
  const isChosen = new Set(start);
  const counts = cells.map((cell) => cell.filter((i) => isChosen.has(i)).length);
  const cellOf = integers(points.rows);
  cells.forEach((cell, index) => cell.forEach((i) => (cellOf[i] = index)));
  const waiting = range(points.rows).filter((i) => !isChosen.has(i));

  for (let count = 0; chosen.length < run.populationSize; count++) {
    const open = waiting.filter((i) => counts[cellOf[i]] === count);
    const gaps = nearest(projected.select(open), projected.select(chosen)).distances;
    let best = open[argMin(open.length, (place) => weight * lengths[open[place]] - gaps[place])];
    // Each choice closes its cell and shortens some gaps. One pass does both, and finds the next choice.
    for (let size = open.length; size > 0 && chosen.length < run.populationSize;) {
      const [cell, x, y] = [cellOf[best], projected.get(best, 0), projected.get(best, 1)];
      chosen.push(best);
      counts[cell]++;
      waiting.splice(waiting.indexOf(best), 1);
      let left = 0;
      let lowest = Infinity;
      for (let place = 0; place < size; place++) {
        const i = open[place];
        if (cellOf[i] === cell) continue;
        const gap = Math.sqrt(square(projected.data[2 * i] - x) + square(projected.data[2 * i + 1] - y));
        open[left] = i;
        gaps[left] = gap < gaps[place] ? gap : gaps[place];
        const cost = weight * lengths[i] - gaps[left++];
        if (left > 1 && cost >= lowest) continue;
        best = i;
        lowest = cost;
      }
      size = left;
    }
  }
  return chosen;
}
