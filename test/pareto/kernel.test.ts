import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../src/core/math';
import { Matrix } from '../../src/core/matrix';
import { Random } from '../../src/core/random';
import { kernel } from '../../src/pareto/kernel';
import { plainKernel } from '../../src/pareto/kernel/plain';
import { loadSimdKernel } from '../../src/pareto/kernel/simd';

const simdKernel = loadSimdKernel();

// Smooth values, many ties, and magnitudes whose squares underflow and overflow.
const DRAWS = [
  (random) => random.between(-1, 1),
  (random) => random.index(3) - 1,
  // Differences far below the sieve's resolution, beside a few that set it.
  (random) => (random.chance(0.01) ? 1 : random.next() * 1e-3),
  (random) => random.index(2) + random.next() * 1e-5,
  (random) => random.pick([0, -0, 1e-200, 1, 1.5, 1e200, -1e200]),
];
const metrics = fc.constantFrom('euclidean', 'shifted');
const clouds = fc
  .record({
    rows: fc.integer({ min: 2, max: 150 }),
    columns: fc.integer({ min: 1, max: 15 }),
    draw: fc.constantFrom(...DRAWS),
    seed: fc.nat(),
  })
  .map(({ rows, columns, draw, seed }) => {
    const random = new Random(seed);
    const cloud = (count) =>
      new Matrix(
        count,
        columns,
        Float64Array.from(range(count * columns), () => draw(random)),
      );
    return { points: cloud(rows), others: cloud(1 + random.index(20)), seed };
  });

test('the SIMD kernel is the default', () => {
  expect(kernel).not.toBe(plainKernel);
});

describe('the SIMD kernel gives the bits of the plain one', () => {
  const agree = (work) =>
    fc.assert(
      fc.property(clouds, metrics, (cloud, metric) => {
        const [fast, plain] = [simdKernel, plainKernel].map((k) => work(k, cloud, metric, new Random(cloud.seed)));
        expect(fast).toEqual(plain);
      }),
      { numRuns: 250 },
    );

  test('order', () => agree((k, { points }) => k.order(points)));
  test('rank', () => agree((k, { points }) => k.rank(points)));
  test('nearest', () => agree((k, { points, others }, metric) => k.nearest(points, others, metric)));

  test('distances, also after another table was made', () =>
    agree((k, { points, others }, metric) => {
      const table = k.table(points, metric);
      const read = () => range(points.rows).map((j) => [table.squared((j % 5) % points.rows, j), table.squared(j, 1)]);
      return [read(), k.table(others, metric).squared(0, 0), read()];
    }));

  test('neighbours', () =>
    agree((k, { points }, metric, random) => {
      const start = random.index(points.rows - 1);
      const count = 2 + random.index(points.rows - start - 1);
      const table = k.table(points, metric);
      const root = Math.floor(Math.sqrt(points.rows));
      return [
        table.neighbours(1 + random.index(count - 1), start, start + count),
        table.neighbours(root, 0, points.rows),
      ];
    }));

  test('truncate', () =>
    agree((k, { points }, metric, random) => {
      const members = range(Math.min(points.rows, 70)).filter(() => random.chance(0.8));
      return k
        .table(points, metric)
        .truncate(members, random.index(members.length + 1), random.pick(['first', 'next-nearest']));
    }));

  test('rank, of more points than are sorted by counting, with infinite values', () => {
    const random = new Random(1);
    const points = new Matrix(
      700,
      3,
      Float64Array.from(range(2100), () => random.pick([random.next(), random.index(9), Infinity])),
    );
    expect(simdKernel.rank(points)).toEqual(plainKernel.rank(points));
  });

  test('nearest, over more rows than are taken at once', () => {
    const from = new Matrix(40_001, 1, Float64Array.from(range(40_001)));
    const to = Matrix.from([[5], [30_000]]);
    expect(simdKernel.nearest(from, to, 'euclidean')).toEqual(plainKernel.nearest(from, to, 'euclidean'));
  });
});

describe.each([
  ['plain', plainKernel],
  ['SIMD', simdKernel],
])('the %s kernel, by hand', (_name, k) => {
  test('ranks fronts and marks the later of two equal points', () => {
    const { fronts, repeats } = k.rank(
      Matrix.from([
        [2, 2],
        [1, 3],
        [2, 3],
        [2, 2],
        [3, 3],
      ]),
    );
    expect([...fronts]).toEqual([1, 1, 2, 1, 3]);
    expect([...repeats]).toEqual([0, 0, 0, 1, 0]);
  });

  test('shifts a distance in one direction only', () => {
    const table = k.table(
      Matrix.from([
        [0, 4],
        [3, 0],
      ]),
      'shifted',
    );
    expect([table.squared(0, 1), table.squared(1, 0)]).toEqual([9, 16]);
  });

  test('removes, of the nearest pair, the one whose next neighbour is nearer', () => {
    const table = k.table(Matrix.from([[0], [4], [5], [7]]), 'euclidean');
    expect(table.truncate([0, 1, 2, 3], 3, 'next-nearest')).toEqual([0, 1, 3]);
    expect(table.truncate([0, 1, 2, 3], 3, 'first')).toEqual([0, 2, 3]);
    expect([...table.neighbours(2, 0, 4).radii]).toEqual([5, 3, 2, 3]);
  });
});
