import { expect, test } from 'vitest';
import { Matrix } from '../../src/core/matrix';
import { Random } from '../../src/core/random';
import { crossover } from '../../src/operators/crossover';
import { polynomialMutation } from '../../src/operators/mutation';
import { runWith } from '../fixtures';

const filled = (rows, columns, value) => new Matrix(rows, columns, new Float64Array(rows * columns).fill(value));
const shareOf = (values, holds) => values.filter(holds).length / values.length;

test('crossover keeps the midpoint, and spreads by the published distribution', () => {
  const { data } = crossover(filled(1000, 100, 1), filled(1000, 100, -1), new Random(1));
  const spreads = data.slice(0, 100_000);
  expect(spreads.every((value, at) => value + data[100_000 + at] === 0)).toBe(true);
  expect(shareOf(spreads, (value) => value === 1)).toBeCloseTo(0.5, 2);
  expect(shareOf(spreads, (value) => value < 0)).toBeCloseTo(0.25, 2);
  const crossed = spreads.filter((value) => value !== 1).map(Math.abs);
  expect(shareOf(crossed, (value) => value < 0.95)).toBeCloseTo(0.95 ** 21 / 2, 2);
  expect(shareOf(crossed, (value) => value > 1.05)).toBeCloseTo(1.05 ** -21 / 2, 2);
});

test('polynomial mutation changes each variable with probability 1/D, by the published distribution', () => {
  const run = runWith({ lower: new Float64Array(4), upper: Float64Array.of(2, 2, 2, 2) });
  const { data } = polynomialMutation(filled(100_000, 4, 1), run);
  for (const j of [0, 3])
    expect(
      shareOf(
        data.filter((_, at) => at % 4 === j),
        (x) => x !== 1,
      ),
    ).toBeCloseTo(0.25, 2);
  expect(
    shareOf(
      data.filter((x) => x !== 1),
      (x) => x < 0.9,
    ),
  ).toBeCloseTo(0.95 ** 21 / 2, 2);
  expect(data.every((x) => x >= 0 && x <= 2)).toBe(true);
});

test('a lone variable always mutates', () => {
  const run = runWith({ lower: Float64Array.of(0), upper: Float64Array.of(1) });
  expect(polynomialMutation(filled(100, 1, 0.5), run).data).not.toContain(0.5);
});
