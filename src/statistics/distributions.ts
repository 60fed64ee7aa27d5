// Tail probabilities. Each is computed as a tail, never as 1 minus the rest, so a tiny one keeps its digits.
import { messageOf } from '../core/errors';
import { sum } from './summary';

/** The two-sided p of a normal statistic that lies `distance` from its mean. `correction` takes ½ off the distance. */
export function normalP(distance: number, variance: number, correction: boolean): number {
  const excess = Math.abs(distance) - (correction ? 0.5 : 0);
  return excess > 0 ? chiSquareP((excess * excess) / variance, 1) : 1;
}

/** The upper tail of χ². */
export function chiSquareP(statistic: number, degrees: number): number {
  // On first use: it compiles WebAssembly, which importing this package must not need.
  // eslint-disable-next-line no-restricted-globals, @typescript-eslint/no-require-imports
  const { igamc } = require('cephes') as typeof import('cephes');
  try {
    return igamc(degrees / 2, statistic / 2);
  } catch (error) {
    // Cephes throws where either tail is below the smallest double.
    if (!messageOf(error).includes('underflow')) throw error;
    return statistic > degrees ? 0 : 1;
  }
}

/** Twice the smaller tail, where `ways[s]` counts the arrangements whose statistic is s. */
export function countedP(ways: Float64Array, observed: number): number {
  const tail = Math.min(sum(ways.subarray(0, observed + 1)), sum(ways.subarray(observed)));
  return Math.min(1, (2 * tail) / sum(ways));
}
