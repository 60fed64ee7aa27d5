// The distances between two sets, which cost at most n·r·M steps for n and r points in M objectives.
import { InputError } from '../core/errors';
import type { Matrix } from '../core/matrix';
import { nearest } from '../pareto/nearest';
import { distancesByTree } from '../pareto/point-tree';

/** A tree pays for itself past this many pairs of points, in up to this many objectives. */
const TREE = { pairs: 200_000_000, objectives: 4 };

/** Of n·r·M, where no tree helps: about a minute's work. */
const MOST_STEPS = 100_000_000_000;

/** The mean, over `from`, of the distance to the nearest row of `to`. */
export function meanDistance(from: Matrix, to: Matrix, metric: 'euclidean' | 'shifted' = 'euclidean'): number {
  if (from.rows === 0 || to.rows === 0) return Infinity;
  const pairs = from.rows * to.rows;
  const isByTree = pairs > TREE.pairs && to.columns <= TREE.objectives;
  if (!isByTree) refuseTooManyPairs(from, to);
  const distances = isByTree ? distancesByTree(from, to, metric) : nearest(from, to, metric).distances;
  let sum = 0;
  for (let i = 0; i < from.rows; i++) sum += distances[i];
  return sum / from.rows;
}

export function refuseTooManyPairs(from: Matrix, to: Matrix): void {
  if (from.rows * to.rows * to.columns <= MOST_STEPS) return;
  throw new InputError(
    `${from.rows} by ${to.rows} points in ${to.columns} objectives are too many distances to take: ` +
      `the product of the three is limited to ${MOST_STEPS}. Score a sample`,
  );
}
