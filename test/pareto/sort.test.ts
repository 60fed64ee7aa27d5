import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/core/math';
import { nonDominated } from '../../src/pareto/non-dominated';
import { dominance, frontNumbers } from '../../src/pareto/sort';
import { populationOf } from '../fixtures';

test('feasible points come first, then the others by violation', () => {
  const { objectives, violations } = populationOf(
    [
      [0, 0],
      [5, 5],
      [6, 6],
      [1, 1],
      [9, 9],
    ],
    [2, 0, 0, 1, 1],
  );
  expect([...frontNumbers(objectives, violations)]).toEqual([4, 1, 2, 3, 3]);
  expect(nonDominated(objectives, violations)).toEqual([1]);
});

test("a point's front is one past the deepest of those that dominate it", () => {
  const small = fc.integer({ min: -2, max: 2 });
  const members = fc.array(fc.tuple(fc.tuple(small, small, small), fc.constantFrom(0, 0, 0, 1, 2, Infinity)), {
    maxLength: 40,
  });
  fc.assert(
    fc.property(members, (rows) => {
      const population = populationOf(
        rows.map(([f]) => f),
        rows.map(([, violation]) => violation),
      );
      const fronts = frontNumbers(population.objectives, population.violations);
      for (const i of range(rows.length)) {
        const dominators = range(rows.length).filter((j) => dominance(population, j, population, i) === 1);
        expect(fronts[i]).toBe(1 + Math.max(0, ...dominators.map((j) => fronts[j])));
      }
    }),
  );
});
