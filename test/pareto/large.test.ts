import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Matrix } from '../../src/core/matrix';
import { Random } from '../../src/core/random';
import { nearest } from '../../src/pareto/nearest';
import { nonDominated } from '../../src/pareto/non-dominated';
import { distancesByTree } from '../../src/pareto/point-tree';
import { frontNumbers, groupByFront } from '../../src/pareto/sort';

/** Near a plane, so that many are non-dominated. Few levels give ties and repeats. */
function cloud(seed, rows, columns, levels, infinite = 0) {
  const random = new Random(`cloud/${seed}`);
  const point = () => {
    const values = Array.from({ length: columns }, () => random.next());
    const sum = values.reduce((a, b) => a + b) * (1 + random.next() / 10);
    return values.map((value) =>
      random.next() < infinite ? Infinity : Math.round((value / sum - 0.2) * levels) / levels,
    );
  };
  return Matrix.from(Array.from({ length: rows }, point));
}

const shapes = [fc.nat(), fc.integer({ min: 1, max: 5 }), fc.constantFrom(3, 40, 1e9), fc.constantFrom(0, 0.1)];

test('the first front of a large set is the one that ranking gives', () => {
  const property = fc.property(...shapes, (seed, columns, levels, infinite) => {
    const points = cloud(seed, columns > 3 ? 10_001 : 2100, columns, levels, infinite);
    expect(nonDominated(points)).toEqual(groupByFront(frontNumbers(points))[0]);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('the tree gives the bits of the kernel', () => {
  const property = fc.property(...shapes, (seed, columns, levels, infinite) => {
    const [finite, any] = [cloud(seed + 1, 200, columns, 1e9), cloud(seed, 900, columns, levels, infinite)];
    for (const metric of ['euclidean', 'shifted']) {
      expect(distancesByTree(finite, any, metric)).toEqual(nearest(finite, any, metric).distances);
    }
    expect(distancesByTree(any, finite, 'euclidean')).toEqual(nearest(any, finite).distances);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a huge front in many objectives is refused', () => {
  const points = Matrix.from(Array.from({ length: 20_001 }, (_, i) => [i, -i, 0, 0]));
  expect(() => nonDominated(points, undefined, { isLimited: true })).toThrow('20000 non-dominated points');
});
