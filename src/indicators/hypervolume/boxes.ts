// A hypervolume is the volume of a union of boxes that share one corner, the reference point. Here that corner is the
// origin, and a box is a row of its side lengths, so that longer is better and every side is positive.
import { range } from '../../core/math';
import { Matrix } from '../../core/matrix';
import { nonDominated } from '../../pareto/non-dominated';

/** The box between the reference point and each point that is better than it in every objective. */
export function boxesOf(points: Matrix, referencePoint: readonly number[]): Matrix {
  const inside = range(points.rows).filter((i) => referencePoint.every((limit, m) => points.get(i, m) < limit));
  // The sweeps for up to three objectives pass over redundant points faster than a filter could.
  const boxes = points.columns <= 3 ? points.select(inside) : distinctBest(points.select(inside));
  const { data, columns } = boxes;
  for (let i = 0; i < data.length; i++) data[i] = referencePoint[i % columns] - data[i];
  return boxes;
}

function distinctBest(points: Matrix): Matrix {
  const best = nonDominated(points, undefined, { isLimited: true });
  const byValue = new Map(best.map((i) => [points.row(i).join(), i]));
  return points.select([...byValue.values()]);
}

/** The volume of the box whose `sides` lengths begin at `start`. */
export function boxVolume(data: Float64Array, start: number, sides: number): number {
  let volume = 1;
  for (let m = 0; m < sides; m++) volume *= data[start + m];
  return volume;
}

const FEW = 32;

/** Fills the start of `order` with the first `count` rows of `boxes`, those with the longest `side` first. */
export function sortBySide(boxes: Matrix, count: number, side: number, order: Int32Array): Int32Array {
  const { data, columns } = boxes;
  if (count > FEW) {
    const lengths = new Float64Array(count).map((_, row) => data[row * columns + side]);
    order.set(range(count).sort((a, b) => lengths[b] - lengths[a]));
    return order;
  }
  // The recursion sorts millions of short lists, for which insertion is several times faster.
  for (let row = 0; row < count; row++) {
    const length = data[row * columns + side];
    let place = row;
    for (; place > 0 && data[order[place - 1] * columns + side] < length; place--) order[place] = order[place - 1];
    order[place] = row;
  }
  return order;
}
