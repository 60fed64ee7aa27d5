import { InputError, quote } from '../core/errors';
import { range, square } from '../core/math';
import { chiSquareP, normalP } from './distributions';
import { holm } from './holm';
import { midRanks } from './ranks';
import { readSample, type TestResult } from './samples';
import { sum } from './summary';

export interface FriedmanResult extends TestResult {
  /** For each column. Rank 1 is the smallest value of a row. */
  meanRanks: number[];
}

/** Friedman's test, corrected for ties, of whether the columns (algorithms) rank alike over the rows (problems). */
export function friedman(rows: readonly ArrayLike<number>[]): FriedmanResult {
  if (!Array.isArray(rows) || rows.length === 0) {
    throw new InputError(`rows must be a list of at least one row of numbers, got ${quote(rows)}`);
  }
  const rankings = Array.from(rows, (row, i) => midRanks(readSample(row, `rows[${i}]`, 2)));
  const [n, k] = [rows.length, rows[0].length];
  const ragged = rows.findIndex((row) => row.length !== k);
  if (ragged >= 0) {
    throw new InputError(`rows[${ragged}] must have ${k} values as rows[0] has, got ${rows[ragged].length}`);
  }
  const meanRanks = range(k).map((column) => sum(rankings.map(({ ranks }) => ranks[column])) / n);
  const spread = sum(meanRanks.map((rank) => square(rank - (k + 1) / 2)));
  const untied = 1 - sum(rankings.map(({ ties }) => ties)) / (n * k * (k * k - 1));
  const statistic = spread === 0 ? 0 : (12 * n * spread) / (k * (k + 1) * untied);
  return { statistic, p: chiSquareP(statistic, k - 1), meanRanks };
}

/** What follows Friedman's test: each mean rank against the control's by a z test, with p adjusted by Holm. */
export function againstControl(meanRanks: readonly number[], rowCount: number, control: number): (number | null)[] {
  const variance = (meanRanks.length * (meanRanks.length + 1)) / (6 * rowCount);
  const others = meanRanks.toSpliced(control, 1);
  const adjusted: (number | null)[] = holm(others.map((rank) => normalP(rank - meanRanks[control], variance, false)));
  return adjusted.toSpliced(control, 0, null);
}
