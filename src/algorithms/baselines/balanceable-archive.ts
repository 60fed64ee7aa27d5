// NMPSO's archive, which is kept in descending order of its balanceable fitness.
import { range, square } from '../../core/math';
import { extent, type Matrix } from '../../core/matrix';
import { floats } from '../../core/pool';
import type { Population } from '../../core/population';
import type { Random } from '../../core/random';
import { norms } from '../../pareto/directions';
import { type DistanceTable, distanceTable } from '../../pareto/distance-table';
import { isFlat, rescale } from '../../pareto/scale';
import { descending, dominance, frontNumbers } from '../../pareto/sort';
import { unfailedRows } from '../../pareto/survival';

/** Admits a batch one point at a time, dropping the least fit member whenever the archive overflows. */
export function updateArchive(archive: Population, batch: Population, capacity: number, random: Random): Population {
  const incumbents = archive.select(unfailedRows(archive));
  const all = incumbents.concat(batch.select(unfailedRows(batch)));
  if (all.length === 0) return archive;
  const scale = extent(incumbents.objectives);
  // With no range to scale by there is no fitness, and the oldest member goes.
  const members = new Members(
    all.objectives,
    isFlat(scale) ? undefined : rescale(all.objectives, scale),
    incumbents.length,
  );
  const fronts = frontNumbers(all.objectives, all.violations);
  const dominates = (a: number, b: number): boolean => dominance(all, a, all, b) > 0;
  // Only a point that something dominates can be dropped for it, and few are.
  let dominated = range(incumbents.length).filter((i) => fronts[i] > 1);

  for (let candidate = incumbents.length; candidate < all.length; candidate++) {
    const { rows } = members;
    const front = fronts[candidate];
    if (front > 1 && rows.some((member) => fronts[member] < front && dominates(member, candidate))) continue;
    members.add(candidate);
    dominated = dominated.filter((member) => {
      if (fronts[member] <= front || !dominates(candidate, member)) return true;
      if (rows.includes(member)) members.removeAt(rows.indexOf(member));
      return false;
    });
    if (front > 1) dominated.push(candidate);
    if (rows.length > capacity) {
      const fitness = members.fitness(random);
      members.removeAt(fitness ? lowestPlace(fitness, rows.length) : 0);
    }
  }
  const fitness = members.fitness(random)?.subarray(0, members.rows.length);
  return all.select(fitness ? descending(fitness).map((place) => members.rows[place]) : members.rows);
}

function lowestPlace(values: Float64Array, count: number): number {
  let lowest = 0;
  for (let place = 1; place < count; place++) if (values[place] < values[lowest]) lowest = place;
  return lowest;
}

/** The present members, each with its smallest shifted distance to another kept up to date. */
class Members {
  readonly rows: number[];
  private readonly table: DistanceTable;
  private readonly hasScale: boolean;
  private readonly nearest: number[];
  private readonly squaredGaps: Float64Array;
  private readonly gaps: Float64Array;
  private readonly convergence: Float64Array;
  /** The length along the diagonal, and the distance from it. */
  private readonly along: Float64Array;
  private readonly across: Float64Array;
  private readonly scores: Float64Array;

  constructor(raw: Matrix, scaled: Matrix | undefined, count: number) {
    const points = scaled ?? raw;
    this.hasScale = scaled !== undefined;
    this.rows = range(count);
    this.table = distanceTable(points, 'shifted');
    this.nearest = new Array<number>(points.rows).fill(-1);
    [this.squaredGaps, this.gaps, this.convergence, this.along, this.across, this.scores] = range(6).map(() =>
      floats(points.rows),
    );
    const lengths = norms(points);
    for (let i = 0; i < points.rows; i++) {
      for (let m = 0; m < points.columns; m++) this.along[i] += points.get(i, m);
      this.along[i] /= Math.sqrt(points.columns);
      this.across[i] = Math.sqrt(Math.max(0, square(lengths[i]) - square(this.along[i])));
      this.convergence[i] = 1 - lengths[i];
    }
    for (const row of this.rows) this.findNearest(row);
  }

  add(row: number): void {
    const { rows, table, squaredGaps } = this;
    this.findNearest(row);
    for (let place = 0; place < rows.length; place++) {
      const squared = table.squared(rows[place], row);
      if (squared < squaredGaps[rows[place]]) this.setNearest(rows[place], row, squared);
    }
    rows.push(row);
  }

  removeAt(place: number): void {
    const { rows, nearest } = this;
    const [gone] = rows.splice(place, 1);
    for (let other = 0; other < rows.length; other++) if (nearest[rows[other]] === gone) this.findNearest(rows[other]);
  }

  /** αs + βc for each place, larger being better, or undefined where the members cannot be told apart. */
  fitness(random: Random): Float64Array | undefined {
    const { rows, gaps, convergence, along, across, scores } = this;
    let least = Infinity;
    let most = 0;
    let meanGap = 0;
    let meanConvergence = 0;
    let meanAlong = 0;
    let meanAcross = 0;
    for (let place = 0; place < rows.length; place++) {
      const i = rows[place];
      if (gaps[i] < least) least = gaps[i];
      if (gaps[i] > most) most = gaps[i];
      meanGap += gaps[i];
      meanConvergence += convergence[i];
      meanAlong += along[i];
      meanAcross += across[i];
    }
    if (!this.hasScale || !(most > least && most < Infinity)) return undefined;
    meanGap /= rows.length;
    meanConvergence /= rows.length;
    meanAlong /= rows.length;
    meanAcross /= rows.length;

    for (let place = 0; place < rows.length; place++) {
      const i = rows[place];
      const isCrowded = gaps[i] <= meanGap;
      const isAhead = along[i] <= meanAlong;
      let alpha = 1;
      let beta = 1;
      if (convergence[i] > meanConvergence) {
        if (!isAhead) alpha = isCrowded ? 0.6 : 0.9;
        else if (isCrowded) alpha = random.between(0.8, 1.1);
      } else if (!isAhead || across[i] <= meanAcross) {
        alpha = isCrowded ? 0.2 : 1;
        beta = 0.2;
      } else if (isCrowded) {
        alpha = random.between(0.8, 1.1);
        beta = random.between(0.8, 1.1);
      }
      scores[place] = (alpha * (gaps[i] - least)) / (most - least) + beta * convergence[i];
    }
    return scores;
  }

  private findNearest(row: number): void {
    const { rows, table } = this;
    let nearest = -1;
    let smallest = Infinity;
    for (let place = 0; place < rows.length; place++) {
      const squared = table.squared(row, rows[place]);
      if (squared >= smallest) continue;
      nearest = rows[place];
      smallest = squared;
    }
    this.setNearest(row, nearest, smallest);
  }

  private setNearest(row: number, nearest: number, squared: number): void {
    this.nearest[row] = nearest;
    this.squaredGaps[row] = squared;
    this.gaps[row] = Math.sqrt(squared);
  }
}
