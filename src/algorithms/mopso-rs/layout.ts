import { range } from '../../core/math';
import { extent, type Matrix } from '../../core/matrix';
import { objectivesOf, positionsOf, type Solution, violationsOf } from '../../core/population';
import { type DistanceTable, distanceTable } from '../../pareto/distance-table';
import { rescale } from '../../pareto/scale';
import { rank } from '../../pareto/sort';
import type { SwarmRun } from './parts';

/** A set of solutions sorted into fronts, with the distances that equations (1) to (4) read. */
export interface Layout {
  /** Front by front. Failed solutions have no place in it. */
  readonly members: readonly Solution[];
  /** Front F is the members from `starts[F − 1]` up to `starts[F]`. */
  readonly starts: readonly number[];
  /** The members' objectives, scaled if the run scales them. */
  readonly objectives: Matrix;
  readonly outlierDistances: DistanceTable;
  readonly densityDistances: DistanceTable;
}

export function sortIntoFronts(solutions: readonly Solution[], run: SwarmRun, dropsDuplicates = false): Solution[][] {
  const violations = violationsOf(solutions);
  const { fronts, repeats } = rank(objectivesOf(solutions, run.objectiveCount), violations);
  const sorted: Solution[][] = [];
  for (let i = 0; i < solutions.length; i++) {
    if (violations[i] === Infinity || (dropsDuplicates && repeats[i] === 1)) continue;
    while (sorted.length < fronts[i]) sorted.push([]);
    sorted[fronts[i] - 1].push(solutions[i]);
  }
  return sorted;
}

export function layOut(fronts: readonly (readonly Solution[])[], run: SwarmRun): Layout {
  const { distance, distanceSpace, scaling } = run.options;
  const members = ([] as Solution[]).concat(...fronts);
  const starts = [0];
  for (const front of fronts) starts.push(starts[starts.length - 1] + front.length);

  const hasManyObjectives = run.objectiveCount > 3;
  const raw = objectivesOf(members, run.objectiveCount);
  const isScaled = scaling === 'front' || (scaling === 'auto' && (hasManyObjectives || !run.likeUnits));
  const objectives = isScaled ? scaleByFirstFront(raw, fronts[0]?.length ?? 0) : raw;

  if (distanceSpace === 'variables') {
    const positions = positionsOf(members, run.lower.length);
    const table = distanceTable(rescale(positions, { min: run.lower, max: run.upper }));
    return { members, starts, objectives, outlierDistances: table, densityDistances: table };
  }
  // Section 3.1: with many objectives, the density uses the shifted distance.
  const isShifted = distance === 'auto' ? hasManyObjectives : distance !== 'euclidean';
  const densityDistances = distanceTable(objectives, isShifted ? 'shifted' : 'euclidean');
  const outlierDistances = distance === 'shifted-density' ? distanceTable(objectives) : densityDistances;
  return { members, starts, objectives, outlierDistances, densityDistances };
}

function scaleByFirstFront(objectives: Matrix, firstFrontSize: number): Matrix {
  const { min, max } = extent(objectives, firstFrontSize);
  const flat = range(objectives.columns).filter((m) => min[m] === max[m]);
  // Where the first front has no range, the whole set's stands in, so that units still do not matter.
  if (flat.length > 0) {
    const whole = extent(objectives);
    for (const m of flat) max[m] = min[m] + (whole.max[m] - whole.min[m]);
  }
  return rescale(objectives, { min, max });
}
