import { InputError, quote } from '../core/errors';
import type { Variable } from '../core/problem';

/** Refuses an `x` that is not a point of the problem's box. */
export function checkPosition(problem: string, variables: readonly Variable[], x: readonly number[]): void {
  if (typeof x !== 'object' || x?.length !== variables.length) {
    throw new InputError(`${problem}: x must be a list of length ${variables.length}, got ${describe(x)}`);
  }
  for (let i = 0; i < variables.length; i++) {
    const { name, min, max } = variables[i];
    const value = x[i];
    if (!(typeof value === 'number' && value >= min && value <= max)) {
      throw new InputError(`${problem}: ${name} must be a number from ${min} to ${max}, got ${quote(value)}`);
    }
  }
}

function describe(x: unknown): string {
  return Array.isArray(x) ? `one of length ${x.length}: ${quote(x)}` : quote(x);
}
