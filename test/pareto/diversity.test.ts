import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range, times } from '../../src/core/math';
import { Matrix } from '../../src/core/matrix';
import { Random } from '../../src/core/random';
import { tournament } from '../../src/operators/tournament';
import { kMeans, wardCentroids } from '../../src/pareto/clusters';
import { crowdedBest, crowdingArchive, crowdingDistances } from '../../src/pareto/crowding';
import { associate } from '../../src/pareto/directions';
import { feasibleFirst, splitAtCriticalFront } from '../../src/pareto/survival';
import { populationOf } from '../fixtures';

const FRONT = [
  [0, 10],
  [1, 6],
  [3, 5],
  [4, 0],
];

test('crowding distance, by hand', () => {
  expect([...crowdingDistances(Matrix.from(FRONT), range(4))]).toEqual([Infinity, 0.75 + 0.5, 0.75 + 0.6, Infinity]);
  expect([
    ...crowdingDistances(
      Matrix.from([
        [0, 7],
        [1, 7],
        [4, 7],
      ]),
      range(3),
    ),
  ]).toEqual([Infinity, 1, Infinity]);
  const population = populationOf([[9, 9], ...FRONT]);
  expect(crowdedBest(population, 5).best).toEqual([1, 4, 3, 2, 0]);
  expect(crowdingArchive(population, 3).archive.objectives.toArrays()).toEqual([
    [0, 10],
    [4, 0],
    [3, 5],
  ]);
});

test('the critical front is the one that reaches the count', () => {
  const points = Matrix.from([
    [2, 2],
    [0, 1],
    [1, 0],
    [3, 3],
  ]);
  expect(splitAtCriticalFront(points, 2)).toEqual({ first: [1, 2], better: [], critical: [1, 2] });
  expect(splitAtCriticalFront(points, 4)).toEqual({ first: [1, 2], better: [0, 1, 2], critical: [3] });
});

test("an algorithm's own rule sees feasible points alone", () => {
  const population = populationOf(FRONT, [2, 0, 1, 0]);
  expect(feasibleFirst(population, 1, ({ rows }) => [rows - 1])).toEqual([3]);
  expect(feasibleFirst(population, 3, () => [])).toEqual([1, 3, 2]);
});

test('with equal keys, entry i of n wins a tournament with probability (2(n − i) + 1) / n²', () => {
  const random = new Random(1);
  const winners = times(90_000, () => tournament(3, () => false, random));
  expect(range(3).map((i) => Math.round(winners.filter((winner) => winner === i).length / 1000))).toEqual([50, 30, 10]);
});

test('points join the direction at the smallest angle', () => {
  const { niches, cosines } = associate(
    Matrix.from([
      [30, 40],
      [4, 3],
      [0, 0],
    ]),
    Matrix.from([
      [1, 0],
      [0, 1],
    ]),
  );
  expect([...niches]).toEqual([1, 0, 0]);
  expect([...cosines]).toEqual([expect.closeTo(0.8, 12), expect.closeTo(0.8, 12), 1]);
});

test("Ward's clusters are those of merging the cheapest pair each time", () => {
  const centre = (cluster) => range(2).map((m) => cluster.reduce((sum, point) => sum + point[m], 0) / cluster.length);
  const cost = (a, b) =>
    ((a.length * b.length) / (a.length + b.length)) * Math.hypot(...centre(a).map((x, m) => x - centre(b)[m])) ** 2;
  const tidy = (centres) => centres.map((point) => point.map((x) => x.toFixed(9)).join()).sort();
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 20 }), (seed, count) => {
      const random = new Random(seed);
      const points = times(20, () => [random.next(), random.next()]);
      let clusters = points.map((point) => [point]);
      while (clusters.length > count) {
        const [[a, b]] = clusters
          .flatMap((x, i) => clusters.slice(0, i).map((y) => [x, y, cost(x, y)]))
          .sort((p, q) => p[2] - q[2]);
        clusters = [...clusters.filter((cluster) => cluster !== a && cluster !== b), [...a, ...b]];
      }
      expect(tidy(wardCentroids(Matrix.from(points), count).toArrays())).toEqual(tidy(clusters.map(centre)));
    }),
    { numRuns: 30 },
  );
});

test('k-means finds groups that lie far apart', () => {
  const points = Matrix.from([[0], [100], [1], [200], [101], [202]]);
  expect(kMeans(points, 3, new Random(1)).sort()).toEqual([
    [0, 2],
    [1, 4],
    [3, 5],
  ]);
});
