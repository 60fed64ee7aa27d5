import { range, square } from '../core/math';
import { Matrix } from '../core/matrix';
import type { Random } from '../core/random';
import { distanceTable } from './distance-table';
import { nearest } from './nearest';

const MOST_KMEANS_ROUNDS = 100;

/** The centroids of `count` clusters, by agglomeration with Ward's (1963) linkage. */
export function wardCentroids(points: Matrix, count: number): Matrix {
  const { rows, columns } = points;
  const [sums, centroids] = [points.clone(), points.clone()];
  const sizes = new Array<number>(rows).fill(1);
  const clusters = range(rows);
  if (rows <= count) return centroids;

  const { data } = centroids;
  const costOf = (a: number, b: number): number => {
    let squared = 0;
    for (let m = 0; m < columns; m++) squared += square(data[a * columns + m] - data[b * columns + m]);
    return ((sizes[a] * sizes[b]) / (sizes[a] + sizes[b])) * squared;
  };
  const partners = distanceTable(points).neighbours(1, 0, rows).indices;
  const costs = clusters.map((a) => costOf(a, partners[a]));
  const findPartner = (a: number): void => {
    costs[a] = Infinity;
    for (const b of clusters) {
      const cost = b === a ? Infinity : costOf(a, b);
      if (cost < costs[a]) [costs[a], partners[a]] = [cost, b];
    }
  };

  while (clusters.length > count) {
    let kept = clusters[0];
    for (const a of clusters) if (costs[a] < costs[kept]) kept = a;
    const gone = partners[kept];
    clusters.splice(clusters.indexOf(gone), 1);
    sizes[kept] += sizes[gone];
    for (let m = 0; m < columns; m++) {
      sums.set(kept, m, sums.get(kept, m) + sums.get(gone, m));
      centroids.set(kept, m, sums.get(kept, m) / sizes[kept]);
    }
    // A merger is never cheaper to join than both its halves were, so only their partners need look again.
    for (const a of clusters) if (partners[a] === kept || partners[a] === gone) findPartner(a);
  }
  return centroids.select(clusters);
}

/** The rows of each of `count` groups, by k-means with k-means++ seeding. The points must be distinct. */
export function kMeans(points: Matrix, count: number, random: Random): number[][] {
  const seeds = [random.index(points.rows)];
  while (seeds.length < count) seeds.push(random.weighted(nearest(points, points.select(seeds)).distances.map(square)));
  let groups = seeds.map((seed) => [seed]);
  for (let round = 0; round < MOST_KMEANS_ROUNDS; round++) {
    const { indices } = nearest(points, Matrix.from(groups.map((group) => centroidOf(points, group))));
    const next = groups.map((_, group) => range(points.rows).filter((i) => indices[i] === group));
    if (next.some((group) => group.length === 0) || next.join(';') === groups.join(';')) break;
    groups = next;
  }
  return groups;
}

function centroidOf(points: Matrix, rows: readonly number[]): number[] {
  return range(points.columns).map((m) => rows.reduce((sum, i) => sum + points.get(i, m), 0) / rows.length);
}
