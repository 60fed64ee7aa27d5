import { power } from '../core/math';
import type { Matrix } from '../core/matrix';
import type { Random } from '../core/random';

export const DISTRIBUTION_INDEX = 20;

/**
 * Simulated binary crossover (Deb and Agrawal, 1995) of each row of `first` with the same row of `second`, as PlatEMO
 * runs it: the spread ignores the bounds. Returns all first children, then all second ones.
 */
export function crossover(first: Matrix, second: Matrix, random: Random, index?: number, probability?: number): Matrix {
  return crossHalves(first.concat(second), random, index, probability);
}

/** The same in place, between the two halves of `points`. Each pair is crossed with the given probability. */
export function crossHalves(
  points: Matrix,
  random: Random,
  index: number = DISTRIBUTION_INDEX,
  probability = 1,
): Matrix {
  const { data: genes, columns } = points;
  const half = genes.length / 2;
  for (let start = 0; start < half; start += columns) {
    if (probability < 1 && !random.chance(probability)) continue;
    for (let at = start; at < start + columns; at++) {
      // Half the variables are copied. The other half are spread, and half of those change sides.
      const fate = random.next();
      if (fate < 0.5) continue;
      const r = random.next();
      const spread = r <= 0.5 ? power(2 * r, 1 / (index + 1)) : power(2 - 2 * r, -1 / (index + 1));
      const middle = (genes[at] + genes[half + at]) / 2;
      const offset = ((fate < 0.75 ? spread : -spread) * (genes[at] - genes[half + at])) / 2;
      genes[at] = middle + offset;
      genes[half + at] = middle - offset;
    }
  }
  return points;
}
