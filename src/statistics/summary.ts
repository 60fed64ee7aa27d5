import { square } from '../core/math';

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** Summed in ascending order from the least, so equal values give that value and the order of runs changes no bit. */
export function mean(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  const origin = Number.isFinite(sorted[0]) ? sorted[0] : 0;
  return origin + sum(sorted.map((value) => value - origin)) / sorted.length;
}

/** The sample standard deviation, with divisor n − 1. NaN for one value, and where a value is infinite. */
export function standardDeviation(values: readonly number[]): number {
  const centre = mean(values);
  return Math.sqrt(sum(values.map((value) => square(value - centre))) / (values.length - 1));
}
