import type { Matrix } from '../core/matrix';
import { kernel } from './kernel';
import type { Metric, Nearest } from './kernel/kernel';

/** For each row of `from`, the nearest row of `to`. With no rows in `to`, every distance is Infinity. */
export function nearest(from: Matrix, to: Matrix, metric: Metric = 'euclidean'): Nearest {
  if (to.rows > 0) return kernel.nearest(from, to, metric);
  return { indices: new Int32Array(from.rows).fill(-1), distances: new Float64Array(from.rows).fill(Infinity) };
}
