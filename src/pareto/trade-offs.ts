// α-dominance (Ikeda, Kita and Kobayashi, 2001). A point that buys a tiny gain in one objective with a huge loss in
// another is never dominated, yet it is far from the front, and it stretches every scale that is taken from the set.
import { range } from '../core/math';
import { type Extent, extent, Matrix } from '../core/matrix';
import { floats } from '../core/pool';
import { rescale } from './scale';
import { rank } from './sort';

/** A scale comes from this share of the points, so that the few far ones do not set it. */
const BULK = 0.9;
/** Where the bulk has next to no range, this share of the whole range stands in. */
const LEAST_SHARE = 0.02;

/** The distinct rows that stay non-dominated when each objective, in units of `scale`, gains α times the sum of all. */
export function fairTrades(points: Matrix, alpha: number, scale: Extent = bulkExtent(points)): number[] {
  const { rows, columns, data } = rescale(points, scale);
  for (let start = 0; start < data.length; start += columns) {
    let sum = 0;
    for (let m = 0; m < columns; m++) sum += data[start + m];
    for (let m = 0; m < columns; m++) data[start + m] += alpha * sum;
  }
  return distinctFront(new Matrix(rows, columns, data));
}

/** The non-dominated rows, without repeats. */
export function distinctFront(points: Matrix): number[] {
  const { fronts, repeats } = rank(points);
  return range(points.rows).filter((i) => fronts[i] === 1 && repeats[i] === 0);
}

/** From each objective's smallest value up to where most of the points end. */
export function bulkExtent(points: Matrix): Extent {
  const { min, max } = extent(points);
  const beyond = points.rows - Math.floor(BULK * points.rows);
  for (let m = 0; m < points.columns; m++) {
    max[m] = Math.max(kthLargest(points, m, beyond), min[m] + LEAST_SHARE * (max[m] - min[m]));
  }
  return { min, max };
}

/** Few values enter the k largest, so keeping those in order is quicker than a sort. */
function kthLargest({ columns, data }: Matrix, column: number, k: number): number {
  const largest = floats(k).fill(-Infinity);
  for (let at = column; at < data.length; at += columns) {
    if (data[at] <= largest[0]) continue;
    let place = 0;
    for (; place + 1 < k && largest[place + 1] < data[at]; place++) largest[place] = largest[place + 1];
    largest[place] = data[at];
  }
  return largest[0];
}
