// A plan's `indicators`, and what a store answers for them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  benchmark,
  compare,
  defineIndicator,
  defineProblem,
  gd,
  openStudy,
  runStudy,
  toFrame,
  variant,
} from '../../src';
import { readForReport } from '../../src/exchange/read-results';
import { mergeStudies } from '../../src/study/merge';
import { filesOf, folderWith, newFolder } from './folders';

let flights = 0;
// With a revision it is stored, and it runs in this process, where its work can be counted.
const counted = variant('counted', { mutate: () => void flights++ }, { revision: 1 });
const unknown = defineProblem({
  name: 'no known front',
  revision: 1,
  variables: ['a', 'b'].map((name) => ({ name, min: 0, max: 1 })),
  objectives: [{ name: 'cost' }, { name: 'gain', goal: 'max' }],
  evaluate: ([a, b]) => [a + b, a],
});
const PLAN = { algorithms: [counted], problems: ['ZDT1'], runs: 3, populationSize: 8, iterations: 3 };
const KEPT = { ...PLAN, keep: { fronts: true } };
const sizeOf = (revision, extra = 0) =>
  defineIndicator({ name: 'size', goal: 'max', revision, measure: (points) => points.length + extra });
const run = (plan, dir?, options = {}) => runStudy(plan, { dir, workers: 1, progress: false, ...options });
const column = ({ runs }, name) => runs.map((each) => each[name]);
const versionOf = (dir) => JSON.parse(filesOf(dir)['store.jsonl'].split('\n')[0]).version;

test('each indicator is a column of the runs, the frame and runs.csv', async () => {
  const dir = newFolder();
  const study = await run({ ...KEPT, indicators: ['igd', 'hv', 'GD', sizeOf(1)] }, dir);
  expect(column(study, 'gd')).toEqual(study.runs.map(({ front }) => gd(front, benchmark('ZDT1').referenceFront())));
  expect(column(study, 'size')).toEqual(study.runs.map(({ front }) => front.length));
  expect(toFrame(study).columns.slice(-2)).toEqual(['gd', 'size']);
  expect(filesOf(dir)['runs.csv'].split('\n')[0]).toMatch(/hv\W+failures\W+gd\W+size\W*$/);
  expect((await openStudy(dir)).runs).toEqual(study.runs);
  expect(compare(await openStudy(dir), { indicator: 'size' }).caption).toMatch(/^size: .*Higher is better/);
});

test('hv and igdPlus are shorthands, and a store without other scores stays at version 1', async () => {
  const plan = { ...PLAN, problems: [{ problem: 'DTLZ2', objectives: 4 }] };
  const dir = newFolder();
  const short = await run({ ...plan, hv: true, igdPlus: true }, dir);
  const listed = await run({ ...plan, indicators: ['hv', 'IGD+'] }, dir);
  expect([listed.runs, listed.counts.computed, versionOf(dir)]).toEqual([short.runs, 0, 1]);
  await run({ ...plan, indicators: ['gd'] }, dir);
  expect(versionOf(dir)).toBe(2);
});

test('an added indicator scores the kept fronts, and repeats only the runs that kept none', async () => {
  const dir = newFolder();
  await run({ ...KEPT, runs: 2 }, dir);
  await run(PLAN, dir);
  const plan = { ...PLAN, indicators: ['epsilon', sizeOf(1)] };
  flights = 0;
  const added = await run(plan, dir);
  const spent = flights;
  await run({ ...plan, firstSeed: 3, runs: 1 });
  expect(flights).toBe(2 * spent);
  const fresh = await run(plan);
  expect([added.runs, added.counts]).toEqual([fresh.runs, { computed: 1, read: 2 }]);
  expect((await run(plan, dir)).counts).toEqual({ computed: 0, read: 3 });
});

test.each(['ZDT1', unknown])('scores of another revision, or of none, are not used: %#', async (problem) => {
  const [dir, plan] = [newFolder(), { ...KEPT, problems: [problem] }];
  const sizes = column(await run({ ...plan, indicators: [sizeOf(1)] }, dir), 'size');
  expect(column(await openStudy(dir), 'size')).toEqual(sizes);
  for (const [revision, extra] of [
    [2, 100],
    [undefined, 200],
    [undefined, 300],
  ]) {
    const study = await run({ ...plan, indicators: [sizeOf(revision, extra)] }, dir);
    expect([column(study, 'size'), study.counts.computed]).toEqual([sizes.map((size) => size + extra), 0]);
    expect(study.notes.join().includes('The scores of size were not stored')).toBe(revision === undefined);
  }
});

test('a pooled score follows its pool', async () => {
  const dir = newFolder();
  const ownGd = defineIndicator({ name: 'mine', goal: 'min', revision: 1, measure: gd });
  const plan = { ...PLAN, problems: [unknown], indicators: ['gd', ownGd] };
  for (const runs of [1, 4, 1]) {
    const study = await run({ ...plan, runs }, dir);
    expect(column(study, 'mine')).toEqual(column(study, 'gd'));
    expect((await openStudy(dir)).runs).toEqual(study.runs);
  }
});

test('a module is known by its text, on threads and in shards', async () => {
  const source = (extra) => `import { defineIndicator } from 'mopso-workbook';
    export default defineIndicator({ name: 'size', goal: 'max', measure: (points) => points.length + ${extra} });`;
  const home = folderWith({ 'one.ts': source(0), 'two.ts': source(100) });
  const plan = (file) => ({ ...PLAN, algorithms: ['NSGA-II'], indicators: ['gd', join(home, file)] });
  const [whole, first, second, merged] = ['whole', '1', '2', 'merged'].map((name) => join(home, name));
  const study = await run(plan('one.ts'), whole, { workers: 2 });
  expect(study.runs[0]).not.toHaveProperty('front');
  await run(plan('one.ts'), first, { shard: '1/2' });
  await run(plan('one.ts'), second, { shard: '2/2' });
  await mergeStudies([first, second], merged);
  expect(filesOf(merged)).toEqual(filesOf(whole));
  expect(JSON.parse(readFileSync(join(whole, 'plan.json'), 'utf8')).indicators).toEqual(['gd', join(home, 'one.ts')]);
  const report = async (file) => {
    const { runs, indicator } = await readForReport([whole], { indicator: join(home, file) });
    return compare(runs, { indicator }).cells;
  };
  expect(await report('one.ts')).toEqual(compare(study, { indicator: 'size' }).cells);
  await expect(report('two.ts')).rejects.toThrow('has size in this version');
  expect(column(await run(plan('two.ts'), whole), 'size')).toEqual(column(study, 'size').map((size) => size + 100));
});

test('a merge says that your pooled scores are missing, and the next call adds them', async () => {
  const plan = { ...PLAN, problems: [unknown], indicators: [sizeOf(1)] };
  const [first, second, merged] = [newFolder(), newFolder(), newFolder()];
  await run(plan, first, { shard: '1/2' });
  await run(plan, second, { shard: '2/2' });
  expect((await mergeStudies([first, second], merged)).missing.join()).toContain('size on a pooled reference');
  expect((await run(plan, merged)).counts.computed).toBe(0);
  expect(await openStudy(merged)).toMatchObject({ notes: [], runs: (await run(plan)).runs });
});

test('an indicator that throws costs no run', async () => {
  const dir = newFolder();
  const broken = defineIndicator({ name: 'size', goal: 'max', revision: 1, measure: (points) => points[99][0] });
  await expect(run({ ...PLAN, indicators: [broken] }, dir)).rejects.toThrow('the indicator "size" threw');
  expect((await run({ ...PLAN, indicators: [sizeOf(2)] }, dir)).counts).toEqual({ computed: 0, read: 3 });
});

test.each([
  [['epsilom'], 'indicators[0]: unknown indicator "epsilom": did you mean "epsilon"'],
  [[sizeOf(1), sizeOf(2)], 'would pass for another'],
  [['./nowhere.ts'], 'indicators[0]'],
  ['gd', 'indicators'],
])('%j is refused before any run', async (indicators, message) => {
  flights = 0;
  await expect(run({ ...PLAN, indicators })).rejects.toThrow(message);
  expect(flights).toBe(0);
});
