import { check } from '../core/check';
import { countedP, normalP } from './distributions';
import { midRanks } from './ranks';
import { checkCountable, MOST_EXACT, readSample, testOptions, type TestResult } from './samples';
import { sum } from './summary';

export interface RankSumOptions {
  /** Default `'auto'`: exact when a sample has at most 8 values and nothing ties, otherwise asymptotic. */
  method?: 'auto' | 'exact' | 'asymptotic';
  /** Whether the asymptotic method corrects for continuity. Default: true. */
  correction?: boolean;
}

const SMALL_SAMPLE = 8;

/** The two-sided Wilcoxon rank-sum (Mann–Whitney) test of two independent samples. `statistic` is the U of `x`. */
export function rankSum(x: ArrayLike<number>, y: ArrayLike<number>, options: RankSumOptions = {}): TestResult {
  const [first, second] = [readSample(x, 'x'), readSample(y, 'y')];
  const { method, correction } = check(testOptions, options, 'options');
  const [m, n, total] = [first.length, second.length, first.length + second.length];
  const { ranks, ties } = midRanks([...first, ...second]);
  const statistic = uOf(ranks.slice(0, m));
  const isSmall = Math.min(m, n) <= SMALL_SAMPLE && total <= MOST_EXACT;
  if (method === 'exact' || (method === 'auto' && isSmall && ties === 0)) {
    checkCountable(total, 'values in all');
    return { statistic, p: exactP(ranks, m <= n ? ranks.slice(0, m) : ranks.slice(m)) };
  }
  const variance = ((m * n) / 12) * (total + 1 - ties / (total * (total - 1)));
  return { statistic, p: normalP(statistic - (m * n) / 2, variance, correction) };
}

/** Mann and Whitney's U, from a sample's ranks among both: the pairs in which it has the larger value, ties as half. */
export function uOf(ranks: readonly number[]): number {
  return sum(ranks) - (ranks.length * (ranks.length + 1)) / 2;
}

/** Counts every way to choose as many ranks as were `chosen`, by their sum. Ranks are doubled to make halves whole. */
function exactP(ranks: readonly number[], chosen: readonly number[]): number {
  const ways = Array.from({ length: chosen.length + 1 }, (_, size) => new Float64Array(2 * size * ranks.length + 1));
  ways[0][0] = 1;
  for (const rank of ranks) {
    for (let size = chosen.length; size > 0; size--) {
      const [without, withIt, step] = [ways[size - 1], ways[size], 2 * rank];
      for (let total = 0; total < without.length; total++) withIt[total + step] += without[total];
    }
  }
  return countedP(ways[chosen.length], 2 * sum(chosen));
}
