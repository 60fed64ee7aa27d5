import { truncateSync } from 'node:fs';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { encode } from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/core/errors';
import { toCsv } from '../../src/files/csv';
import { loadFronts } from '../../src/files/tabular/fronts';
import { readTable } from '../../src/files/tabular/table';
import { newFolder } from '../study/folders';
import { fileWith, read, workbook } from './helpers';

// prettier-ignore
const FRONT = [[0.25, 3], [1.5, -2.125], [4, -1e-7]];

const LAYOUTS = {
  'front.csv': 'f1,f2\n0.25,3\n1.5,-2.125\n4,-1e-7\n',
  'FUN0.csv': '0.25,3.0\t\n1.5,-2.125\t\n4.0,-1.0E-7\t\n',
  'front.pf': '0.25\t3\t\n1.5\t-2.125\t\n4\t-1e-07\t\n',
  'FUN.0.tsv': '0.25 3.0 \n1.5 -2.125 \n4.0 -1e-07 \n',
  'numpy.txt': '# f1 f2\n2.50e-01 3.00e+00\n1.50e+00 -2.125e+00\n4.00e+00 -1.00e-07\n',
  'matlab.txt': '   0.25   3\n   1.5  -2.125\n   4  -1e-7\n',
  'german.csv': 'f1;f2\n0,25;3\n1,5;-2,125\n4;-1E-07\n',
  'german.txt': '0,25 3\n1,5 -2,125\n4 -1E-07\n',
  'quoted.csv': '"F1","F2"\n"0,25","3"\n"1,5","-2,125"\n"4","-1e-7"\n',
  'trailing.csv': 'f1,f2,,\n0.25,3,,\n,,,\n\n1.5,−2.125,,\n4,-1e-7,,\n',
  'pandas.csv': ',0,1\n0,0.25,3\n1,1.5,-2.125\n2,4,-1e-7\n',
  'pandas-twice.csv': 'Unnamed: 0,cost,mass\n7,0.25,3\n2,1.5,-2.125\n5,4,-1e-7\n',
  'r.txt': '"V1" "V2"\n"1" 0.25 3\n"2" 1.5 -2.125\n"3" 4 -1e-7\n',
  'printed.txt': '   cost   mass\n0  0.25  3\n1  1.5  -2.125\n2  4  -1e-7\n',
  'units.csv': 'x1,f1,f2\n-,[kg],(m)\n9,0.25,3\n9,1.5,-2.125\n9,4,-1e-7\n',
  'run.csv': 'x1,x2,f1,f2,g1\n9,8,0.25,3,0\n9,8,1.5,-2.125,0\n9,8,4,-1e-7,0\n',
  'margin.csv': ',,\n,f1,f2\n,0.25,3\n,1.5,-2.125\n,4,-1e-7\n',
};

const RESAVED = {
  'as it is': (text) => text,
  'with a byte-order mark': (text) => `\uFEFF${text}`,
  'in UTF-16': (text) => encode(text, 'utf-16le', { addBOM: true }),
  'in UTF-16 with no mark': (text) => encode(text, 'utf-16be'),
  'in a code page': (text) => encode(`Résultats détaillés, année 2024 – €\n${text.replace('−', '-')}`, 'windows-1252'),
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'with CRCRLF': (text) => text.replaceAll('\n', '\r\r\n'),
  'with no last line end': (text) => text.trimEnd(),
  'under a title': (text) => `Results of run 3\n\n${text}\n\n`,
  'in capitals': (text) => text.toUpperCase(),
};

describe.each(Object.entries(LAYOUTS))('%s', (name, text) => {
  test.each(Object.entries(RESAVED))('%s', async (_, resave) => {
    expect((await read(resave(text), {}, name)).sets).toEqual([FRONT]);
  });
});

const records = FRONT.map(([f1, f2]) => ({ f1, f2 }));
test.each([
  [FRONT, [FRONT]],
  [
    [FRONT, [], FRONT],
    [FRONT, [], FRONT],
  ],
  [records, [FRONT]],
  [
    [records, records],
    [FRONT, FRONT],
  ],
  [FRONT.map((objectives) => ({ variables: [9], objectives })), [FRONT]],
  [{ variables: [[9], [9], [9]], objectives: FRONT, igd: null }, [FRONT]],
  [{ variables: [], objectives: [] }, [[]]],
  [{ f1: { 0: 0.25, 1: 1.5, 2: 4 }, f2: { 0: 3, 1: -2.125, 2: -1e-7 } }, [FRONT]],
  [{ columns: ['x1', 'f1', 'f2'], index: [0, 1, 2], data: FRONT.map((point) => [9, ...point]) }, [FRONT]],
])('JSON %j', async (value, sets) => {
  expect((await read(JSON.stringify(value), {}, 'front.json')).sets).toEqual(sets);
});

test.each([
  ['a.dat', '# first set\n1 2\n3 0.5\n\n\n# next\n5 6\n#\n7 8\n\n', {}, '[[[1,2],[3,0.5]],[[5,6]],[[7,8]]]'],
  ['a.dat', '1\t2\n\n5\t6\n', {}, '[[[1,2]],[[5,6]]]'],
  ['a.tsv', '1\t2\n\n5\t6\n', {}, '[[[1,2],[5,6]]]'],
  ['a.tsv', 'Run 3\n1\t2\n\n5\t6\n', {}, '[[[1,2],[5,6]]]'],
  ['a.tsv', 'set\tf1\tf2\nrun 1\t1\t2\nrun 2\t5\t6\n', {}, '[[[1,2]],[[5,6]]]'],
  ['a.txt', '1 2\t3\n4 5\t6\n', {}, '[[[1,2,3],[4,5,6]]]'],
  ['a.csv', 'GRÖSSE,b\n1,2\n', { columns: ['Größe'] }, '[[[1]]]'],
  ['a.csv', 'f2,Set,f1\n1,a,2\n3,b,4\n5,a,6\n', {}, '[[[2,1],[6,5]],[[4,3]]]'],
  ['a.csv', '0,1\n0.5,0.5\n1,0\n', {}, '[[[0,1],[0.5,0.5],[1,0]]]'],
  ['a.csv', '1,3\n2,2\n3,1\n', {}, '[[[1,3],[2,2],[3,1]]]'],
  ['a.csv', 'a,b\n1,500\n', {}, '[[[1,500]]]'],
  ['a.csv', '1,500\n2,250\n', { delimiter: ',' }, '[[[1,500],[2,250]]]'],
  ['a.csv', '1,500\n2,250\n', { decimal: ',' }, '[[[1.5],[2.25]]]'],
  ['a.csv', '1,500;2\n1.234,5;3\n', {}, '[[[1.5,2],[1234.5,3]]]'],
  ['a.csv', '"1,500",2\n', { decimal: '.' }, '[[[1500,2]]]'],
  ['a.csv', 'sep=:\n1:2\n', {}, '[[[1,2]]]'],
  ['a.csv', '0,1\n0.5,0.5\n', { header: true }, '[[[0.5,0.5]]]'],
  ['a.csv', '2024,12\n0.5,0.5\n', { skip: 1 }, '[[[0.5,0.5]]]'],
  ['a.csv', 'name,Cost (€),mass\nA,1,2\n', { columns: [3, 'cost'] }, '[[[2,1]]]'],
])('%s %j with %j', async (name, text, options, sets) => {
  expect(JSON.stringify((await read(text, options, name)).sets)).toBe(sets);
});

test.each([
  ['1,500\n2,250\n', /is "1,500" one number or two\?.*--delimiter ,.*--decimal ,/],
  ['a;b\n1,500;2\n', /line 2, column 1 \("a"\): "1,500" is 1500 with --decimal \. .* and 1.5 with --decimal ,/],
  ['1.500;2\n', /"1.500" is 1.5 with/],
  ['0,5;1\n0.5;2\n', /line 2, column 1: .*the decimal mark of the file is ","/],
  ['0,1\n0.5,0.5\n', /names that pandas gives.*--no-header.*--header/],
  ['0,0.1,0.9\n1,0.5,0.5\n2,0.9,0.1\n', /may be an index.*--columns 2,3/],
  ['x1,x2,cost,mass\n1,2,3,4\n', /may be variables.*--columns cost,mass/],
  ['f1,f2\n"1\n",2\n3,oops\n', /line 4, column 2 \("f2"\): expected a number, found "oops"/],
  ['Results, May\n0.5,1,2\n', /line 2: expected 2 numbers, found 3.*a title, give --skip 1/],
  ['[[1, 2], [3, NaN]]', /row 2, column 2: expected a number, found "NaN"/],
  ['Title\nf1,f2\n1,x\n2,3\n', /found "x"[^]*skipped line 1 as a title/],
  ['0.5,oops\n1.5,2\n2.5,1\n', /line 1, column 2: expected a number/],
  ['nan nan\n1 2\n', /line 1, column 1: expected a number, found "nan"/],
  ['1.5,2\n#N/A,#N/A\n', /line 2, column 1/],
  ['1.5,2,3\n1,,3\n', /line 2, column 2: .*an empty cell/],
  ['1 2 3\n1 2 3\n1 2\n', /line 3: expected 3 numbers, found 2/],
  ['1.5,2\n"3,4\n5,6\n', /line 2: a quotation mark/],
  ['0x10,2\n1.5,2\n', /line 1, column 1/],
  ['[[1, 2], [3, null]]', /row 2, column 2: expected a number, found "null"/],
  ['\n\n', /holds no points/],
])('%j is refused', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('infinities are read, and what is inferred is told', async () => {
  const { sets, names, notes } = await read(encode('Résumé\n,x1,f1,f2\n0,1,inf,-Infinity\n', 'windows-1252'));
  expect([sets, names]).toEqual([[[[Infinity, -Infinity]]], ['f1', 'f2']]);
  expect(notes.join('\n')).toMatch(/windows-1252, which gives "Résumé"[^]*title[^]*an index[^]*not \["x1"\]/);
  const python = await read('[{"a \\" NaN": Infinity, "b": -Infinity}]');
  expect([python.sets, python.names]).toEqual([sets, ['a " NaN', 'b']]);
  const named = await read(encode('цена;вес\n1;2\n', 'windows-1251'), { encoding: 'windows-1251' });
  expect(named.names).toEqual(['цена', 'вес']);
});

test("pandas' names 0, 1… are not mistaken for the numbers of columns", async () => {
  expect((await read(LAYOUTS['pandas.csv'])).notes.join()).toContain('--columns 2,3');
  expect((await read(LAYOUTS['pandas.csv'], { columns: [1, 2] })).notes.join()).toContain('those named ["", "0"]');
});

test('a table of text and numbers keeps its lines and labels', async () => {
  const table = await readTable(fileWith('Study 1;;\nALGORITHM;Run;Value\n\nNSGA II;0;0,5\n#2;1;1,250\n'));
  const [name, value] = [table.column('algorithm'), table.column('indicator value', 'value')];
  const rows = table.rows.map((row) => `${row.line} ${table.text(row, name)} ${table.number(row, value)}`);
  expect(rows).toEqual(['4 NSGA II 0.5', '5 #2 1.25']);
});

describe('a workbook', () => {
  const SHEET = 'xl/worksheets/sheet1.xml';
  async function edited(change) {
    const parts = unzipSync(await workbook({ Front: FRONT }));
    return Buffer.from(zipSync({ ...parts, [SHEET]: strToU8(change(strFromU8(parts[SHEET]))) }));
  }
  function statingSize(bytes, size) {
    bytes.writeUInt32LE(size, bytes.lastIndexOf(SHEET) - 22);
    return bytes;
  }

  test('is read under a title, from the one sheet with numbers', async () => {
    const bytes = await workbook({
      About: [['Notes']],
      Front: [['Title'], [null], ['f1', 'f2'], ['0,25', 3], ...FRONT.slice(1)],
    });
    expect((await read(bytes)).sets).toEqual([FRONT]);
  });

  test('with several sheets of numbers needs a choice', async () => {
    const bytes = await workbook({ A: [[1, 2]], B: FRONT });
    await expect(read(bytes)).rejects.toThrow('--sheet A');
    for (const sheet of ['b', 2, '2']) expect((await read(bytes, { sheet })).sets).toEqual([FRONT]);
  });

  test('names a row of errors', async () => {
    const bytes = await edited((xml) => xml.replace(/<c r="(.2)".*?<\/c>/g, '<c r="$1" t="e"><v>#DIV/0!</v></c>'));
    await expect(read(bytes)).rejects.toThrow('row 2, column 1: expected a number, found "#DIV/0!"');
  });

  test('is refused if it unpacks to too much, or to more than it states', async () => {
    const padded = () => edited((xml) => xml + ' '.repeat(1e6));
    await expect(read(statingSize(await padded(), 3e8))).rejects.toThrow('unpacks to more than the limit');
    await expect(read(statingSize(await padded(), 1000))).rejects.toThrow('too many bytes');
  });

  test('is judged by its cells, not by the dimension that it claims', async () => {
    const claim = (xml) => xml.replace('<sheetData', '<dimension ref="A1:XFD1048576"/><sheetData');
    expect((await read(await edited(claim))).sets).toEqual([FRONT]);
    for (const [from, to] of [
      ['"B3"', '"XFD1048576"'],
      ['r="3"', 'r="9e9"'],
    ]) {
      await expect(read(await edited((xml) => xml.replace(from, to)))).rejects.toThrow('span more than the limit');
    }
  });
});

test('a file past a limit is refused', async () => {
  const path = fileWith('');
  truncateSync(path, 250_000_001);
  await expect(loadFronts(path, {})).rejects.toThrow('larger than 250 MB');
  await expect(read('\n'.repeat(3_000_001))).rejects.toThrow('limit of 3000000 lines');
  await expect(read('1,'.repeat(500_001))).rejects.toThrow('line 1 is longer');
});

test('random fronts and labels come back as they were written', async () => {
  const label = fc
    .oneof(fc.string({ unit: 'grapheme' }), fc.string({ unit: fc.constantFrom(...'a1,;\t"\n #.') }))
    .map((text) => `L${text}`.trim());
  const value = fc.double({ noNaN: true }).map((number) => number + 0);
  const fronts = fc.integer({ min: 2, max: 5 }).chain((width) => {
    const points = fc.array(fc.array(value, { minLength: width, maxLength: width }), { minLength: 1 });
    return fc.uniqueArray(fc.tuple(label, points), { minLength: 1, maxLength: 4, selector: ([name]) => name });
  });
  const folder = newFolder();
  const property = fc.asyncProperty(fronts, async (given) => {
    const [labels, sets] = [given.map(([name]) => name), given.map(([, points]) => points)];
    const rows = given.flatMap(([set, points]) =>
      points.map((point) => ({ set, ...Object.fromEntries(point.map((f, m) => [`f${m + 1}`, f])) })),
    );
    const sheet = await workbook({ Front: [Object.keys(rows[0]), ...rows.map(Object.values)] });
    for (const content of [toCsv(rows), sheet]) {
      expect(await loadFronts(fileWith(content, 'a', folder), {})).toMatchObject({ labels, sets });
    }
    const spaced = sets.map((points) =>
      points.map((point) => point.map((f) => f.toExponential(18)).join(' ')).join('\n'),
    );
    expect((await loadFronts(fileWith(spaced.join('\n\n'), 'a', folder), {})).sets).toEqual(sets);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
}, 30_000);

test('a mangled file gives sound points or an InputError', async () => {
  const sheet = await workbook({ Front: FRONT });
  const stored = zipSync(unzipSync(sheet), { level: 0 });
  const texts = [
    ...Object.values(LAYOUTS),
    JSON.stringify([records, records]),
    JSON.stringify({ objectives: [FRONT] }),
  ];
  const original = fc.oneof(fc.constantFrom(sheet, stored), fc.constantFrom(...texts.map((text) => Buffer.from(text))));
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from(',;"\n\t #[]{}.e-')));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.array(byte, { maxLength: 2 })), {
    minLength: 1,
    maxLength: 4,
  });
  const folder = newFolder();
  const property = fc.asyncProperty(original, edits, async (content, changes) => {
    const bytes = [...content];
    // An archive that changes its length is refused at its first header.
    for (const [at, cut, added] of changes)
      bytes.splice(at % bytes.length, bytes.length > 500 ? added.length : cut, ...added);
    const outcome = await loadFronts(fileWith(Buffer.from(bytes), 'a', folder), {}).catch((error) => error);
    if (outcome instanceof Error) return void expect(outcome).toBeInstanceOf(InputError);
    for (const point of outcome.sets.flat())
      expect(point.filter((f) => !Number.isNaN(f))).toHaveLength(outcome.names.length);
  });
  await fc.assert(property, { seed: 1, numRuns: 600 });
}, 30_000);
