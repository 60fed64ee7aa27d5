import { InputError, quote } from '../core/errors';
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

/** The value below which `share` of the values lie: 0.5 gives the median. Interpolates as R and NumPy do by default. */
export function quantile(values: readonly number[], share: number): number {
  if (!Array.isArray(values) || values.length === 0 || values.some((v) => typeof v !== 'number' || Number.isNaN(v))) {
    throw new InputError(`values must be a list of at least one number, with no NaN, got ${quote(values)}`);
  }
  if (typeof share !== 'number' || !(share >= 0 && share <= 1)) {
    throw new InputError(`share must be a number from 0 to 1, got ${quote(share)}`);
  }
  const sorted = Float64Array.from(values).sort();
  const place = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  const fraction = place - Math.floor(place);
  return below === above ? below : (1 - fraction) * below + fraction * above;
}

/** The least and the greatest. */
export function extentOf(values: readonly number[]): [number, number] {
  return values.reduce<[number, number]>(
    ([low, high], v) => [Math.min(low, v), Math.max(high, v)],
    [Infinity, -Infinity],
  );
}
