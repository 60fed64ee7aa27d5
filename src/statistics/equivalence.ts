// Two one-sided tests (Schuirmann, 1987), with Welch's t, from the means and deviations alone.
import { square } from '../core/math';
import { studentQuantile } from './distributions';

export type Agreement = 'equivalent' | 'undecided' | 'different';

export interface Summary {
  mean: number;
  /** `null` for a single run. */
  sd: number | null;
  runs: number;
}

const LEVEL = 0.05;

/** Whether the 90 % interval of the means' difference lies within ±`margin`, wholly outside it, or across its edge. */
export function agreementOf(one: Summary, other: Summary, margin: number): Agreement {
  if (one.sd === null || other.sd === null) return 'undecided';
  const [a, b] = [square(one.sd) / one.runs, square(other.sd) / other.runs];
  const degrees = 1 / (square(a / (a + b)) / (one.runs - 1) + square(b / (a + b)) / (other.runs - 1));
  const reach = a + b > 0 ? studentQuantile(LEVEL, degrees) * Math.sqrt(a + b) : 0;
  const gap = Math.abs(one.mean - other.mean);
  return gap + reach <= margin ? 'equivalent' : gap - reach > margin ? 'different' : 'undecided';
}
