import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findByName, quote } from '../../src/core/errors';
import { power, range, wholePower } from '../../src/core/math';
import { Random } from '../../src/core/random';

test('powers agree with the built-in to rounding', () => {
  fc.assert(
    fc.property(fc.double({ min: 0.01, max: 9, noNaN: true }), fc.integer({ min: 0, max: 100 }), (base, exponent) => {
      expect(power(base, exponent / 7) / base ** (exponent / 7)).toBeCloseTo(1, 12);
      expect(wholePower(base, exponent) / base ** exponent).toBeCloseTo(1, 12);
    }),
  );
  expect([power(0, 0), power(0, 0.1), power(1, 21)]).toEqual([1, 0, 1]);
});

test('neighbouring seeds start unrelated streams', () => {
  const firsts = range(4000).map((seed) => new Random(seed).next() - 0.5);
  const correlation = (12 * firsts.slice(1).reduce((sum, value, i) => sum + value * firsts[i], 0)) / firsts.length;
  expect(Math.abs(correlation)).toBeLessThan(0.05);
  expect(new Set(firsts).size).toBe(4000);
});

test('normal draws have mean 0 and variance 1', () => {
  const random = new Random(1);
  const draws = range(50_000).map(() => random.normal());
  expect(draws.reduce((sum, value) => sum + value) / draws.length).toBeCloseTo(0, 1);
  expect(draws.reduce((sum, value) => sum + value * value, 0) / draws.length).toBeCloseTo(1, 1);
});

test('every permutation of three is about equally likely', () => {
  const random = new Random(1);
  const counts = {};
  for (const order of range(6000).map(() => random.permutation(3).join(''))) counts[order] = (counts[order] ?? 0) + 1;
  expect(Object.values(counts).map((count) => Math.round(count / 250))).toEqual([4, 4, 4, 4, 4, 4]);
});

test('names forgive case and punctuation, and a wrong one gets a suggestion', () => {
  const known = [{ name: 'MOPSO_R' }, { name: 'MOPSO_RS' }, { name: 'NSGA-II' }];
  expect(findByName('algorithm', 'nsga ii', known).name).toBe('NSGA-II');
  expect(() => findByName('algorithm', 'MOPSO_SR', known)).toThrow('did you mean "MOPSO_RS"?');
  expect(() => findByName('algorithm', 'simplex', known)).toThrow('unknown algorithm "simplex". Known: MOPSO_R,');
});

test('a quoted value keeps NaN and stays short', () => {
  expect(quote({ x: [NaN, Infinity, 'a'] })).toBe('{ x: [NaN, Infinity, "a"] }');
  expect(quote(range(1e6)).length).toBeLessThan(130);
});

test.each([
  ['NSGA2', 'NSGA-II'],
  ['nsga3', 'NSGA-III'],
  ['DTZL3', 'DTLZ3'],
])('%s is taken to mean %s', (given, meant) => {
  const known = ['NSGA-II', 'NSGA-III', 'DTLZ2', 'DTLZ3'].map((name) => ({ name }));
  expect(() => findByName('name', given, known)).toThrow(`did you mean "${meant}"?`);
});

test('a forgotten await is quoted as a promise', () => {
  expect(quote([Promise.resolve(1)])).toBe('[a promise]');
});
