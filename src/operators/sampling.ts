import type { Run } from '../core/algorithm';
import { Matrix } from '../core/matrix';

/** Points uniform in the box. Every algorithm draws these first, so runs with one seed start alike. */
export function randomPoints(count: number, { lower, upper, random }: Run): Matrix {
  const points = new Matrix(count, lower.length);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < lower.length; j++) points.set(i, j, random.between(lower[j], upper[j]));
  }
  return points;
}
