// Phrases that captions share.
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
