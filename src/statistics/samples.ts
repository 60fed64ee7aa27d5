// The checks that the tests share.
import { z } from 'zod';
import { isList } from '../core/check';
import { InputError, quote } from '../core/errors';

/** An exact distribution of more values than this would take seconds to count. */
export const MOST_EXACT = 200;

export const testOptions = z.strictObject({
  method: z.enum(['auto', 'exact', 'asymptotic']).default('auto'),
  correction: z.boolean().default(true),
});

export function readSample(sample: unknown, name: string, fewest = 1): number[] {
  const values = isList(sample) ? Array.from(sample) : [];
  if (!isList(sample) || values.length < fewest) {
    const wanted = fewest === 0 ? 'numbers' : fewest === 1 ? 'at least one number' : `at least ${fewest} numbers`;
    throw new InputError(`${name} must be a list of ${wanted}, got ${quote(sample)}`);
  }
  const bad = values.findIndex((value) => typeof value !== 'number' || Number.isNaN(value));
  if (bad >= 0) throw new InputError(`${name}[${bad}] must be a number that has a rank, got ${quote(values[bad])}`);
  return values as number[];
}

export function checkCountable(count: number, unit: string): void {
  if (count > MOST_EXACT) {
    throw new InputError(`the exact method takes at most ${MOST_EXACT} ${unit}, got ${count}: use "asymptotic"`);
  }
}

/** What a significance test gives. */
export interface TestResult {
  statistic: number;
  /** The chance of a statistic at least this extreme, were there no difference. */
  p: number;
}
