// One number for a point's objectives, as MOEA/D judges it (Zhang and Li, 2007). Smaller is better.
import { square } from '../core/math';

export const BOUNDARY_PENALTY = 5;

/** Tchebycheff's max wₘ·|fₘ − zₘ|, for the objectives and the weights that begin at the given places. */
export function largestWeightedGap(
  objectives: ArrayLike<number>,
  start: number,
  weights: ArrayLike<number>,
  weightsStart: number,
  ideal: ArrayLike<number>,
): number {
  let largest = 0;
  for (let m = 0; m < ideal.length; m++) {
    largest = Math.max(largest, weights[weightsStart + m] * Math.abs(objectives[start + m] - ideal[m]));
  }
  return largest;
}

/** PBI's d₁ + θ·d₂, for a point that lies `length` from the ideal point, and `along` in the weights' direction. */
export function penaltyBoundary(along: number, length: number, penalty: number): number {
  return along + penalty * Math.sqrt(Math.max(0, square(length) - square(along)));
}
