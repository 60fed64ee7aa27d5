// Phrases for captions, and for the prose of notebooks.
import { InputError, quote } from '../core/errors';
import { extentOf } from '../statistics/summary';

const MOST_NAMED = 6;

/** `30`, or `28 to 30`. */
export function span(values: readonly number[]): string {
  const [low, high] = extentOf(values).map((value) => Math.round(value).toLocaleString('en-US'));
  return low === high ? low : `${low} to ${high}`;
}

/** `1 run`, or `28 to 30 runs`. */
export function counted(values: readonly number[], noun: string): string {
  const text = span(values);
  return `${text} ${noun}${text === '1' ? '' : 's'}`;
}

export function listed(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** Numbers and lists as a sentence has them. */
export const words = Object.freeze({
  /** `12.3 %` for 0.123. */
  percent: (share: number, digits = 1): string => `${(100 * aNumber(share)).toFixed(digits)} %`,
  /** `+12.3 %` or `−12.3 %`. */
  change: (share: number, digits = 1): string =>
    (share < 0 ? '−' : '+') + words.percent(Math.abs(aNumber(share)), digits),
  /** `200,200`. */
  whole: (count: number): string => span([aNumber(count)]),
  /** `3 of 10`, from two counts or two lists. */
  outOf: (part: Counted, all: Counted): string => `${words.whole(sizeOf(part))} of ${words.whole(sizeOf(all))}`,
  /** `a, b and c`, or `none`. */
  list(items: readonly unknown[]): string {
    if (!Array.isArray(items)) throw new InputError(`words.list takes a list, got ${quote(items)}`);
    return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : String(items[0] ?? 'none');
  },
  /** `DTLZ2 (M = 5)`, for a run or a table's cell. */
  problem: ({ problem, objectives }: { problem: string; objectives: number | null }): string =>
    objectives === null ? problem : `${problem} (M = ${objectives})`,
  /** `RVEA on DTLZ2 (M = 5)`. */
  cell: (cell: { algorithm: string; problem: string; objectives: number | null }): string =>
    `${cell.algorithm} on ${words.problem(cell)}`,
});

type Counted = number | readonly unknown[];

function sizeOf(counted: Counted): number {
  return Array.isArray(counted) ? counted.length : (counted as number);
}

function aNumber(value: number): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  throw new InputError(`a number is needed for this phrase, got ${quote(value)}`);
}
