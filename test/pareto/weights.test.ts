import fc from 'fast-check';
import { expect, it } from 'vitest';
import { uniformWeights, weightCount } from '../../src/pareto/weights';

it.each([
  [100, 3, 91],
  [50, 3, 45],
  [126, 5, 126],
  [230, 10, 230],
  [240, 15, 240],
  [10_000, 2, 10_000],
  [10_000, 10, 7007],
  [1, 4, 4],
])('a request for %i vectors in %i objectives gives %i', (requested, objectives, count) => {
  expect(weightCount(requested, objectives)).toBe(count);
  expect(uniformWeights(requested, objectives).rows).toBe(count);
});

it('lists the outer layer and then the inner, each in ascending order, with zeros raised to 1e-6', () => {
  const [tiny, low, high] = [1e-6, 1 / 8, 5 / 8];
  expect(uniformWeights(8, 4).toArrays()).toEqual([
    [tiny, tiny, tiny, 1],
    [tiny, tiny, 1, tiny],
    [tiny, 1, tiny, tiny],
    [1, tiny, tiny, tiny],
    [low, low, low, high],
    [low, low, high, low],
    [low, high, low, low],
    [high, low, low, low],
  ]);
});

it('gives distinct vectors on the simplex, no more than asked for', () => {
  const property = fc.property(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 2, max: 20 }), (requested, m) => {
    const weights = uniformWeights(requested, m).toArrays();
    expect(weights.length).toBeLessThanOrEqual(Math.max(requested, m));
    expect(new Set(weights.map(String)).size).toBe(weightCount(requested, m));
    expect(weights.every((w) => Math.abs(w.reduce((a, b) => a + b) - 1) < m * 1e-6)).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});
