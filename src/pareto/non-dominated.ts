// The first front of any set, from a population to millions of points.
import { InputError } from '../core/errors';
import { range } from '../core/math';
import type { Matrix } from '../core/matrix';
import { frontNumbers, groupByFront } from './sort';

/** Up to this many points, ranking them all in the kernel is the faster, though it takes n² steps. */
const FEW = { upToThreeObjectives: 2000, above: 10_000 };

/** Above three objectives each point is compared with the front so far. These sizes take some seconds. */
const MOST = { members: 20_000, comparisons: 500_000_000 };

/** Takes distinct rows in lexicographic order, and tells whether each is dominated by none before it. */
type Sieve = (row: number) => boolean;

/** The rows of the first front, in order. With `isLimited`, a set that would take too long is refused. */
export function nonDominated(points: Matrix, violations?: Float64Array, { isLimited = false } = {}): number[] {
  const isFew = points.rows <= (points.columns <= 3 ? FEW.upToThreeObjectives : FEW.above);
  if (isFew || violations) return groupByFront(frontNumbers(points, violations))[0] ?? [];
  return sift(points, points.columns <= 3 ? staircaseSieve(points) : listSieve(points, isLimited));
}

/** Takes n log n steps for up to three objectives (Kung, Luccio and Preparata, 1975). */
function sift({ rows, columns, data }: Matrix, passes: Sieve): number[] {
  const compare = (a: number, b: number): number => {
    for (let m = 0; m < columns; m++) {
      const left = data[a * columns + m];
      const right = data[b * columns + m];
      if (left !== right) return left < right ? -1 : 1;
    }
    return 0;
  };
  const order = range(rows).sort(compare);
  const isKept = new Uint8Array(rows);
  order.forEach((row, i) => {
    isKept[row] = i > 0 && compare(order[i - 1], row) === 0 ? isKept[order[i - 1]] : Number(passes(row));
  });
  return range(rows).filter((row) => isKept[row] === 1);
}

/** A Fenwick tree over the second objective holds the least third objective so far, or NaN where there is none. */
function staircaseSieve(points: Matrix): Sieve {
  const { rows, columns } = points;
  const valueOf = (row: number, m: number): number => (m < columns ? points.get(row, m) : 0);
  const seconds = new Float64Array(rows).map((_, row) => valueOf(row, 1)).sort();
  const least = new Float64Array(rows + 1).fill(NaN);
  return (row) => {
    const place = countUpTo(seconds, valueOf(row, 1));
    const third = valueOf(row, 2);
    for (let i = place; i > 0; i -= i & -i) if (least[i] <= third) return false;
    for (let i = place; i <= rows; i += i & -i) if (!(least[i] <= third)) least[i] = third;
    return true;
  };
}

function countUpTo(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

function listSieve({ rows, columns, data }: Matrix, isLimited: boolean): Sieve {
  const front = new Float64Array((isLimited ? Math.min(rows, MOST.members) : rows) * columns);
  let members = 0;
  let comparisons = 0;
  return (row) => {
    const start = row * columns;
    for (let member = 0; member < members; member++) {
      let m = 1;
      while (m < columns && front[member * columns + m] <= data[start + m]) m++;
      if (m < columns) continue;
      comparisons += member;
      if (isLimited && comparisons > MOST.comparisons) throw tooLarge(rows, columns);
      return false;
    }
    if (isLimited && members === MOST.members) throw tooLarge(rows, columns);
    front.set(data.subarray(start, start + columns), members++ * columns);
    return true;
  };
}

function tooLarge(rows: number, columns: number): InputError {
  return new InputError(
    `${rows} points in ${columns} objectives are too many to score: above 3 objectives the limits are ` +
      `${MOST.members} non-dominated points and ${MOST.comparisons} comparisons to find them. Score a sample`,
  );
}
