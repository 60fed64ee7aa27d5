// The sign test, for pairs of runs and for a median. It needs only an order, so a run that never arrives can count.
import { z } from 'zod';
import { check } from '../core/check';
import { InputError } from '../core/errors';
import { binomialTail, leastChance } from './distributions';
import { readSample } from './samples';

export interface DuelOptions {
  /** The significance level. Default: 0.05. */
  alpha?: number;
  /** The smallest share of wins that would matter. Default: 0.6, which is a split of 60 : 40. */
  split?: number;
}

/** Two samples, pair by pair. Ties count for neither side. */
export interface Duel {
  wins: number;
  losses: number;
  ties: number;
  /** The wins' share of the pairs that do not tie, or ½ if all do. */
  share: number;
  /** Its exact confidence interval, at the level 1 − alpha. */
  interval: [number, number];
  /** Of the exact two-sided sign test. */
  p: number;
  /** The chance that the test would be significant on the right side, were the true share `split`. */
  power: number;
  /** `'even'` means that neither side is significantly ahead, and the interval rules out `split` for both. */
  outcome: 'ahead' | 'behind' | 'even' | 'undecided';
}

const duelOptions = z.strictObject({
  alpha: z.number().gt(0).lt(1).default(0.05),
  split: z.number().gt(0.5).lt(1).default(0.6),
});

/** Compares `x` with `y` pair by pair, as for runs with the same seeds. The smaller value wins. */
export function duel(x: ArrayLike<number>, y: ArrayLike<number>, options: DuelOptions = {}): Duel {
  const { alpha, split } = check(duelOptions, options, 'options');
  const [ours, theirs] = [readSample(x, 'x'), readSample(y, 'y')];
  if (ours.length !== theirs.length) {
    throw new InputError(`x and y must be pairs, but have ${ours.length} and ${theirs.length} values`);
  }
  const wins = ours.filter((value, i) => value < theirs[i]).length;
  const losses = ours.filter((value, i) => value > theirs[i]).length;
  const trials = wins + losses;
  const p = Math.min(1, 2 * binomialTail(Math.min(wins, losses), trials, 0.5));
  const interval: Duel['interval'] = [leastChance(wins, trials, alpha / 2), 1 - leastChance(losses, trials, alpha / 2)];
  const power = binomialTail(criticalCount(trials, alpha), trials, 1 - split);
  const isEven = interval[0] > 1 - split && interval[1] < split;
  const lead = wins > losses ? 'ahead' : 'behind';
  const outcome = p < alpha ? lead : isEven ? 'even' : 'undecided';
  return { wins, losses, ties: ours.length - trials, share: trials ? wins / trials : 0.5, interval, p, power, outcome };
}

/**
 * An interval that holds the true median with a chance of at least 95 %, whatever the distribution. Fewer than six
 * values give none so sure, and it is then their range.
 */
export function medianInterval(values: ArrayLike<number>): [number, number] {
  const sorted = Float64Array.from(readSample(values, 'values')).sort();
  const outside = Math.max(0, criticalCount(sorted.length, 0.05));
  return [sorted[outside], sorted[sorted.length - 1 - outside]];
}

/** The most losses in `trials` at which the two-sided test is significant, or −1. */
function criticalCount(trials: number, alpha: number): number {
  let [significant, not] = [-1, Math.ceil(trials / 2)];
  while (not - significant > 1) {
    const middle = Math.floor((significant + not) / 2);
    if (2 * binomialTail(middle, trials, 0.5) < alpha) significant = middle;
    else not = middle;
  }
  return significant;
}
