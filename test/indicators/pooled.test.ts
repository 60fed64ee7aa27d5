import fc from 'fast-check';
import { expect, test } from 'vitest';
import { paretoRanks } from '../../src';
import { Matrix } from '../../src/core/matrix';
import { measure } from '../../src/indicators/indicator';
import { pooledReference, rangeReference } from '../../src/indicators/reference';
import { usualIndicators } from '../../src/indicators/registry';

const setOf = (text) => Matrix.from(text.split(' ').map((point) => point.split(',').map(Number)));

const scorers = (reference) => {
  const scoresOf = (set) => measure(usualIndicators(2), set, reference);
  return { igd: (set) => scoresOf(set).igd, hv: (set) => scoresOf(set).hv };
};

test('two sets are measured on one scale, against one reference', () => {
  const sets = [setOf('1,3 2,2 3,1'), setOf('2,6 4,4 6,2')];
  const { igd, hv } = scorers(pooledReference(sets, 2));
  // Scaled, the first is (0, 1), (0.5, 0.5), (1, 0), and the second (0.5, 2.5), (1.5, 1.5), (2.5, 0.5).
  expect([igd(sets[0]), hv(sets[1])]).toEqual([0, 0]);
  expect(hv(sets[0])).toBeCloseTo(0.46 / 1.21, 12);
  expect(igd(sets[1])).toBeCloseTo((2 * Math.sqrt(2.5) + Math.SQRT2) / 3, 12);
});

test('a reference of one point takes its units from all the sets', () => {
  const sets = [setOf('1,1000,7'), setOf('2,5000,7')];
  const { igd, hv } = scorers(pooledReference(sets, 3));
  expect(sets.map((set) => igd(set))).toEqual([0, Math.SQRT2]);
  expect(hv(sets[0])).toBe(1);
});

test.each([2, 3, 4])('with %i objectives the reference is the distinct non-dominated points, in any order', (m) => {
  const set = fc.array(fc.array(fc.integer({ min: -3, max: 3 }), { minLength: m, maxLength: m }), { minLength: 1 });
  fc.assert(
    fc.property(set, set, (a, b) => {
      const all = [...new Map([...a, ...b].map((point) => [String(point), point])).values()];
      const ranks = paretoRanks(all);
      const expected = rangeReference(Matrix.from(all.filter((_, i) => ranks[i] === 1)), Matrix.from(all));
      const [first, second] = [a, b].map((points) => Matrix.from(points));
      const value = scorers(pooledReference([first, second], m)).igd(first);
      expect(value).toBeCloseTo(scorers(expected).igd(first), 12);
      expect(scorers(pooledReference([second, first], m)).igd(first)).toBe(value);
    }),
  );
});
