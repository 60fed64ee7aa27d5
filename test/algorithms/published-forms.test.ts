// Algorithms that come in more than one form.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { benchmark, openStudy, optimize, quantile, score } from '../../src';
import { newFolder } from '../study/folders';

const SMALL = { populationSize: 20, iterations: 15 };
const frontOf = async (algorithm, options?, problem = benchmark('DTLZ2')) =>
  (await optimize(problem, { ...SMALL, algorithm, options })).objectives;

test.each([
  ['ZDT4', 0.007],
  ['DTLZ1', 0.05],
])("SMPSO leaves the local fronts of %s, as jMetalPy's does", async (name, bound) => {
  const problem = benchmark(name);
  const runs = [1, 2, 3, 4, 5].map((seed) => optimize(problem, { algorithm: 'SMPSO', evaluations: 25_000, seed }));
  const igds = (await Promise.all(runs)).map(({ objectives }) => score(problem, objectives).igd);
  expect(quantile(igds, 0.5)).toBeLessThan(bound);
});

test("a store and a journal of SMPSO's first revision still serve", async () => {
  const dir = newFolder();
  cpSync(join(__dirname, 'smpso-1'), dir, { recursive: true });
  const study = await openStudy(dir);
  expect([study.runs.length, study.notes]).toEqual([1, ['SMPSO ran at revision 1, and is now at revision 2.']]);

  const [problem, journal] = [benchmark('ZDT4', { variables: 2 }), join(dir, 'journal.jsonl')];
  const lines = readFileSync(journal, 'utf8').split('\n');
  writeFileSync(journal, lines.slice(0, 15).join('\n') + '\n');
  const settings = { algorithm: 'SMPSO', populationSize: 6, iterations: 4, journal };
  await expect(optimize(problem, settings)).rejects.toThrow('options.constriction is "absolute" there');
  const { objectives } = await optimize(problem, { ...settings, options: { constriction: 'absolute' } });
  expect(score(problem, objectives).igd).toBeCloseTo(study.runs[0].igd, 9);
  expect(readFileSync(journal, 'utf8').split('\n')).toHaveLength(lines.length);
});

test("MMOPSO's guide is the first member unless it is drawn", async () => {
  const usual = await frontOf('MMOPSO');
  expect(await frontOf('MMOPSO', { globalGuide: 'first' })).toEqual(usual);
  expect(await frontOf('MMOPSO', { globalGuide: 'random' })).not.toEqual(usual);
});

test.each([3, 5])('with %i objectives MOPSO_RS-P differs from MOPSO_RS in five options alone', async (objectives) => {
  const problem = benchmark('WFG4', { objectives });
  const ours = {
    scaling: 'auto',
    outlierTest: 'threshold',
    sparePioneers: true,
    dropDuplicates: true,
    mutationForm: 'signed',
  };
  const letter = {
    scaling: 'none',
    outlierThreshold: 1e300,
    sparePioneers: false,
    dropDuplicates: false,
    mutationForm: 'printed',
  };
  expect(await frontOf('MOPSO_RS-P', ours, problem)).toEqual(await frontOf('MOPSO_RS', {}, problem));
  expect(await frontOf('MOPSO_RS-P', {}, problem)).toEqual(await frontOf('MOPSO_RS', letter, problem));
  await expect(frontOf('MOPSO_RS-P', { scalling: 'none' })).rejects.toThrow('scaling');
});

test('MOPSO_RS-NC is MOPSO_RS where the roles have equal coefficients, and not otherwise', async () => {
  const equal = { inertia: [0.4, 0.4], learningFactors: [1, 1, 1] };
  expect(await frontOf('MOPSO_RS-NC', equal)).toEqual(await frontOf('MOPSO_RS', equal));
  // The ordinary role reads neither w_m nor c_l.
  const others = { inertia: [0.4, 0.9], learningFactors: [3, 0.7, 2] };
  expect(await frontOf('MOPSO_RS-NC', others)).toEqual(await frontOf('MOPSO_RS-NC'));
  expect(await frontOf('MOPSO_RS-NC')).not.toEqual(await frontOf('MOPSO_RS'));
});
