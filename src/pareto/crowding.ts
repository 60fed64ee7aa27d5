import { argMin } from '../core/math';
import type { Matrix } from '../core/matrix';
import { floats } from '../core/pool';
import type { Population } from '../core/population';
import { nonDominated } from './non-dominated';
import { ascending, descending, frontNumbers, groupByFront, type Scores } from './sort';

/** The crowding distance (Deb et al., 2002) of each of the given rows, which are one front. */
export function crowdingDistances(objectives: Matrix, front: readonly number[]): Float64Array {
  const distances = floats(front.length);
  const values = floats(front.length);
  const last = front.length - 1;
  for (let m = 0; m < objectives.columns; m++) {
    for (let i = 0; i <= last; i++) values[i] = objectives.get(front[i], m);
    const order = ascending(values);
    const width = values[order[last]] - values[order[0]];
    distances[order[0]] = distances[order[last]] = Infinity;
    if (!(width > 0 && width < Infinity)) continue;
    for (let place = 1; place < last; place++) {
      distances[order[place]] += (values[order[place + 1]] - values[order[place - 1]]) / width;
    }
  }
  return distances;
}

/** Removes the most crowded row and measures again, until `keep` remain (Kukkonen and Deb, 2006). */
export function pruneByCrowding(objectives: Matrix, front: readonly number[], keep: number): number[] {
  const left = [...front];
  while (left.length > keep) {
    const distances = crowdingDistances(objectives, left);
    left.splice(
      argMin(left.length, (i) => distances[i]),
      1,
    );
  }
  return left;
}

/** The non-dominated members, least crowded first and cut to `capacity`, with their distances from before the cut. */
export function crowdingArchive(candidates: Population, capacity: number): { archive: Population; crowding: number[] } {
  const front = nonDominated(candidates.objectives, candidates.violations);
  const distances = crowdingDistances(candidates.objectives, front);
  const kept = descending(distances).slice(0, capacity);
  return { archive: candidates.select(kept.map((i) => front[i])), crowding: kept.map((i) => distances[i]) };
}

/** The `count` best rows by front, then by crowding distance, which is given for every front that they reach. */
export function crowdedBest(
  { objectives, violations }: Scores,
  count: number,
): { best: number[]; fronts: Int32Array; crowding: Float64Array } {
  const fronts = frontNumbers(objectives, violations);
  const crowding = floats(fronts.length);
  const best: number[] = [];
  for (const front of groupByFront(fronts)) {
    if (best.length >= count) break;
    const distances = crowdingDistances(objectives, front);
    for (const i of descending(distances)) {
      crowding[front[i]] = distances[i];
      if (best.length < count) best.push(front[i]);
    }
  }
  return { best, fronts, crowding };
}
