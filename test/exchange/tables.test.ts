import fc from 'fast-check';
import { encode } from 'iconv-lite';
import { describe, expect, test, vi } from 'vitest';
import { InputError } from '../../src/core/errors';
import { readResults } from '../../src/exchange/read-results';
import { plotBoxes } from '../../src/figures/boxes';
import { plotEffects } from '../../src/figures/effects';
import { plotRanks } from '../../src/figures/ranks';
import { toXlsx } from '../../src/files/xlsx-write';
import { readPlan } from '../../src/study/plan/file';
import { compare } from '../../src/tables/compare';
import { fileWith, valuesOf } from './helpers';

const read = (text, options?) => readResults(fileWith(text), options);

const LAYOUTS = {
  jMetal:
    'Algorithm,Problem,IndicatorName,ExecutionId,IndicatorValue\nÉmile,P,HV,0,0.25\nÉmile,P,HV,1,1.5e-7\nB,P,HV,0,3\n',
  jMetalPy:
    'Algorithm,Problem,ExecutionId,IndicatorName,IndicatorValue\nÉmile,P,0,HV,0.25\nÉmile,P,1,HV,1.5e-7\nB,P,0,HV,3\n',
  long: 'method,instance,run,value\nÉmile,P,0,0.25\nÉmile,P,1,1.5e-7\nB,P,0,3\n',
  own: 'algorithm,problem,objectives,seed,evaluations,igd,hv,failures\nÉmile,P,2,0,9,,0.25,0\nÉmile,P,2,1,9,,1.5e-7,0\nB,P,2,0,9,,3,0\n',
};
const CLEAN = [
  ['Émile', 'P', 0, 'HV', 0.25],
  ['Émile', 'P', 1, 'HV', 1.5e-7],
  ['B', 'P', 0, 'HV', 3],
];

const eachLine = (change) => (text) => text.trimEnd().split('\n').map(change).join('\n');
const cellOf = (text) => ({ value: text === '' ? null : Number.isNaN(Number(text)) ? text : Number(text) });
const RESAVED = {
  'as it is': (text) => text,
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16 and tabs': (text) => encode(text.replaceAll(',', '\t'), 'utf16le', { addBOM: true }),
  'a Windows code page': (text) => encode(text, 'windows-1252'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'semicolons and decimal commas': (text) => text.replaceAll(',', ';').replaceAll('.', ','),
  'trailing separators': eachLine((line) => `${line},,`),
  'a space after each comma': (text) => text.replaceAll(',', ', '),
  'one accent as macOS writes it': (text) => text.replace('É', 'E\u0301'),
  'full-width letters': (text) => text.replace(',HV,', ',ＨＶ,'),
  'quoted numbers': (text) => text.replace(/[^,\n]+/g, '"$&"'),
  'a title': (text) => `Results of May, 2024\n\n${text}`,
  'empty rows': (text) => text.replaceAll('\n', '\n,,,\n\n'),
  "pandas' index": eachLine((line, i) => `${i ? i - 1 : ''},${line}`),
  'a header in capitals': eachLine((line, i) => (i ? line.replace('HV', 'hv') : line.toUpperCase())),
  'a workbook': (text) => {
    const rows = text
      .trimEnd()
      .split('\n')
      .map((line) => line.split(',').map(cellOf));
    return toXlsx([{ name: 'Sheet1', rows, widths: [] }]);
  },
};

describe.each(Object.entries(LAYOUTS))('the %s layout', (_, text) => {
  test.each(Object.entries(RESAVED))('reads the same with %s', async (_, resave) => {
    expect(valuesOf(await read(await resave(text), { indicator: 'hv' }))).toEqual(CLEAN);
  });

  test('with no header, is told which it needs', async () => {
    await expect(read(text.replace(/.*\n/, ''))).rejects.toThrow(/needs a header with algorithm, problem, run/);
  });

  test('mangled, is read or refused as bad input', async () => {
    const edit = fc.tuple(
      fc.nat(text.length),
      fc.nat(8),
      fc.constantFrom('', ',', '"', '\n', ';', '#', 'NaN', '\0', '-'),
    );
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) => {
      const mangled = edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), text);
      const outcome = await read(mangled, { indicator: 'hv' })
        .then((table) => compare(table, { indicator: 'hv' }).cells.length > 0)
        .catch((error) => error instanceof InputError || error);
      expect(outcome).toBe(true);
    });
    await fc.assert(property, { numRuns: 60 });
  });
});

const HEAD = 'algorithm,problem,run,hv\n';
const many = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('');

test.each([
  [`${HEAD}A,P,1,0.5\nA,P,2,oops\n`, 'line 3, column 4 ("hv"): expected a number, found "oops"'],
  [`${HEAD}A,P,1,0.5\n,P,2,0.5\n`, 'line 3, column 1 ("algorithm"): the cell is empty'],
  [`${HEAD}A,P,1,0.5\nA,P,1,0.6\n`, 'line 3: run 1 of "A" on P is given twice, first in line 2'],
  [`${HEAD}A,P,1,0.5\nA,P,2,0,6\nA,P,3,0.7\n`, 'line 3: expected 4 cells, found 5'],
  ['algorithm;problem;run;hv\nA;P;1;1,500\n', '--decimal'],
  ['algorithm,problem,hv\nA,P,0.5\n', 'has no column "run"'],
  ['algorithm,problem,run,hv,Hypervolume\nA,P,1,0.5,0.5\n', 'two columns of HV'],
  [HEAD, 'holds no values'],
  [HEAD + many(1001, (i) => `A${i},P,1,0.5\n`), 'limit of 1000 algorithms'],
  [`algorithm,problem,run${many(998, (i) => `,x${i}`)}\nA,P,1${',1'.repeat(998)}\n`, 'limit of 1000 columns'],
])('names the fault %#', async (text, message) => {
  await expect(read(text).then(compare)).rejects.toThrow(message);
});

describe('a table with a column for each algorithm', () => {
  const expected = (problem) => [
    ['A', problem, 1, 'HV', 0.5],
    ['B', problem, 1, 'HV', 0.25],
    ['A', problem, 2, 'HV', 0.75],
    ['B', problem, 2, 'HV', 1],
  ];

  test.each([
    ['problem,run,A,B\nP,1,0.5,0.25\nP,2.0,0.75,1\n', 'P', {}],
    ['problem,metric,A,B\nP,HV,0.5,0.25\nP,HV,0.75,1\n', 'P', {}],
    ['run,A,B\n1,0.5,0.25\n2,0.75,1\nMean,0.625,0.625\n', 'results', {}],
    ['A,B\n0.5,0.25\n0.75,1\n', 'results', {}],
    ['No.,A,B\n1,0.5,0.25\n2,0.75,1\n', 'results', {}],
    ['run,A,B,time\n1,0.5,0.25,9\n2,0.75,1,9\n', 'results', { columns: ['A', 'B'] }],
  ])('is read from %j', async (text, problem, options) => {
    expect(valuesOf(await read(text, { indicator: 'hv', ...options }))).toEqual(expected(problem));
  });

  test.each(['f1,f2\n1.5,2\n', 'problem,run,igd,hv\nP,1,0.5,0.5\n', ',A,B\nZDT1,0.5,0.25\nZDT2,0.75,1\n'])(
    'is not made of %j',
    async (text) => {
      await expect(read(text)).rejects.toThrow('has no column "algorithm"');
    },
  );
});

test('a table of one problem names it after the file', async () => {
  const { runs, notes } = await readResults(fileWith('algorithm,run,hv\nA,1,0.5\n', 'DTLZ2.5D.csv'));
  expect(runs).toMatchObject([{ algorithm: 'A', problem: 'DTLZ2', objectives: 5, run: 1, value: 0.5 }]);
  expect(notes.join()).toContain('named after the file');
});

test('a row of units is skipped', async () => {
  expect(valuesOf(await read('algorithm,problem,run,time\n,,,s\nA,P,1,0.5\n'))).toEqual([['A', 'P', 1, 'Time', 0.5]]);
});

test('two spellings of a label are both named, but not labels that differ by a sign', async () => {
  const { notes } = await read(`${HEAD}Swarm,P,1,0.5\nSWARM,P,2,0.5\nSwarm+,P,1,0.5\nSwarm,-P,1,0.5\n`);
  expect(notes).toEqual([expect.stringMatching(/^"Swarm" and "SWARM" are taken as different algorithms/)]);
});

test('a label does not decide the decimal mark', async () => {
  expect(valuesOf(await read('algorithm;problem;run;hv\n0.2;P;1;0,5\n'))).toEqual([['0.2', 'P', 1, 'HV', 0.5]]);
  await expect(read('algorithm;problem;run;hv\n0.2;P;1;1,500\n')).rejects.toThrow('--decimal');
});

test('spaces and commas in a label do not decide the delimiter', async () => {
  const labelIn = async (text) => (await read(text)).runs[0].algorithm;
  expect(await labelIn('algorithm, problem, run, hv\nsize 100 x, P, 1, 0.5\n')).toBe('size 100 x');
  expect(await labelIn('algorithm problem run hv\n"a, b" P 1 0.5\n"a, b" P 2 0.5\n')).toBe('a, b');
});

test('a missing value and an unread column are noted', async () => {
  const { runs, notes } = await read('algorithm,problem,run,hv,host\nA,P,1,0.5,x\nA,P,2,NaN,y\n');
  expect(runs).toHaveLength(1);
  expect(notes).toEqual([expect.stringContaining('left out column "host"'), expect.stringContaining('line 3: no HV')]);
});

describe('which way is better', () => {
  // A has 1…5 and B 6…10 on both problems, so the exact p is 2/252.
  const rows = many(20, (i) => `${i % 10 < 5 ? 'A' : 'B'},${i < 10 ? 'P' : 'Q'},${i % 5},${(i % 10) + 1}\n`);
  const ladder = (name, options?) => read(`algorithm,problem,run,${name}\n${rows}`, options);

  test.each([
    ['hypervolume', '-'],
    ['NHV', '+'],
    ['IGD+', '+'],
    ['EP', '+'],
  ])('is known for %s', async (name, mark) => {
    expect(compare(await ladder(name)).cells[0]).toMatchObject({ mean: 3, mark, p: expect.closeTo(2 / 252, 12) });
  });

  test('is asked for any other', async () => {
    await expect(ladder('profit').then(compare)).rejects.toThrow(
      'is "profit" better when higher or lower? Give --better',
    );
    expect(compare(await ladder('profit', { better: 'higher' })).cells[0].mark).toBe('-');
    expect(compare(await ladder('value', { better: 'lower' })).cells[0].mark).toBe('+');
    await expect(ladder('hv', { better: 'lower' })).rejects.toThrow('HV is better when higher');
    await expect(ladder('profit', { better: { proft: 'higher' } })).rejects.toThrow('profit');
  });

  test('reaches the figures', async () => {
    const table = await ladder('profit', { better: 'higher' });
    expect(plotEffects(table).cells.map(({ effect }) => effect)).toEqual([0, 0]);
    for (const plot of [plotBoxes, plotRanks]) expect(plot(table).description).toContain('profit');
  });
});

test('IGD+ does not pass for IGD', async () => {
  const table = await read('algorithm,problem,run,IGD+,IGD\nA,P,1,0.25,0.5\n');
  expect(['igd', 'igdPlus', 'IGD+'].map((indicator) => compare(table, { indicator }).cells[0].mean)).toEqual([
    0.5, 0.25, 0.25,
  ]);
});

test('a plan in a Windows code page is read, with a note', () => {
  const plan = { algorithms: [{ algorithm: 'MOPSO_RS', label: 'Émile' }], problems: ['DTLZ2'], runs: 1 };
  const path = fileWith(encode(JSON.stringify(plan), 'windows-1252'), 'plan.json');
  expect(readPlan(path).algorithms).toMatchObject([{ label: 'Émile' }]);
  expect(vi.mocked(console.error).mock.lastCall[0]).toMatch(/windows-1252.*save it as UTF-8$/);
});
