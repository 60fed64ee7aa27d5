import { z } from 'zod';
import { check } from '../core/check';
import { InputError } from '../core/errors';
import { countedP, normalP } from './distributions';
import { midRanks } from './ranks';
import { checkCountable, readSample, testOptions, type TestResult } from './samples';
import { sum } from './summary';

export interface SignedRankOptions {
  /** Default `'auto'`: exact up to 50 pairs when no difference is zero or ties with another, otherwise asymptotic. */
  method?: 'auto' | 'exact' | 'asymptotic';
  /** Whether the asymptotic method corrects for continuity. Default: true. */
  correction?: boolean;
  /** Pairs that do not differ are dropped, as Wilcoxon did. There is no other choice. */
  zeroMethod?: 'wilcox';
}

const FEW_PAIRS = 50;

const signedRankOptions = testOptions.extend({ zeroMethod: z.enum(['wilcox']).optional() });

/** The two-sided Wilcoxon signed-rank test of the pairs (x[i], y[i]). `statistic` is the smaller of W⁺ and W⁻. */
export function signedRank(x: ArrayLike<number>, y: ArrayLike<number>, options: SignedRankOptions = {}): TestResult {
  const [first, second] = [readSample(x, 'x'), readSample(y, 'y')];
  const { method, correction } = check(signedRankOptions, options, 'options');
  if (first.length !== second.length) {
    throw new InputError(
      `x and y must pair up, got ${first.length} and ${second.length} values: rankSum takes unpaired samples`,
    );
  }
  const differences = first.flatMap((value, i) => (value === second[i] ? [] : [value - second[i]]));
  const n = differences.length;
  const { ranks, ties } = midRanks(differences.map(Math.abs));
  const positive = sum(ranks.filter((_, i) => differences[i] > 0));
  const statistic = Math.min(positive, sum(ranks) - positive);
  if (method === 'exact' || (method === 'auto' && n <= FEW_PAIRS && n === first.length && ties === 0)) {
    checkCountable(n, 'pairs');
    return { statistic, p: exactP(ranks, statistic) };
  }
  const variance = (n * (n + 1) * (2 * n + 1) - ties / 2) / 24;
  return { statistic, p: normalP(statistic - sum(ranks) / 2, variance, correction) };
}

/** Counts every way to sign the ranks, by the sum of the positive ones. Ranks are doubled to make halves whole. */
function exactP(ranks: readonly number[], statistic: number): number {
  const ways = new Float64Array(2 * sum(ranks) + 1);
  ways[0] = 1;
  for (const rank of ranks) {
    for (let total = ways.length - 1; total >= 2 * rank; total--) ways[total] += ways[total - 2 * rank];
  }
  return countedP(ways, 2 * statistic);
}
