import type { Matrix } from '../../core/matrix';

/** The shifted distance from p to q is ‖max(0, q − p)‖ (Li, Yang and Liu, 2014). It is not symmetric. */
export type Metric = 'euclidean' | 'shifted';

/** Which of two equally crowded members a truncation removes: the one whose next neighbour is nearer, or the first. */
export type TieBreak = 'next-nearest' | 'first';

export interface Ranking {
  /** Each point's non-dominated front, from 1. */
  readonly fronts: Int32Array;
  /** 1 for a point that equals an earlier one. */
  readonly repeats: Int32Array;
}

export interface Nearest {
  /** The earliest, where several are equally near. */
  readonly indices: Int32Array;
  readonly distances: Float64Array;
}

export interface Neighbours {
  /** For each point, the distance to its k-th nearest neighbour. */
  readonly radii: Float64Array;
  /** For each point, k indices: those inside the radius in order, then the earliest of those on it. */
  readonly indices: Int32Array;
}

/** The distances among a set of finite points. */
export interface DistanceTable {
  readonly size: number;
  /** The squared distance from i to j. It is Infinity from a point to itself. */
  squared(i: number, j: number): number;
  /** Among the points from `start` up to `end`, which must be more than k. All results count from `start`. */
  neighbours(k: number, start: number, end: number): Neighbours;
  /** Removes the member nearest to another, again and again, and returns the `keep` that remain, in ascending order. */
  truncate(members: readonly number[], keep: number, tieBreak: TieBreak): number[];
}

/** The quadratic work of every algorithm. `plain.ts` defines it, and `simd.ts` gives the same bits faster. */
export interface Kernel {
  /** The row numbers in a stable lexicographic sort. */
  order(points: Matrix): number[];
  rank(points: Matrix): Ranking;
  /** For each row of `from`, the nearest row of `to`, which must have one. */
  nearest(from: Matrix, to: Matrix, metric: Metric): Nearest;
  table(points: Matrix, metric: Metric): DistanceTable;
}
