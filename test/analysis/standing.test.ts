import { expect, test } from 'vitest';
import { compare, meanRatios, plotConvergence, race, standing, timeToTarget } from '../../src';

const rowsOf = (table) =>
  Object.entries(table).flatMap(([problem, means]) =>
    Object.entries(means).flatMap(([algorithm, mean]) =>
      [-2, -1, 0, 1, 2].map((run) => ({ algorithm, problem, run, igd: mean * (1 + run / 100) })),
    ),
  );
const ROWS = rowsOf({
  P: { A: 2, B: 1, MOPSO_RS: 1.001 },
  Q: { A: 8, B: 4, MOPSO_RS: 1 },
  R: { A: 0.5, B: 0, MOPSO_RS: 1 },
});

test("standing reads the marks from the control's side", () => {
  const { cells } = compare(ROWS);
  const names = Object.entries(standing(cells)).map(([kind, some]) => [
    kind,
    some.map((c) => c.algorithm[0] + c.problem).join(),
  ]);
  expect(Object.fromEntries(names)).toEqual({
    own: 'MP,MQ,MR',
    leads: 'MQ',
    rivals: 'AP,BP,AQ,BQ,AR,BR',
    wins: 'AP,AQ,BQ',
    losses: 'AR,BR',
    ties: 'BP',
  });
  expect(() => standing(cells, 'A')).toThrow('A is not the control');
  expect(() => standing(compare(ROWS))).toThrow('takes the cells');
});

test('meanRatios gives the geometric mean and the median, without a mean of 0', () => {
  const [a, b] = meanRatios(ROWS);
  expect(a.overall).toBeCloseTo(Math.cbrt(8 / 1.001), 12);
  expect(a.median).toBeCloseTo(2 / 1.001, 12);
  expect(b.problems.map(({ problem }) => problem)).toEqual(['P', 'Q']);
});

const curveOf = (igd) => ({ iterations: [0, 1, 5], evaluations: [10, 20, 60], igd });

test('timeToTarget interpolates the first crossing', () => {
  const curve = curveOf([8, 4, 2]);
  expect([9, 8, 6, 3, 2, 1].map((target) => timeToTarget(curve, target))).toEqual([0, 0, 0.5, 3, 5, Infinity]);
  expect(timeToTarget(curve, 3, { x: 'evaluations' })).toBe(40);
  expect(timeToTarget(curveOf([Infinity, 1, 9]), 2)).toBe(1);
  expect(() => timeToTarget(undefined, 1)).toThrow('keep: { curves');
  expect(() => timeToTarget(curve, NaN)).toThrow('target must be a number');
});

test('race times each algorithm to one target, and a plot can be linear with a dashed line', () => {
  const runs = Object.entries({ stuck: [8, 8, 7], slow: [8, 4, 2], quick: [8, 3, 3] }).map(([algorithm, igd]) => ({
    algorithm,
    problem: 'P',
    objectives: 2,
    curve: curveOf(igd),
  }));
  expect(race({ runs }).map(({ label, target, median }) => [label, target, median])).toEqual([
    ['quick', 3, 1],
    ['slow', 3, 3],
    ['stuck', 3, Infinity],
  ]);
  const { layout } = plotConvergence({ runs }, { logY: false, lineAt: 3 });
  expect(layout).toMatchObject({ yaxis: { rangemode: 'tozero' }, shapes: [{ x0: 3, x1: 3, line: { dash: 'dash' } }] });
  expect(layout.yaxis).not.toHaveProperty('type');
});
