import { describe, expect, it } from 'vitest';
import { sharedFrontOf } from '../../src/core/problem';
import { benchmark } from '../../src/problems/benchmark';
import { DTLZ } from '../../src/problems/suites/dtlz';
import { WFG } from '../../src/problems/suites/wfg';
import { expectClose, readReference } from '../reference';

const matrixOf = (name, objectives) => sharedFrontOf(benchmark(name, { objectives }));
const column = (front, m) => Array.from({ length: front.rows }, (_, i) => front.get(i, m));
const byColumn = (front, reduce) => Array.from({ length: front.columns }, (_, m) => reduce(column(front, m)));
const largest = (values) => values.reduce((a, b) => Math.max(a, b));
const smallest = (values) => values.reduce((a, b) => Math.min(a, b));
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

it.each(readReference('paper-indicators'))('$problem with $objectives objectives spans what PlatEMO gives', (given) => {
  const front = matrixOf(given.problem, given.objectives);
  expect(front.rows).toBe(given.frontSize);
  expectClose(byColumn(front, smallest), given.frontMin);
  expectClose(byColumn(front, largest), given.frontMax);
});

it.each([
  ['DTLZ1 DTLZ2 DTLZ3 DTLZ4 WFG1 WFG4 WFG5 WFG6 WFG7 WFG8 WFG9', [9870, 8855, 7007, 6120]],
  ['WFG2', [7425, 7932, 7007, 6120]],
  ['DTLZ5 DTLZ6 WFG3', [10_000, 10_000, 10_000, 10_000]],
  ['DTLZ7', [10_000, 10_000, 19_683, 16_384]],
])('sizes of %s at 3, 5, 10 and 15 objectives', (names, sizes) => {
  for (const name of names.split(' ')) expect([3, 5, 10, 15].map((m) => matrixOf(name, m).rows)).toEqual(sizes);
});

it("WFG2's front has PlatEMO's means and maxima", () => {
  const rounded = (values, decimals) => values.map((value) => Number(value.toFixed(decimals)));
  expect(rounded(byColumn(matrixOf('WFG2', 3), mean), 4)).toEqual([0.5158, 1.0317, 1.2382]);
  expect(rounded(byColumn(matrixOf('WFG2', 3), largest), 5)).toEqual([1.99435, 3.9887, 5.9934]);
  const lastMeans = [5, 10, 15].map((m) => mean(column(matrixOf('WFG2', m), m - 1)));
  expect(rounded(lastMeans, 4)).toEqual([1.0015, 0.9901, 0.8957]);
});

it("WFG1's search by blocks finds what a search of the whole grid finds", () => {
  const height = (t) => 1 - t - Math.cos(10 * Math.PI * t + Math.PI / 2) / (10 * Math.PI);
  const run = (t) => 1 - Math.cos((t * Math.PI) / 2);
  const grid = Array.from({ length: 10_001 }, (_, step) => step / 10_000);
  for (let row = 1; row < 9999; row += 311) {
    const residuals = grid.map((t) => ({ t, size: Math.abs(((9999 - row) / row) * run(t) - height(t)) }));
    const t = smallest(
      residuals
        .sort((a, b) => a.size - b.size)
        .slice(0, 10)
        .map(({ t }) => t),
    );
    expectClose([...matrixOf('WFG1', 2).row(row)], [2 * run(t), 4 * height(t)]);
  }
});

describe.each([2, 3, 6])('with %i objectives', (objectives) => {
  it.each([
    ['DTLZ5', 0.5],
    ['DTLZ6', 0],
    ['WFG3', 0.35],
  ])("%s's curve ends at the problem's own optima", (name, best) => {
    const { variables, evaluate, referenceFront } = benchmark(name, { objectives });
    const optimumAt = (first) => evaluate(variables.map(({ max }, i) => max * (i === 0 ? first : best)));
    const ends = [optimumAt(0), optimumAt(1)].sort((a, b) => a[0] - b[0]);
    const front = referenceFront();
    expectClose([...front[0], ...front.at(-1)], ends.flat());
  });
});

it.each([...DTLZ, ...WFG])('$name has a finite front of bounded size at 2 and at 100 objectives', ({ name }) => {
  for (const objectives of [2, 100]) {
    const front = matrixOf(name, objectives);
    expect(front.rows).toBeGreaterThan(1000);
    expect(front.rows).toBeLessThanOrEqual(10_000);
    expect(front.data.every(Number.isFinite)).toBe(true);
  }
});

it.each([12, 14, 18, 40])("DTLZ7's sampled front at %i objectives keeps its extremes and is attained", (objectives) => {
  const front = matrixOf('DTLZ7', objectives);
  expect(front.rows).toBe(10_000);
  expectClose(byColumn(front, largest), [...Array(objectives - 1).fill(0.859401), 2 * objectives]);
  const point = [...front.row(1234)];
  expectClose(benchmark('DTLZ7', { objectives }).evaluate([...point.slice(0, -1), ...Array(10).fill(0)]), point);
});

it('builds a front once, and hands out copies', () => {
  expect(matrixOf('DTLZ1', 3)).toBe(matrixOf('DTLZ1', 3));
  benchmark('DTLZ1').referenceFront()[0][2] = 99;
  expect(benchmark('DTLZ1').referenceFront()[0][2]).toBe(0.5);
});
