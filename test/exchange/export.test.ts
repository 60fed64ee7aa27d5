import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportResults } from '../../src/exchange/export';
import { fromFileName, toFileName } from '../../src/exchange/folder-names';
import { readResults } from '../../src/exchange/read-results';
import { readFronts } from '../../src/files/tabular/fronts';
import { benchmark } from '../../src/problems/benchmark';
import { optimize } from '../../src/run/optimize';
import { folderWith, newFolder } from '../study/folders';
import { AWKWARD, studyOf } from '../tables/studies';
import { valuesOf } from './helpers';
import fc from 'fast-check';

const pathOf = (name) => join(newFolder(), name);

function storable(values, front?) {
  const study = studyOf(values);
  return {
    ...study,
    plan: { ...study.plan, firstSeed: 1 },
    pairings: study.pairings.map((each) => ({ ...each, convention: 'paper', reference: 'known' })),
    runs: study.runs.map((run) => ({ ...run, failures: 0, front })),
  };
}

// Cells are trimmed and composed, `# x` is a comment, `'=x` is a guarded formula, and a text file has no −0.
const label = fc
  .oneof(
    fc.string(),
    fc.string({ unit: 'grapheme' }),
    fc.constantFrom(...AWKWARD, '007', 'NA', '1,5', '-x', 'a;b', 'a\nb', '#1'),
  )
  .map((text) => text.trim().normalize())
  .filter((text) => !/^(?:$|#(?:\s|$)|'\s*[=+\-@])/.test(text));
const value = fc.double({ noNaN: true }).map((number) => number + 0);
const labelled = (values) =>
  fc.dictionary(label, values, { minKeys: 1, maxKeys: 3 }).map((each) => Object.assign(Object.create(null), each));
const sorted = (rows) => rows.map((row) => JSON.stringify(row.map(String))).sort();

test.each([
  ['csv', 'runs.csv', '', 0],
  ['xlsx', 'runs.xlsx', '', 0],
  ['jmetal', 'out', 'QualityIndicatorSummary.csv', 1],
  ['jmetalpy', 'out', 'QualityIndicatorSummary.csv', 1],
] as const)('random labels and values come back from %s', async (format, name, inside, shift) => {
  const property = fc.asyncProperty(
    labelled(labelled(fc.array(value, { minLength: 1, maxLength: 3 }))),
    async (values) => {
      const [study, path] = [storable(values), pathOf(name)];
      await exportResults(study, path, { format });
      const expected = study.runs.flatMap(({ algorithm, problem, seed, igd }) =>
        ['IGD', 'HV'].map((indicator) => [algorithm, problem, seed - shift, indicator, igd]),
      );
      expect(sorted(valuesOf(await readResults(join(path, inside))))).toEqual(sorted(expected));
    },
  );
  await fc.assert(property, { numRuns: format === 'xlsx' ? 30 : 100, endOnFailure: true });
});

test.each(['constructor', '__proto__', 'toString'])('a workbook holds the label %s', async (name) => {
  const study = storable({ P: { A: [1] } });
  const runs = study.runs.map((run) => ({ ...run, algorithm: name }));
  const { files } = await exportResults({ ...study, runs }, pathOf('runs.xlsx'));
  expect((await readResults(files)).runs[0].algorithm).toBe(name);
});

test('says when it replaces a file', async () => {
  const [study, path] = [storable({ P: { A: [1] } }), pathOf('runs.csv')];
  expect((await exportResults(study, path)).notes).toEqual([]);
  expect((await exportResults(study, path)).notes).toEqual([`Replaced the earlier ${path}.`]);
});

test('any label makes one harmless name of a file, and comes back from it', () => {
  const property = fc.property(fc.oneof(label, fc.constantFrom('..', '../x', 'con', 'a%20b', 'x.')), (text) => {
    expect(toFileName(text)).not.toMatch(/[/\\:]|^\.|\.$|^con$/);
    expect(fromFileName(toFileName(text))).toBe(text);
  });
  fc.assert(property);
});

test('results come back with every digit', async () => {
  const settings = { populationSize: 10, evaluations: 50 };
  const results = await Promise.all([1, 2].map((seed) => optimize(benchmark('ZDT1'), { seed, ...settings })));
  const fronts = results.map(({ objectives }) => objectives);
  for (const name of ['fronts.dat', 'fronts.csv', 'fronts.xlsx']) {
    const { files } = await exportResults(results, pathOf(name));
    expect((await readFronts(files[0], name.endsWith('dat') ? {} : { columns: ['f1', 'f2'] })).sets).toEqual(fronts);
  }
  const dir = newFolder();
  await exportResults(results, dir, { format: 'jmetal' });
  expect(readdirSync(dir).sort()).toEqual(['FUN0.csv', 'FUN1.csv', 'VAR0.csv', 'VAR1.csv']);
  expect((await readFronts(join(dir, 'VAR1.csv'))).sets).toEqual([results[1].variables]);
});

test("a study's sets are a file for each algorithm and problem", async () => {
  const dir = newFolder();
  await exportResults(storable({ P: { 'a/b': [1, 2] } }, [[0.1, Infinity, 3]]), dir, { format: 'sets' });
  expect(readFileSync(join(dir, 'a%2Fb/P.dat'), 'utf8')).toBe('0.1 Inf 3\n\n0.1 Inf 3\n');
});

test.each([
  [{ P: { A: [1] } }, pathOf('runs.pdf'), undefined, 'names no format'],
  [{ P: { A: [1] } }, folderWith({ 'FUN7.csv': '' }), 'jmetal', 'is not an empty one'],
  [{ P: { A: [1] } }, join(folderWith({ 'store.jsonl': '' }), 'runs.csv'), 'csv', 'would overwrite'],
  [{ P: { A: [1], a: [1] } }, pathOf('out'), 'jmetal', 'differ only in case'],
] as const)('refuses an export %#', async (values, path, format, message) => {
  await expect(exportResults(storable(values, [[1, 2, 3]]), path, { format })).rejects.toThrow(message);
});

test('says how to keep the fronts that a study lacks', async () => {
  const exported = exportResults(storable({ P: { A: [1] } }), pathOf('out'), { format: 'sets' });
  await expect(exported).rejects.toThrow('keep: { fronts: true }');
});
