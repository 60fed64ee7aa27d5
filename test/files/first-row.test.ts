// A first row 0,1 may be a point, or the names that pandas gives columns.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/core/math';
import { toPointLines } from '../../src/files/points';
import { loadFronts } from '../../src/files/tabular/fronts';
import { newFolder } from '../study/folders';
import { fileWith, read, workbook } from './helpers';

const DOUBT = /may be a point, or the names that pandas gives columns.*--no-header.*--header/;
const lines = (text) => text.replaceAll(' / ', '\n');
const rowsOf = (text) => text.split(' / ').map((line) => line.split(',').map(Number));
const curve = (count) => range(count).map((i) => [(i + 1) / 1000, 1 - Math.sqrt((i + 1) / 1000)]);

test.each([
  '0,1 / 12,3.5 / 15,2.25 / 21,1.75',
  '0,1 / 12,9 / 15,4',
  '0,1 / -30,-20 / -25,-28',
  '0,1 / 0,1 / 1,0',
  '0,1 / 0.5,1.5 / 1.5,2.5 / 1.25,3.5',
  '0,1,2 / 0.5,0.25,0.75 / 0.25,0.75,0.5 / 0.75,0.5,0.25',
])("%s has pandas' names, as text and in a workbook", async (text) => {
  for (const content of [lines(text), await workbook({ Sheet1: rowsOf(text) })]) {
    const { sets, notes } = await read(content);
    expect(sets).toEqual([rowsOf(text).slice(1)]);
    expect(notes.join()).toMatch(/taken as pandas' names.*--no-header/);
  }
});

test.each([
  ['0,1 / 0.5,0.5 / 1.0,0.0', {}, '[[[0.5,0.5],[1,0]]]'],
  ['0;1 / 0,5;0,5 / 1,0;0,0', {}, '[[[0.5,0.5],[1,0]]]'],
  ['0,1,run / 0.5,0.5,1 / 0.25,0.75,2', {}, '[[[0.5,0.5]],[[0.25,0.75]]]'],
  ['0,1,algorithm / 0.5,0.5,A', { columns: [1, 2] }, '[[[0.5,0.5]]]'],
  ['0,1,2 / A,0.5,0.5', { columns: [2, 3] }, '[[[0.5,0.5]]]'],
  ['Unnamed: 0,0,1 / 0,0.5,0.5', {}, '[[[0.5,0.5]]]'],
  ['   0  1 / 0  0.25  3 / 1  1.5  2', {}, '[[[0.25,3],[1.5,2]]]'],
  [',0,1 / ,12,3.5 / ,15,2.25', {}, '[[[12,3.5],[15,2.25]]]'],
  ['0,1 / 1,0', {}, '[[[0,1],[1,0]]]'],
  ['0,1 / 0.5,0.5 / 1,0 / 2,2', {}, '[[[0,1],[0.5,0.5],[1,0],[2,2]]]'],
  ['0 1 /  / 2 3 / 3 2', {}, '[[[0,1]],[[2,3],[3,2]]]'],
  ['A,0,1 / A,2,3 / A,3,2', { columns: [2, 3] }, '[[[0,1],[2,3],[3,2]]]'],
])('%s with %j', async (text, options, sets) => {
  expect(JSON.stringify((await read(lines(text), options)).sets)).toBe(sets);
});

test.each([
  '0,1 / 12,3.5',
  '0,1,2 / 0.5,0.25,2.5',
  '0,1 / 3,-20 / 5,-30',
  '0,1 / 1,0.5 / 2,0.25',
  '0,1 / 2,5 / 3,6',
  '0,1 / 12,3.5 / 15,2',
])('%s is refused, and either option settles it', async (text) => {
  await expect(read(lines(text))).rejects.toThrow(DOUBT);
  expect((await read(lines(text), { header: false })).sets).toEqual([rowsOf(text)]);
  expect((await read(lines(text), { header: true })).sets).toEqual([rowsOf(text).slice(1)]);
});

test('a reference front keeps its first point, whether its last row or its even steps show it', async () => {
  for (const points of [curve(1000).filter((_, i) => i % 3 !== 1), curve(20)]) {
    const front = [[0, 1], ...points];
    expect((await read(front.join('\n'))).sets).toEqual([front]);
  }
});

test('a front that we write is never in doubt', async () => {
  const front = rowsOf('0,1 / 0.25,0.5');
  expect((await read(toPointLines(front, ','))).sets).toEqual([front]);
});

/** pandas ends the whole numbers of a column in .0, unless that column holds nothing else. */
function asPandas(points, isFloat) {
  const hasFractions = (m) => isFloat || points.some((point) => !Number.isInteger(point[m]));
  const spelt = (value, m) => (hasFractions(m) && Number.isInteger(value) ? value.toFixed(1) : value);
  return points.map((point) => point.map(spelt)).join('\n');
}

const covers = (a, b) => a.every((value, m) => value <= b[m]);

// Two kinds of file are, byte for byte, also a much more common one. They are read as that, and a note says so.

/** pandas' file of the one point (1, 0) is also the front (0, 1), (1, 0). */
function passesForCorners(front) {
  const names = range(front[0].length);
  return front.every(
    (point) => point.every((f) => names.includes(f)) && !covers(point, names) && !covers(names, point),
  );
}

/** A front that starts at exactly (0, 1, 2), and has no other whole number, is also pandas' file of the others. */
function passesForPandas(text, [, ...others]) {
  return text.startsWith('0,1,2\n') && others.length > 2 && !others.flat().some(Number.isInteger);
}

test("fronts with and without pandas' header are read rightly or refused, and never misread", async () => {
  const withoutDominated = (points) =>
    points.reduce((kept, b) => (kept.some((a) => covers(a, b) || covers(b, a)) ? kept : [...kept, b]), []);
  const column = fc
    .tuple(fc.constantFrom(1, 4, 1000), fc.constantFrom(0, 0, -20, 10), fc.constantFrom(1, 3, 40))
    .map(([parts, from, span]) => fc.nat(parts * span).map((step) => from + step / parts));
  const fronts = fc
    .tuple(fc.array(column, { minLength: 2, maxLength: 3 }), fc.boolean())
    .chain(([columns, startsAsNames]) =>
      fc
        .array(fc.tuple(...columns), { minLength: 1, maxLength: 30, size: 'max' })
        .map((points) => withoutDominated([...(startsAsNames ? [range(columns.length)] : []), ...points])),
    );
  const folder = newFolder();
  const counts = { right: 0, refused: 0, twins: 0 };
  const property = fc.asyncProperty(fronts, fc.boolean(), async (front, isFloat) => {
    const names = range(front[0].length);
    const withHeader = `${names}\n${asPandas(front, isFloat)}`;
    // The last is how JavaScript, C's %g and spreadsheets write numbers.
    for (const text of [withHeader, asPandas(front, isFloat), front.join('\n')]) {
      const outcome = await loadFronts(fileWith(text, 'a.csv', folder), { delimiter: ',', decimal: '.' }).catch(
        (error) => error,
      );
      const isTwin = text === withHeader ? !isFloat && passesForCorners(front) : passesForPandas(text, front);
      if (outcome instanceof Error) {
        expect(outcome.message).toMatch(/pandas gives columns.*--header|may be an index or an objective.*--columns/);
        counts.refused++;
      } else if (isTwin && JSON.stringify(outcome.sets) !== JSON.stringify([front])) {
        expect(outcome.notes.join()).toMatch(/is taken as .*If that is wrong, give --(no-)?header/);
        counts.twins++;
      } else {
        expect(outcome.sets, text).toEqual([front]);
        counts.right++;
      }
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
  expect(counts.right).toBeGreaterThan(5 * (counts.refused + counts.twins));
}, 30_000);
