import { expect, test } from 'vitest';
import { plotFront } from '../../src/figures/front';
import { comparePrinted } from '../../src/paper/compare-printed';
import { agrees, printedTables } from '../../src/paper/printed';
import { studyOf } from '../tables/studies';

const around = (mean) => [-2, -1, 0, 1, 2].map((step) => mean + step * 1e-6);

test('the printed tables have 211 cells', () => {
  const rows = printedTables();
  expect([1, 2, 3, 4].map((number) => rows.filter(({ table }) => table === number).length)).toEqual([60, 60, 75, 16]);
  expect(rows[0]).toMatchObject({ table: 1, indicator: 'IGD', objectives: 3, mean: 0.020686, sd: 1.13e-4, mark: '-' });
  expect(rows.filter(({ mark }) => mark === null)).toEqual(rows.filter(({ algorithm }) => algorithm === 'MOPSO_RS'));
});

test.each([
  ['IGD', 104.9, 0, 0, true],
  ['IGD', 94.9, 0, 0, false],
  ['HV', 99.1, null, 0, true],
  ['HV', 101.1, null, 0, false],
  // Standard errors of 6 / √4 = 3 and 4 make one of 5.
  ['IGD', 114.9, 6, 4 * Math.sqrt(30), true],
  ['IGD', 115.1, 6, 4 * Math.sqrt(30), false],
  ['IGD', Infinity, null, 1, false],
] as const)('%s of %d (sd %s) against 100 (sd %d) agrees: %s', (indicator, mean, sd, printedSd, expected) => {
  expect(agrees({ mean, sd, runs: 4 }, { indicator, mean: 100, sd: printedSd })).toBe(expected);
});

test('a cell has its twin, ratio and verdict, and the table flags it', () => {
  const table = comparePrinted(
    studyOf({ DTLZ1: { MOPSO_RS: around(0.0203), 'NSGA-II': around(0.013698), mine: around(1) } }),
  );
  expect(table.cells).toMatchObject([
    { algorithm: 'NSGA-II', runs: 5, mark: '+', printed: { mean: 0.027396, sd: 0.00111, mark: '-' }, agrees: false },
    { algorithm: 'MOPSO_RS', mark: null, agrees: true },
  ]);
  expect(table.cells[0].ratio).toBeCloseTo(0.5, 12);
  expect(table.tally).toEqual([
    { algorithm: 'NSGA-II', better: 1, worse: 0, same: 0, printed: { better: 0, worse: 1, same: 0 } },
  ]);
  expect(table.toMarkdown()).toMatch(/ratio +\| 0\.500 different +\| 1\.002 +\|/);
  expect(table.toHTML().match(/[\d.]+ (different|undecided)</g)).toEqual(['0.500 different<']);
  expect(table.caption).toContain('Left out, having no printed twin: mine on DTLZ1 (M = 3).');
});

test('a printed 0 has no ratio, and without MOPSO_RS nothing is marked', () => {
  const { cells } = comparePrinted(studyOf({ DTLZ3: { CMOPSO: [0, 0], MMOPSO: [1, 1] } }), { indicator: 'hv' });
  expect(cells[0]).toMatchObject({ ratio: null, agrees: true, mark: null });
});

test.each([
  ['NSGA-II', 1],
  ['MOPSO_R', 4],
])('beside %s, MOPSO_RS on DTLZ3 counts once, for Table %i', (rival, number) => {
  const { cells, caption } = comparePrinted(studyOf({ DTLZ3: { [rival]: [1], MOPSO_RS: [1] } }));
  expect(cells).toHaveLength(2);
  expect(caption).toContain(`paper's Table ${number} for`);
});

test('a study with no printed cell is refused', () => {
  expect(() => comparePrinted(studyOf({ P: { MOPSO_RS: [1] } }))).toThrow('the paper prints no IGD for any cell');
});

test('fronts in panels each have their own scale and title', () => {
  const line = (end) => [0, end].map((value) => [value, end - value]);
  const { data, layout } = plotFront({ near: line(1), far: line(100) }, { panels: true });
  expect(data.map(({ xaxis }) => xaxis)).toEqual(['x', 'x2']);
  expect(layout).toMatchObject({
    xaxis: { range: [-0.05, 1.05] },
    xaxis2: { range: [-5, 105] },
    annotations: [{ text: '(a) near' }, { text: '(b) far' }],
  });
  const many = Object.fromEntries(Array.from({ length: 13 }, (_, i) => [i, line(1)]));
  expect(() => plotFront(many, { panels: true })).toThrow('panels hold 1 to 12 fronts');
});
