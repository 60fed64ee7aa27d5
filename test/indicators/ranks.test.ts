import fc from 'fast-check';
import { expect, it } from 'vitest';
import { paretoRanks } from '../../src';
import { gridSets } from './sets';

it('ranks cost against negated value', () => {
  expect(
    paretoRanks([
      [1, -2],
      [2, -5],
      [3, -6],
      [3, -4],
    ]),
  ).toEqual([1, 1, 1, 2]);
});

it('handles no points, duplicates and infinities', () => {
  expect(paretoRanks([])).toEqual([]);
  expect(
    paretoRanks([
      [0, Infinity],
      [0, Infinity],
      [1, Infinity],
      [2, -Infinity],
    ]),
  ).toEqual([1, 1, 2, 1]);
});

it('ranks each point one past the worst of those that dominate it', () => {
  const dominates = (a, b) => a.every((value, m) => value <= b[m]) && a.some((value, m) => value < b[m]);
  const property = fc.property(gridSets(5, 40), (points) => {
    const ranks = paretoRanks(points);
    const ranksAbove = (point) => ranks.filter((_, i) => dominates(points[i], point));
    expect(ranks).toEqual(points.map((point) => 1 + Math.max(0, ...ranksAbove(point))));
  });
  fc.assert(property, { seed: 1 });
});

it('names a bad row', () => {
  expect(() =>
    paretoRanks([
      [0, 1],
      [1, 2, 3],
    ]),
  ).toThrow('points[1]: expected 2 numbers, found 3');
});
