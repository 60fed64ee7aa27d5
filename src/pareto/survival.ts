// Steps that the rivals' survival rules share.
import { range } from '../core/math';
import type { Matrix } from '../core/matrix';
import type { Population } from '../core/population';
import { allFeasible, ascending, frontNumbers, groupByFront, type Scores } from './sort';

export function feasibleRows({ violations }: Scores): number[] {
  return range(violations.length).filter((i) => violations[i] === 0);
}

export function unfailedRows(population: Population): number[] {
  return range(population.length).filter((i) => !population.hasFailed(i));
}

/**
 * The rows that survive. `choose` is an algorithm's own rule, and sees feasible points alone. With fewer than `enough`
 * of those, the `count` smallest violations survive instead.
 */
export function feasibleFirst(
  candidates: Scores,
  count: number,
  choose: (objectives: Matrix) => number[],
  enough: number = count,
): number[] {
  if (allFeasible(candidates.violations)) return choose(candidates.objectives);
  const feasible = feasibleRows(candidates);
  if (feasible.length < enough) return ascending(candidates.violations).slice(0, count);
  return choose(candidates.objectives.select(feasible)).map((i) => feasible[i]);
}

export interface FrontSplit {
  readonly first: number[];
  /** The fronts that fit whole, with room to spare, in the rows' own order. */
  readonly better: number[];
  /** The front at which `count` is reached. */
  readonly critical: number[];
}

export function splitAtCriticalFront(objectives: Matrix, count: number): FrontSplit {
  const numbers = frontNumbers(objectives);
  const fronts = groupByFront(numbers);
  let critical = 0;
  for (let size = fronts[0].length; size < count && critical < fronts.length - 1;) size += fronts[++critical].length;
  return {
    first: fronts[0],
    better: range(numbers.length).filter((i) => numbers[i] <= critical),
    critical: fronts[critical],
  };
}

/** Distinct rows below `size`, in ascending order. */
export function inOrder(rows: readonly number[], size: number): number[] {
  const isListed = new Array<boolean>(size).fill(false);
  for (const row of rows) isListed[row] = true;
  return range(size).filter((row) => isListed[row]);
}

/** The smallest value of each objective among the feasible points seen so far: Infinity until there is one. */
export class IdealPoint {
  readonly values: Float64Array;

  constructor(objectiveCount: number) {
    this.values = new Float64Array(objectiveCount).fill(Infinity);
  }

  lowerBy({ objectives, violations }: Scores, start = 0, end: number = violations.length): void {
    const { values } = this;
    for (let i = start; i < end; i++) {
      if (violations[i] > 0) continue;
      for (let m = 0; m < values.length; m++) if (objectives.get(i, m) < values[m]) values[m] = objectives.get(i, m);
    }
  }
}
