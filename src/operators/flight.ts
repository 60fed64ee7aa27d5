// What the swarm methods share: the step, and two rules for the personal best.
import { Matrix } from '../core/matrix';
import type { Population } from '../core/population';
import type { Random } from '../core/random';
import { dominance } from '../pareto/sort';

/** x + v for every particle. */
export function advance(positions: Matrix, velocities: Matrix): Matrix {
  const moved = new Matrix(positions.rows, positions.columns);
  for (let at = 0; at < moved.data.length; at++) moved.data[at] = positions.data[at] + velocities.data[at];
  return moved;
}

/** Classic MOPSO's rule: dominance decides, and where it does not, chance. */
export function winsByDominance(
  moved: Population,
  bests: Population,
  i: number,
  random: Random,
  chance = 0.5,
): boolean {
  const verdict = dominance(moved, i, bests, i);
  return verdict > 0 || (verdict === 0 && random.chance(chance));
}

/** NMPSO's and SMPSO's rule: a smaller violation, or among feasible points a gain in any one objective. */
export function winsAnywhere(moved: Population, bests: Population, i: number): boolean {
  if (moved.violations[i] > 0 || bests.violations[i] > 0) return moved.violations[i] < bests.violations[i];
  for (let m = 0; m < moved.objectives.columns; m++) {
    if (moved.objectives.get(i, m) < bests.objectives.get(i, m)) return true;
  }
  return false;
}
