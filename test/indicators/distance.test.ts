import fc from 'fast-check';
import { expect, it } from 'vitest';
import { gd, igd, igdPlus } from '../../src';
import { expectClose, readReference } from '../reference';
import { gridSets, LINE } from './sets';

it.each(readReference('indicators'))('$name agrees with moocore and pymoo', ({ points, reference, ...given }) => {
  expectClose(igd(points, reference), given.igd);
  expectClose(igdPlus(points, reference), given.igdPlus);
  expectClose(gd(points, reference), given.gd);
});

it('is unmoved by doubling every reference point', () => {
  for (const reference of [LINE, [...LINE, ...LINE]]) {
    expectClose(igd([[0, 1]], reference), Math.SQRT1_2);
    expectClose(igdPlus([[0, 1]], reference), 0.5);
  }
});

it('is Infinity for an empty set', () => {
  expect([igd, igdPlus, gd].map((indicator) => indicator([], LINE))).toEqual([Infinity, Infinity, Infinity]);
});

it('treats an infinitely bad point as infinitely far', () => {
  const far = [0, Infinity];
  expect([igd, igdPlus, gd].map((indicator) => indicator([far, ...LINE], LINE))).toEqual([0, 0, Infinity]);
  expect([igd, igdPlus, gd].map((indicator) => indicator([far], LINE))).toEqual([Infinity, Infinity, Infinity]);
});

it('IGD⁺ is at most IGD, and is 0 for a set that dominates the reference', () => {
  const property = fc.property(gridSets(6, 20), (reference) => {
    const some = reference.slice(0, 3);
    expect(igdPlus(some, reference)).toBeLessThanOrEqual(igd(some, reference));
    expect(
      igdPlus(
        reference.map((point) => point.map((value) => value - 0.5)),
        reference,
      ),
    ).toBe(0);
    expect(gd(some, reference)).toBe(0);
  });
  fc.assert(property, { seed: 1 });
});

it.each([
  [[[0, 1], [1]], LINE, 'points[1]: expected 2 numbers, found 1'],
  [[[0, 1, 2]], LINE, 'points[0]: expected 2 numbers, found 3'],
  [
    [
      [0, 1],
      [NaN, 1],
    ],
    LINE,
    'points[1][0] must be a number, got NaN',
  ],
  [[[0, '1']], LINE, 'points[0][1] must be a number, got "1"'],
  [[[0, -Infinity]], LINE, 'points[0][1] is infinitely good'],
  [[0, 1], LINE, 'points[0] must be a list'],
  [undefined, LINE, 'points must be a list of points'],
  [LINE, [], 'reference must hold at least one point'],
  [LINE, [[0, Infinity]], 'reference[0][1] must be finite'],
])('refuses %j against %j', (points, reference, message) => {
  for (const indicator of [igd, igdPlus, gd]) expect(() => indicator(points, reference)).toThrow(message);
});
