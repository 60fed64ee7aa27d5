import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { designs, plotFront } from '../../src';
import { bundleOf } from '../figures/helpers';
import fc from 'fast-check';

function resultOf(objectives, goals = ['min', 'max']) {
  return {
    algorithm: 'MOPSO_RS',
    variableNames: ['id', 'wood'],
    objectiveNames: ['cost', 'value', 'noise'].slice(0, goals.length),
    constraintNames: ['stress'],
    goals,
    variables: objectives.map((_, i) => [i, i === 0 ? '=<oak>' : 'ash']),
    objectives,
    constraints: objectives.map(() => [-1]),
  };
}

// Shortfalls: (0, 1), (0.1, 0.4), (0.35, 0.3), (0.7, 0.1), (1, 0).
const FRONT = [
  [100, 0],
  [110, 6],
  [135, 7],
  [170, 9],
  [200, 10],
];
const table = designs(resultOf(FRONT));

describe('picks', () => {
  it('are those worked by hand, with one objective maximised', () => {
    expect(table.knee()).toEqual({ id: 1, wood: 'ash', cost: 110, value: 6, stress: -1 });
    expect(table.extremes()).toEqual({ cost: table.rows[0], value: table.rows[4] });
    const weights = [[1, 1], { cost: 1, value: 5 }, { value: 2 }, Float64Array.of(4, 1)];
    expect(weights.map((each) => table.best(each).id)).toEqual([2, 3, 4, 1]);
    expect(table.where(({ value }) => value >= 7).best({ cost: 1 }).id).toBe(2);
  });

  it.each([
    [
      'concave',
      [
        [0, 1],
        [0.6, 0.8],
        [0.96, 0.28],
        [1, 0],
      ],
      1,
    ],
    [
      'nearly straight',
      [
        [0, 1],
        [0.1, 0.899],
        [0.5, 0.5],
        [1, 0],
      ],
      2,
    ],
    [
      'spherical',
      [
        [1, 0, 0],
        [0, 0.8, 0.6],
        [0, 1, 0],
        [0.58, 0.58, 0.58],
        [0, 0, 1],
      ],
      3,
    ],
    [
      'partly constant',
      [
        [0, 7, 1],
        [0.1, 7, 0.4],
        [0.35, 7, 0.3],
        [1, 7, 0],
      ],
      1,
    ],
    ['single', [[3, 4]], 0],
  ])('find the knee of a %s front', (_, points, id) => {
    expect(
      designs(
        resultOf(
          points,
          points[0].map(() => 'min'),
        ),
      ).knee().id,
    ).toBe(id);
  });

  it('do not depend on units, or on which way an objective is stated', () => {
    const restated = designs(
      resultOf(
        FRONT.map(([cost, value]) => [cost * 1024, -value]),
        ['min', 'min'],
      ),
    );
    const weight = fc.integer({ min: 1, max: 50 });
    const isSame = (a, b) => restated.best([a, b]).id === table.best([a, b]).id;
    fc.assert(fc.property(weight, weight, isSame), { seed: 1 });
  });

  it.each([
    [() => table.best({ cots: 1 }), 'did you mean "cost"'],
    [() => table.best([1]), 'one for each of cost, value, got [1]'],
    [() => table.best(), 'got undefined'],
    [() => table.best([1, -1]), 'the weight of "value" must be at least 0, got -1'],
    [() => table.best([NaN, 1]), 'must be a finite number'],
    [() => table.best({}), 'some weight must be above 0'],
    [() => table.where('cost'), 'where takes a function'],
    [() => table.where(() => false).knee(), 'the table is empty'],
    [() => designs(Promise.resolve()), 'one awaited result'],
    [() => designs({ runs: [{ algorithm: 'MOPSO_RS' }] }), 'not a study'],
    [() => plotFront({ runs: [{ algorithm: 'MOPSO_RS' }] }), 'not a study'],
    [() => plotFront(table), 'plotFront takes the result'],
    [() => plotFront(resultOf(FRONT), { mark: table.knee() }), 'mark takes designs under labels'],
  ])('refuse bad input: %#', (call, message) => expect(call).toThrow(message));
});

it('shows as text and as HTML, and saves as CSV, with text kept as text', async () => {
  expect(inspect(table.knee())).toBe('id  wood  cost  value  stress\n 1  ash    110      6      -1');
  expect(inspect(table.extremes())).toMatch(/^best in .*\ncost .*\nvalue +4 /);
  expect(bundleOf(table)['text/html']).toContain('=&#60;oak&#62;');
  const folder = mkdtempSync(join(tmpdir(), 'designs-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await table.save(join(folder, 'new/front.csv'));
  const lines = readFileSync(join(folder, 'new/front.csv'), 'utf8').split('\n');
  expect(lines.slice(0, 2)).toEqual(['"id","wood","cost","value","stress"', `0,"'=<oak>",100,0,-1`]);
  await expect(table.save(join(folder, 'front.png'))).rejects.toThrow('must end in .csv');
});

it("marks designs on a front, in the user's signs", () => {
  const { data } = plotFront(resultOf(FRONT), { mark: { knee: table.knee(), ...table.extremes() } });
  expect(data.slice(1).map(({ name, x, y }) => [name, ...x, ...y])).toEqual([
    ['knee', 110, 6],
    ['cost', 100, 0],
    ['value', 200, 10],
  ]);
});

it('shows the least violating point when nothing was feasible, and picks none', () => {
  const leastViolating = { variables: [0, 'ash'], objectives: [1, 2], constraints: [3], violation: 3 };
  const result = { ...resultOf([]), leastViolating };
  expect(inspect(designs(result))).toMatch(/^Nothing was feasible.*\n.*\n 0 +ash +1 +2 +3$/);
  expect(() => designs(result).knee()).toThrow('nothing was feasible');
  expect(plotFront(result).rows).toEqual([{ series: 'MOPSO_RS (infeasible)', cost: 1, value: 2 }]);
});
