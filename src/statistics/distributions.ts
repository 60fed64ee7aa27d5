// Tail probabilities. Each is computed as a tail, never as 1 minus the rest, so a tiny one keeps its digits.
import { makeCephes } from './cephes.generated';
import { sum } from './summary';

/** The two-sided p of a normal statistic that lies `distance` from its mean. `correction` takes ½ off the distance. */
export function normalP(distance: number, variance: number, correction: boolean): number {
  const excess = Math.abs(distance) - (correction ? 0.5 : 0);
  return excess > 0 ? chiSquareP((excess * excess) / variance, 1) : 1;
}

const UNDERFLOW = 4;
let functions: ReturnType<typeof makeCephes> | undefined;
/** The code of the first fault that Cephes has reported in this call. */
let fault = 0;

/** `limit` is the value of a tail when it, or the other tail, is below the smallest double. */
function cephes(name: 'igamc' | 'incbet' | 'incbi', values: readonly number[], limit?: 0 | 1): number {
  functions ??= makeCephes({ mtherr: (_, code) => void (fault ||= code) });
  fault = 0;
  const result = functions[name](...values);
  if (fault === UNDERFLOW && limit !== undefined) return limit;
  if (fault) throw new RangeError(`Cephes reports fault ${fault} in ${name}(${values.join(', ')})`);
  return result;
}

/** The upper tail of χ². */
export function chiSquareP(statistic: number, degrees: number): number {
  return cephes('igamc', [degrees / 2, statistic / 2], statistic > degrees ? 0 : 1);
}

/** The chance of at most `count` successes in `trials`. */
export function binomialTail(count: number, trials: number, chance: number): number {
  if (count < 0 || count >= trials) return count < 0 ? 0 : 1;
  return cephes('incbet', [trials - count, count + 1, 1 - chance], count < trials * chance ? 0 : 1);
}

/** The least chance at which `count` or more successes are still as likely as `tail` (Clopper and Pearson, 1934). */
export function leastChance(count: number, trials: number, tail: number): number {
  return count === 0 ? 0 : cephes('incbi', [count, trials - count + 1, tail]);
}

/** The value that Student's t exceeds with the chance `tail`, below ½. */
export function studentQuantile(tail: number, degrees: number): number {
  return Math.sqrt(degrees * (1 / cephes('incbi', [degrees / 2, 0.5, 2 * tail]) - 1));
}

/** Twice the smaller tail, where `ways[s]` counts the arrangements whose statistic is s. */
export function countedP(ways: Float64Array, observed: number): number {
  const tail = Math.min(sum(ways.subarray(0, observed + 1)), sum(ways.subarray(observed)));
  return Math.min(1, (2 * tail) / sum(ways));
}
