// The test of F-Race (Birattari et al., 2002): Friedman's, and then Conover's comparison of each setting with the best.
import { square } from '../core/math';
import { studentQuantile } from '../statistics/distributions';
import { friedman } from '../statistics/friedman';
import { midRanks } from '../statistics/ranks';
import { sum } from '../statistics/summary';

const ALPHA = 0.05;

export interface Standings {
  /** For each setting. 1 is the best. */
  meanRanks: number[];
  /** A setting whose mean rank is further than this behind the best is significantly worse. */
  margin: number;
}

/** `blocks` has a row for each instance and a column for each setting. Costs are compared only within a row. */
export function standingsOf(blocks: readonly (readonly number[])[]): Standings {
  const [n, k] = [blocks.length, blocks[0].length];
  if (k === 1) return { meanRanks: [1], margin: Infinity };
  const { p, meanRanks } = friedman(blocks);
  if (!(p < ALPHA) || n === 1) return { meanRanks, margin: Infinity };
  const residual = sum(blocks.flatMap((row) => midRanks(row).ranks.map((rank, i) => square(rank - meanRanks[i]))));
  const degrees = (n - 1) * (k - 1);
  return { meanRanks, margin: studentQuantile(ALPHA / 2, degrees) * Math.sqrt((2 * residual) / (n * degrees)) };
}
