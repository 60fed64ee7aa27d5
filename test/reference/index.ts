import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';

export function readReference(name) {
  return JSON.parse(readFileSync(join(__dirname, `${name}.json`), 'utf8'));
}

/** Agreement as |actual − expected| / max(1, |expected|), of two numbers or two lists. */
export function expectClose(actual, expected, tolerance = 1e-9) {
  const [got, wanted] = [[actual].flat(), [expected].flat()];
  expect(got).toHaveLength(wanted.length);
  wanted.forEach((value, i) => {
    const error = Math.abs(got[i] - value) / Math.max(1, Math.abs(value));
    expect(error, `${got[i]} against ${value}`).toBeLessThan(tolerance);
  });
}

/** Agreement with a printed figure, to its last significant digit. */
export function expectDigits(actual, printed, digits) {
  expect(actual.toPrecision(digits)).toBe(printed.toPrecision(digits));
}
