// A reference for sets whose true front is unknown. Every objective is minimised here.
import { Matrix } from '../core/matrix';
import { rangeReference, type Reference } from './reference';

/** One scale and one reference, from the distinct non-dominated points of all the sets. Their order does not matter. */
export function pooledReference(sets: readonly Matrix[], objectives: number): Reference {
  const points = sets.flatMap((set) => set.toArrays()).sort(lexicographically);
  const front: number[][] = [];
  for (const point of points) if (!isCovered(point, front)) front.push(point);
  return rangeReference(Matrix.from(front, objectives), Matrix.from(points, objectives));
}

function lexicographically(a: readonly number[], b: readonly number[]): number {
  for (let m = 0; m < a.length; m++) if (a[m] !== b[m]) return a[m] - b[m];
  return 0;
}

/** Whether a member is nowhere worse. Members come earlier in the order, so none is worse in the first objective. */
function isCovered(point: readonly number[], front: readonly number[][]): boolean {
  // With two objectives the newest member is the best in the second, and settles it.
  const oldest = point.length === 2 ? Math.max(0, front.length - 1) : 0;
  for (let i = front.length - 1; i >= oldest; i--) {
    const member = front[i];
    let m = 1;
    while (m < point.length && member[m] <= point[m]) m++;
    if (m === point.length) return true;
  }
  return false;
}
