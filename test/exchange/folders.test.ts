import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { exportResults } from '../../src/exchange/export';
import { readResults } from '../../src/exchange/read-results';
import { defineProblem } from '../../src/problems/define';
import { runStudy } from '../../src/study/run-study';
import { compare } from '../../src/tables/compare';
import { folderWith, newFolder } from '../study/folders';
import { fileWith } from './helpers';

const meansOf = (table, indicator) => compare(table, { indicator }).cells.map(({ mean }) => mean);
const settings = { runs: 2, populationSize: 10, evaluations: 100 };
const quietly = { workers: 1, progress: false };

describe('a folder of fronts', () => {
  const jmetal = { 'data/A/P/FUN0.csv': '1,3\n2,2\n3,1\n', 'data/B/P/FUN0.csv': '2,6\n4,4\n6,2\n' };
  const jmetalpy = { 'A/P/FUN.0.tsv': '1 3 \n2 2 \n3 1 \n', 'B/P/FUN.0.tsv': '2 6 \n4 4 \n6 2 \n' };
  const extras = { 'data/A/P/VAR0.csv': '9\n', 'data/A/P/BEST_HV_FUN.csv': '0,0\n', 'data/A/P/HV': '0.5\n' };

  test.each([{ ...jmetal, ...extras }, jmetalpy])(
    'with no known front is scored against one pool %#',
    async (files) => {
      const table = await readResults(folderWith(files));
      // The pool is A's front, which scales to (0, 1), (0.5, 0.5), (1, 0); B's scales to (0.5, 2.5), (1.5, 1.5), (2.5, 0.5).
      expect(meansOf(table, 'igd')).toEqual([0, expect.closeTo((2 * Math.sqrt(2.5) + Math.SQRT2) / 3, 12)]);
      expect(meansOf(table, 'hv')[1]).toBe(0);
      expect(compare(table).caption).toContain('pooled from all runs of this table');
    },
  );

  test('turns maximised objectives', async () => {
    const [a, b] = meansOf(await readResults(folderWith(jmetal), { maximise: [1, 2] }), 'igd');
    expect([a > 0, b]).toEqual([true, 0]);
  });

  test('takes a reference as points, a file or a folder', async () => {
    const dir = folderWith({ 'A/P/FUN0.csv': '0,1\n' });
    const fronts = folderWith({ 'P.2D.pf': '0 1\n0.5 0.5\n1 0\n' });
    const points = [
      [0, 1],
      [0.5, 0.5],
      [1, 0],
    ];
    for (const references of [{ P: points }, { p: join(fronts, 'P.2D.pf') }, join(fronts, 'P.2D.pf'), fronts]) {
      const table = await readResults(dir, { references });
      expect([...meansOf(table, 'igd'), ...meansOf(table, 'IGD+')]).toEqual([expect.closeTo(Math.SQRT1_2, 12), 0.5]);
    }
  });

  test('reads its fronts and their reference with the options of score, and matches their names', async () => {
    const dir = folderWith({
      'A/P/FUN0.csv': 'x1,cost,mass\n9,1,4\n9,2,3\n',
      'B/P/FUN0.csv': 'mass,cost,x1\n4,1,9\n3,2,9\n',
    });
    const references = fileWith('mass;cost\n4;1\n3;2\n');
    expect(meansOf(await readResults(dir, { references, columns: ['cost', 'mass'] }), 'igd')).toEqual([0, 0]);
    const unclear = '0,1\n0.25,0.5\n';
    const options = { references: fileWith(unclear), header: false };
    expect(meansOf(await readResults(folderWith({ 'A/P/FUN0.csv': unclear }), options), 'igd')).toEqual([0]);
  });

  test("does not take pandas' header for a point that beats all others", async () => {
    const dir = folderWith({ 'A/P/FUN0.csv': '1,3\n3,1\n', 'B/P/FUN0.csv': '0,1\n2,6\n6,2\n' });
    const [a, b] = meansOf(await readResults(dir), 'igd');
    expect([a, b > 0]).toEqual([0, true]);
  });

  test('counts an empty front as a run that found nothing', async () => {
    const table = await readResults(folderWith({ ...jmetal, 'data/B/P/FUN1.csv': '' }));
    expect(compare(table).cells[1]).toMatchObject({ runs: 2, mean: Infinity });
  });

  test.each([
    [{ 'notes.txt': '' }, {}, 'no files such as ALGORITHM/PROBLEM/FUN0.csv'],
    [{ ...jmetal, 'data/B/P/FUN1.csv': '1,2,3\n' }, {}, 'has 3 objectives, and'],
    [{ ...jmetal, 'data/B/P/FUN.0.tsv': '1 2\n' }, {}, 'run 0 is given twice'],
    [{ ...jmetal, 'data/B/P/FUN1.csv': '1,2\n2,x\n3,0\n' }, {}, 'FUN1.csv line 2, column 2'],
    [{ ...jmetal, 'data/A/Q/FUN0.csv': '1,2\n' }, { references: 'P.pf' }, '--reference P=P.pf'],
    [jmetal, { maximise: [3] }, 'objective 3 cannot be maximised'],
  ])('is refused with the cause %#', async (files, options, message) => {
    await expect(readResults(folderWith(files), options)).rejects.toThrow(message);
  });
});

describe('beside a study', () => {
  const dir = newFolder();
  let study;
  beforeAll(async () => {
    const plan = { algorithms: ['MOPSO_RS'], problems: ['DTLZ2', 'Tanaka'], ...settings, keep: { fronts: true } };
    study = await runStudy(plan, { dir, ...quietly });
  });

  test.each(['jmetal', 'jmetalpy'] as const)(
    'its own %s export scores the same, in a column of its own',
    async (format) => {
      const out = newFolder();
      await exportResults(study, out, { format });
      const table = await readResults([study, out]);
      for (const indicator of ['igd', 'hv']) {
        expect(meansOf(table, indicator)).toEqual(meansOf(study, indicator).flatMap((mean) => [mean, mean]));
      }
      expect(compare(table)).toMatchObject({ against: `MOPSO_RS (${out})`, warnings: [] });
    },
  );

  test('an indicator that the study did not compute comes from its fronts', async () => {
    const out = newFolder();
    await exportResults(study, out, { format: 'jmetal' });
    const expected = meansOf(await readResults(out), 'IGD+').flatMap((mean) => [mean, mean]);
    expect(meansOf(await readResults([dir, out], { indicator: 'igdPlus' }), 'IGD+')).toEqual(expected);
  });

  test("a table's problem takes the study's spelling and size, and the conventions are warned of", async () => {
    const table = compare(await readResults([dir, fileWith('algorithm,problem,run,igd\nA,dtlz-2,1,0.5\n')]));
    expect(table.cells[0]).toMatchObject({ algorithm: 'A', problem: 'DTLZ2', objectives: 3, mean: 0.5 });
    expect(table.warnings).toEqual([expect.stringContaining('conventions may differ')]);
  });

  test('a resaved runs.csv changes nothing, and a changed one is noted', async () => {
    const path = join(dir, 'runs.csv');
    const clean = readFileSync(path, 'utf8');
    const notesWith = async (text) => {
      writeFileSync(path, text);
      const table = await readResults(dir);
      expect(compare(table).cells).toEqual(compare(study).cells);
      return table.notes.join();
    };
    const { igd } = study.runs[0];
    expect(await notesWith(`\uFEFF${clean.replaceAll(',', ';').replaceAll('.', ',').replaceAll('"', '')}`)).toBe('');
    expect(compare(await readResults(path)).cells).toEqual(compare(study).cells);
    expect(await notesWith(clean.replace(String(igd), igd.toPrecision(9)))).toContain('holds rounded numbers');
    expect(await notesWith(clean.replace(String(igd), '7.5'))).toContain('line 2 has 7.5 as its IGD');
    expect(await notesWith(clean.replace(/\n.*/, ''))).toContain('lacks the IGD of MOPSO_RS on DTLZ2, seed 1');
    expect(await notesWith('')).toContain('these results are from the store');
  });

  test('a source is not counted twice', async () => {
    await expect(readResults([dir, `${dir}/.`])).rejects.toThrow('is given twice');
  });
});

describe('a problem of our own', () => {
  const studyOf = (evaluate, goal?) => {
    const variables = ['a', 'b'].map((name) => ({ name, min: 0, max: 1 }));
    const problem = defineProblem({ name: 'P', variables, objectives: [{ name: 'f' }, { name: 'g', goal }], evaluate });
    return runStudy({ algorithms: ['MOPSO_RS'], problems: [problem], ...settings }, quietly);
  };

  test('is pooled again with the other fronts, once the signs are right', async () => {
    const sources = [await studyOf(([a, b]) => [a, a - b], 'max'), folderWith({ 'A/P/FUN0.csv': '-1,2\n-2,1.5\n' })];
    await expect(readResults(sources)).rejects.toThrow('--maximise');
    const [theirs, ours] = meansOf(await readResults(sources, { maximise: { P: [2] } }), 'igd');
    expect([theirs, ours > 1]).toEqual([0, true]);
  });

  test("has a failure's cause on one line of the caption, with no escapes", async () => {
    const study = await studyOf(([a, b]) => {
      if (a > 0.8) throw new Error('Traceback:\r\n\tFile "C:\\mesh.py"\nno mesh\n');
      return [a, b];
    });
    expect(compare(study).caption).toContain('most often by "Traceback: File "C:\\mesh.py" no mesh".');
  });
});
