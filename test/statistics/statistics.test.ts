import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { friedman, holm, rankSum, signedRank, varghaDelaney } from '../../src';
import { range } from '../../src/core/math';
import { againstControl } from '../../src/statistics/friedman';
import { mean, standardDeviation } from '../../src/statistics/summary';
import { expectClose, readReference } from '../reference';

const reference = readReference('statistics');
const from = (first, count) => range(count).map((i) => first + i);

function expectResult(result, { statistic, p }) {
  expectClose(result.statistic, statistic);
  expectClose(result.p / p, 1);
}

describe('against SciPy and statsmodels, with p to nine digits however small', () => {
  test('rank-sum', () => reference.rankSum.forEach((c) => expectResult(rankSum(c.x, c.y, c.options), c)));
  test('signed-rank', () => reference.signedRank.forEach((c) => expectResult(signedRank(c.x, c.y, c.options), c)));
  test('Holm', () => reference.holm.forEach((c) => expectClose(holm(c.p), c.adjusted)));
  test('Friedman', () => {
    for (const c of reference.friedman) {
      expectResult(friedman(c.data), c);
      expectClose(friedman(c.data).meanRanks, c.meanRanks);
    }
  });
});

test('small samples are exact by default, and the paper’s 30 runs asymptotic', () => {
  expectResult(rankSum(from(1, 5), from(6, 5)), { statistic: 0, p: 2 / 252 });
  expectResult(signedRank(from(1, 5), [0, 0, 0, 0, 0]), { statistic: 0, p: 2 / 32 });
  expect(rankSum(from(1, 30), from(31, 30)).p.toPrecision(5)).toBe('3.0199e-11');
});

test('far tails keep their digits, and end at 0 or 1', () => {
  // With two degrees of freedom the tail of χ² is exp(−χ²/2).
  expectResult(friedman(range(300).map(() => [1, 2, 3])), { statistic: 600, p: Math.exp(-300) });
  expect(rankSum(from(0, 5000), from(5000, 5000)).p).toBe(0);
  expect(friedman([range(400), [398, 399, ...range(398).reverse()]]).p).toBe(1);
});

test('the exact method counts tied ranks as they are', () => {
  // Ranks 1.5, 1.5, 3.5, 3.5: one choice of two in six has the least sum. Three tied ranks have eight signings.
  expectClose(rankSum([1, 1], [2, 2], { method: 'exact' }).p, 2 / 6);
  expectClose(signedRank([1, 1, 1], [0, 0, 0], { method: 'exact' }).p, 2 / 8);
});

test.each(['auto', 'exact', 'asymptotic'] as const)('equal samples and single runs give p = 1: %s', (method) => {
  for (const values of [[0, 0, 0, 0, 0], [Infinity, Infinity], [3]]) {
    expect(rankSum(values, values, { method }).p).toBe(1);
    expect(signedRank(values, values, { method }).p).toBe(1);
  }
  expect([rankSum([1], [2], { method }).p, signedRank([1], [2], { method }).p]).toEqual([1, 1]);
});

test('Friedman finds nothing in equal rows', () => {
  expect(friedman(range(3).map(() => [7, 7]))).toEqual({ statistic: 0, p: 1, meanRanks: [1.5, 1.5] });
});

test('Infinity ranks as the largest value', () => {
  expect(rankSum([1, Infinity, Infinity], [2, 3, Infinity])).toEqual(rankSum([1, 9, 9], [2, 3, 9]));
  expect(signedRank([1, Infinity, Infinity], [2, 3, Infinity])).toEqual(signedRank([1, 9, 9], [2, 3, 9]));
});

test('mean ranks are tested against a control', () => {
  // The variance is 3 × 4 / (6 × 2) = 1, so z is 1 and 2.
  const [control, ...others] = againstControl([1, 2, 3], 2, 0);
  expect(control).toBeNull();
  expectClose(others, [0.3173105078629141, 2 * 0.04550026389635842]);
});

test('A is the share of pairs won, and swapping the samples keeps p', () => {
  const sample = fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(sample, sample, fc.constantFrom('exact', 'asymptotic'), (x, y, method) => {
      expectClose(varghaDelaney(x, y), mean(x.flatMap((a) => y.map((b) => (Math.sign(a - b) + 1) / 2))));
      expectClose(rankSum(x, y, { method }).p, rankSum(y, x, { method }).p);
    }),
  );
});

test('the mean and deviation of equal values are exact', () => {
  expect([mean([0.1, 0.1, 0.1]), standardDeviation([0.1, 0.1, 0.1])]).toEqual([0.1, 0]);
});

test.each([
  [() => rankSum([1, NaN], [2]), 'x[1] must be a number that has a rank, got NaN'],
  [() => varghaDelaney([1], [null]), 'y[0] must be a number'],
  [() => rankSum([], [2]), 'x must be a list of at least one number'],
  [() => rankSum([1], [2], { metod: 'exact' }), 'did you mean "method"'],
  [() => rankSum(range(150), range(150), { method: 'exact' }), 'at most 200 values in all, got 300'],
  [() => signedRank([1, 2], [2]), 'must pair up'],
  [() => friedman([range(2), range(3)]), 'rows[1] must have 2 values'],
  [() => friedman([[1, NaN]]), 'rows[0][1]'],
  [() => holm([0.1, 1.5]), 'pValues[1] must be from 0 to 1'],
])('bad input is refused: %#', (call, message) => expect(call).toThrow(message));
