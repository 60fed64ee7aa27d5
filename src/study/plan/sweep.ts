// A sweep stands for one entry for each combination of its options' values.
import { InputError, quote } from '../../core/errors';
import type { AlgorithmEntry } from './types';

export function sizeOfSweep({ sweep = {} }: AlgorithmEntry): number {
  return Object.values(sweep).reduce((size, values) => size * values.length, 1);
}

/** The last option changes fastest. `name` is the algorithm's, for an entry with no label. */
export function expandSweep<Entry extends Omit<AlgorithmEntry, 'algorithm'>>(
  { sweep = {}, ...entry }: Entry,
  name: string,
): Omit<Entry, 'sweep'>[] {
  const options = Object.keys(sweep);
  if (options.length === 0) return [entry];
  let settings: Record<string, unknown>[] = [{}];
  for (const option of options) {
    const spelt = sweep[option].map((value) => JSON.stringify(value));
    const repeated = spelt.find((text, i) => spelt.indexOf(text) < i);
    if (repeated) throw new InputError(`sweep lists ${repeated} twice for ${quote(option)}`);
    if (entry.options?.[option] !== undefined) {
      throw new InputError(`${quote(option)} is in both options and sweep: leave it out of one`);
    }
    settings = settings.flatMap((setting) => sweep[option].map((value) => ({ ...setting, [option]: value })));
  }
  const from = entry.label ?? name;
  return settings.map((setting) => ({
    ...entry,
    label: `${from} (${options.map((option) => `${option}=${valueText(setting[option])}`).join(', ')})`,
    options: { ...entry.options, ...setting },
    swept: { from, options },
  }));
}

/** 0.1 × 3 is shown as 0.3. */
export function valueText(value: unknown): string {
  const rounded = (_: string, part: unknown): unknown =>
    typeof part === 'number' ? Number(part.toPrecision(15)) : part;
  return typeof value === 'string' ? value : JSON.stringify(value, rounded);
}
