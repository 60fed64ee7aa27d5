// The statistics of groups and pivots. As in pandas, each skips missing values.
import { InputError, quote, unknownName } from '../../core/errors';
import { square } from '../../core/math';
import { isMissing, numbersIn } from '../../results/cells';
import { extentOf, quantile, standardDeviation, sum } from '../../statistics/summary';
import type { Statistic } from './types';

type OfCells = (cells: readonly unknown[]) => unknown;

const present = (cells: readonly unknown[]): unknown[] => cells.filter((cell) => !isMissing(cell));

const OF_ANY_CELLS = new Map<unknown, OfCells>([
  ['count', (cells) => present(cells).length],
  ['size', (cells) => cells.length],
  ['nunique', (cells) => new Set(present(cells)).size],
  ['first', (cells) => present(cells)[0] ?? null],
  ['last', (cells) => present(cells).at(-1) ?? null],
]);

const OF_NUMBERS = new Map<unknown, (values: number[]) => number>([
  ['mean', (values) => sum(values) / values.length],
  ['median', (values) => quantile(values, 0.5)],
  ['std', standardDeviation],
  ['var', (values) => square(standardDeviation(values))],
  ['min', (values) => extentOf(values)[0]],
  ['max', (values) => extentOf(values)[1]],
  ['sum', sum],
]);

export function takesText(statistic: Statistic): boolean {
  return OF_ANY_CELLS.has(statistic);
}

/** What stands for a quantile among the statistics: `25%` for 0.25. */
export function percentName(share: unknown): string {
  if (typeof share === 'number' && share >= 0 && share <= 1) return `${Number((100 * share).toPrecision(15))}%`;
  throw new InputError(`a quantile must be a number from 0 to 1, as in quantile(0.25), got ${quote(share)}`);
}

/** A statistic as a function of some cells of the column `name`. It gives `null` where it has no value. */
export function statisticOf(statistic: Statistic, name: string): OfCells {
  const ofCells = OF_ANY_CELLS.get(statistic);
  if (ofCells) return ofCells;
  const ofNumbers = typeof statistic === 'function' ? statistic : (OF_NUMBERS.get(statistic) ?? percentile(statistic));
  return (cells) => {
    const values = numbersIn(cells, name);
    const value = values.length > 0 || statistic === 'sum' ? ofNumbers(values) : null;
    return isMissing(value) ? null : value;
  };
}

function percentile(name: string): (values: number[]) => number {
  const share = /^\d[\d.e-]*%$/.test(name) ? Number(name.slice(0, -1)) / 100 : NaN;
  if (share <= 1) return (values) => quantile(values, share);
  throw unknownName('statistic', name, [...OF_NUMBERS.keys(), '25%', '75%', ...OF_ANY_CELLS.keys()] as string[]);
}
