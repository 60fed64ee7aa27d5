import { range, square } from '../core/math';
import { Matrix } from '../core/matrix';
import { floats } from '../core/pool';
import type { Random } from '../core/random';
import { distanceTable } from './distance-table';
import { nearest } from './nearest';

const MOST_KMEANS_ROUNDS = 100;

/** The centroids of `count` clusters, by agglomeration with Ward's (1963) linkage. */
export function wardCentroids(points: Matrix, count: number): Matrix {
  const { rows, columns } = points;
  const [sums, centroids] = [points.clone(), points.clone()];
  if (rows <= count) return centroids;
  const [sizes, costs] = [floats(rows).fill(1), floats(rows)];
  const clusters = range(rows);
  const partners = distanceTable(points).neighbours(1, 0, rows).indices;
  const { data } = centroids;

  /** Finds the cheapest of `others` for cluster a to merge with. */
  const findPartner = (a: number, others: readonly number[]): void => {
    const size = sizes[a];
    let cheapest = Infinity;
    for (let place = 0; place < others.length; place++) {
      const b = others[place];
      let squared = 0;
      for (let m = 0; m < columns; m++) {
        const gap = data[a * columns + m] - data[b * columns + m];
        squared += gap * gap;
      }
      // The factor of the sizes is at least ½.
      if (squared >= 2 * cheapest || b === a) continue;
      const cost = ((size * sizes[b]) / (size + sizes[b])) * squared;
      if (cost >= cheapest) continue;
      cheapest = cost;
      partners[a] = b;
    }
    costs[a] = cheapest;
  };
  for (const a of clusters) findPartner(a, [partners[a]]);

  while (clusters.length > count) {
    let kept = clusters[0];
    for (let place = 1; place < clusters.length; place++)
      if (costs[clusters[place]] < costs[kept]) kept = clusters[place];
    const gone = partners[kept];
    clusters.splice(clusters.indexOf(gone), 1);
    sizes[kept] += sizes[gone];
    for (let m = 0; m < columns; m++) {
      sums.set(kept, m, sums.get(kept, m) + sums.get(gone, m));
      centroids.set(kept, m, sums.get(kept, m) / sizes[kept]);
    }
    // A merger is never cheaper to join than both its halves were, so only their partners need look again.
    for (let place = 0; place < clusters.length; place++) {
      const partner = partners[clusters[place]];
      if (partner === kept || partner === gone) findPartner(clusters[place], clusters);
    }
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
