// The kernel's definition, written to be read. It runs only where WebAssembly SIMD does not.
import { range } from '../../core/math';
import type { Matrix } from '../../core/matrix';
import type { DistanceTable, Kernel, Metric, Nearest, Neighbours, Ranking, TieBreak } from './kernel';

export const plainKernel: Kernel = {
  order,
  rank,
  nearest,
  table: (points, metric) => new PlainTable(points, metric),
};

function order(points: Matrix): number[] {
  return range(points.rows).sort((a, b) => compareLists(points.row(a), points.row(b)));
}

function rank(points: Matrix): Ranking {
  const rows = points.toArrays();
  const fronts = new Int32Array(points.rows);
  const repeats = new Int32Array(points.rows);
  // In lexicographic order a point comes after all that dominate it.
  const sorted = order(points);
  sorted.forEach((i, place) => {
    const previous = sorted[place - 1];
    if (place > 0 && compareLists(rows[previous], rows[i]) === 0) {
      repeats[i] = 1;
      fronts[i] = fronts[previous];
    } else {
      const dominators = sorted.slice(0, place).filter((j) => rows[j].every((value, m) => value <= rows[i][m]));
      fronts[i] = 1 + dominators.reduce((deepest, j) => Math.max(deepest, fronts[j]), 0);
    }
  });
  return { fronts, repeats };
}

function nearest(from: Matrix, to: Matrix, metric: Metric): Nearest {
  const indices = new Int32Array(from.rows);
  const smallest = new Float64Array(from.rows).fill(Infinity);
  for (let i = 0; i < from.rows; i++) {
    for (let j = 0; j < to.rows; j++) {
      const squared = squaredDistance(from, i, to, j, metric);
      if (squared < smallest[i]) [indices[i], smallest[i]] = [j, squared];
    }
  }
  return { indices, distances: smallest.map(Math.sqrt) };
}

class PlainTable implements DistanceTable {
  readonly size: number;
  private readonly rows: number[][];

  constructor(points: Matrix, metric: Metric) {
    const all = range(points.rows);
    this.size = points.rows;
    this.rows = all.map((i) => all.map((j) => (i === j ? Infinity : squaredDistance(points, i, points, j, metric))));
  }

  squared(i: number, j: number): number {
    return this.rows[i][j];
  }

  neighbours(k: number, start: number, end: number): Neighbours {
    const all = range(end - start);
    const radii = new Float64Array(all.length);
    const indices = new Int32Array(all.length * k);
    for (const i of all) {
      const row = this.rows[start + i].slice(start, end);
      const radius = Float64Array.from(row).sort()[k - 1];
      const inside = all.filter((j) => row[j] < radius);
      const onEdge = all.filter((j) => row[j] === radius && j !== i);
      radii[i] = Math.sqrt(radius);
      indices.set([...inside, ...onEdge].slice(0, k), i * k);
    }
    return { radii, indices };
  }

  truncate(members: readonly number[], keep: number, tieBreak: TieBreak): number[] {
    const left = [...members].sort((a, b) => a - b);
    while (left.length > keep) {
      const gaps = left.map((i) => left.reduce((gap, j) => Math.min(gap, this.rows[i][j]), Infinity));
      const smallest = Math.min(...gaps);
      const crowded = left.filter((_, place) => gaps[place] === smallest);
      const ascending = (i: number): Float64Array => Float64Array.from(left, (j) => this.rows[i][j]).sort();
      if (tieBreak === 'next-nearest') crowded.sort((a, b) => compareLists(ascending(a), ascending(b)));
      left.splice(left.indexOf(crowded[0]), 1);
    }
    return left;
  }
}

function squaredDistance(from: Matrix, i: number, to: Matrix, j: number, metric: Metric): number {
  let sum = 0;
  for (let m = 0; m < from.columns; m++) {
    const gap = to.get(j, m) - from.get(i, m);
    if (metric === 'euclidean' || gap > 0) sum += gap * gap;
  }
  return sum;
}

/** Lexicographic order, for lists of one length. */
function compareLists(a: ArrayLike<number>, b: ArrayLike<number>): number {
  for (let m = 0; m < a.length; m++) {
    if (a[m] !== b[m]) return a[m] < b[m] ? -1 : 1;
  }
  return 0;
}
