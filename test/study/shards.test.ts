import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { variant } from '../../src/algorithms/mopso-rs/variant';
import { benchmark } from '../../src/problems/benchmark';
import { defineProblem } from '../../src/problems/define';
import { mergeStudies } from '../../src/study/merge';
import { openStudy } from '../../src/study/open-study';
import { resolvePlan } from '../../src/study/plan/resolve';
import { costOf, dealRuns } from '../../src/study/plan/schedule';
import { runStudy } from '../../src/study/run-study';
import { filesOf, folderWith, newFolder } from './folders';
import fc from 'fast-check';

// Given as objects with a revision, they run in this process, which is quicker than starting threads.
const calm = variant('calm', { mutate() {} }, { revision: 1 });
const unknown = defineProblem({
  name: 'no known front',
  revision: 1,
  variables: ['a', 'b'].map((name) => ({ name, min: 0, max: 1 })),
  objectives: [{ name: 'cost' }, { name: 'risk' }],
  evaluate: ([a, b]) => [a, 1 - a + b],
});
const PLAN = {
  algorithms: [calm, { algorithm: calm, label: 'twin' }, { algorithm: calm, label: 'long', iterations: 9 }],
  problems: [benchmark('ZDT1'), unknown],
  runs: 4,
  populationSize: 8,
  iterations: 3,
  keep: { curves: 3, fronts: true },
};

const whole = newFolder();
const shards = [newFolder(), newFolder(), newFolder()];
const parts = [];
beforeAll(async () => {
  await runStudy(PLAN, { dir: whole });
  for (const [i, dir] of shards.entries()) parts.push(await runStudy(PLAN, { dir, shard: `${i + 1}/3` }));
});

function copyOf(dir, edit = (text) => text) {
  const copy = newFolder();
  cpSync(dir, copy, { recursive: true });
  writeFileSync(join(copy, 'store.jsonl'), edit(readFileSync(join(dir, 'store.jsonl'), 'utf8')));
  return copy;
}
const mopso = (cwd, ...args) =>
  spawnSync(process.execPath, [resolve(__dirname, '../../dist/cli/main.js'), ...args], { cwd, encoding: 'utf8' });

test('each run is in one shard, and no two shards differ by more than the dearest run', () => {
  const budgets = fc.array(fc.integer({ min: 1, max: 500 }), { minLength: 1, maxLength: 6 });
  const count = fc.integer({ min: 1, max: 12 });
  fc.assert(
    fc.property(budgets, count, count, (budgets, runs, count) => {
      const problems = budgets.map((iterations, i) => ({ problem: 'ZDT1', label: `${i}`, iterations }));
      const { pairings } = resolvePlan({ problems });
      const costs = pairings.flatMap((pairing) => Array(runs).fill(costOf(pairing)));
      const dealt = Array.from({ length: count }, (_, i) => dealRuns(pairings, runs, { number: i + 1, count }).flat());
      expect(costs.map((_, run) => dealt.filter((shard) => shard[run]).length)).toEqual(costs.map(() => 1));
      const loads = dealt.map((shard) => costs.reduce((sum, cost, run) => sum + (shard[run] ? cost : 0), 0));
      expect(Math.max(...loads) - Math.min(...loads)).toBeLessThanOrEqual(Math.max(...costs));
    }),
  );
});

test('every shard gets its part of each algorithm, whose true costs may differ', () => {
  const { pairings } = resolvePlan({ algorithms: ['NSGA-II', 'MOPSO_RS'], problems: ['ZDT1'] });
  const odd = [true, false, true, false];
  expect(dealRuns(pairings, 4, { number: 1, count: 2 })).toEqual([odd, odd]);
});

test("merged shards have the whole study's files, with curves, fronts and pooled scores", async () => {
  expect(parts.reduce((sum, { counts }) => sum + counts.computed, 0)).toBe(16);
  const out = join(newFolder(), 'new');
  expect(await mergeStudies(shards, out)).toEqual({ total: 24, held: 24, missing: [] });
  expect(filesOf(out)).toEqual(filesOf(whole));

  const { mtimeMs } = statSync(join(out, 'store.jsonl'));
  await mergeStudies([...shards, shards[0]].reverse(), out);
  expect(filesOf(out)).toEqual(filesOf(whole));
  expect(statSync(join(out, 'store.jsonl')).mtimeMs).toBe(mtimeMs);
});

test('a shard says that it is a part, and gives no score against a part of the pool', () => {
  const { runs, notes } = parts[0];
  expect(notes[0]).toMatch(/^Shard 1\/3 has \d+ of the plan's 24 runs.*no known front\.$/);
  expect(notes.join()).not.toContain('missing');
  expect(new Set(runs.map(({ problem, igd }) => `${problem} ${igd === null}`))).toEqual(
    new Set(['ZDT1 false', 'no known front true']),
  );
});

test('a shard has the same runs whatever is stored, and shards may follow each other in one folder', async () => {
  const read = await runStudy(PLAN, { from: whole, shard: '2/3' });
  expect(read.runs).toEqual(parts[1].runs);
  const dir = copyOf(shards[0]);
  expect((await runStudy(PLAN, { dir, shard: '2/3' })).counts.computed).toBe(parts[1].counts.computed);
  await runStudy(PLAN, { dir, shard: '3/3' });
  expect(filesOf(dir)).toEqual(filesOf(whole));
});

test('a shard with no run still merges, here into one of the inputs', async () => {
  const empty = newFolder();
  expect((await runStudy(PLAN, { dir: empty, shard: '40/40' })).runs).toEqual([]);
  await mergeStudies([...shards, empty], empty);
  expect(filesOf(empty)).toEqual(filesOf(whole));
});

test('a half-written last line is a missing run, and the input is left as it is', async () => {
  const [torn, out] = [copyOf(whole), newFolder()];
  truncateSync(join(torn, 'store.jsonl'), statSync(join(torn, 'store.jsonl')).size - 9);
  const before = filesOf(torn);
  const { missing } = await mergeStudies([torn], out);
  expect(missing[0]).toMatch(/: 1 of 4 runs missing \(seed 4\)\.$/);
  expect(filesOf(torn)).toEqual(before);
  await mergeStudies(shards, out);
  expect(filesOf(out)).toEqual(filesOf(whole));
});

test.each([
  ['igd', /"igd":(?=\d)/, '"igd":-'],
  ['hv', /"hv":\d[^,]*/, '"hv":7'],
  ['the curve of 3 points', /"igd":\[/, '"igd":[-'],
  ['front', /("failures":0,"front":\[\[)[^,]+/, '$17'],
])('two results that differ in %s are an error, and nothing is written', async (name, pattern, replacement) => {
  const other = copyOf(whole, (text) => text.replace(pattern, replacement));
  const [out, unmade] = [copyOf(whole), join(newFolder(), 'new')];
  const message = new RegExp(`^1 run has two different results.*\n  calm on .*, seed 1 .*: ${name} differs in`);
  await expect(mergeStudies([other], out)).rejects.toThrow(message);
  await expect(mergeStudies([whole, other], unmade)).rejects.toThrow(message);
  expect(filesOf(out)).toEqual(filesOf(whole));
  expect(existsSync(unmade)).toBe(false);
});

test('the same result from another Node is no conflict', async () => {
  const out = copyOf(whole);
  await mergeStudies([copyOf(whole, (text) => text.replaceAll('"on":"node', '"on":"another node'))], out);
  expect(filesOf(out)).toEqual(filesOf(whole));
});

test("inputs of different plans are refused, but the output's earlier plan gives way and keeps its runs", async () => {
  const earlier = newFolder();
  const plan = { ...PLAN, firstSeed: 4, runs: 2, igdPlus: true };
  await runStudy(plan, { dir: earlier });
  await expect(mergeStudies([shards[0], earlier], newFolder())).rejects.toThrow(/are not of one study.*--from/);
  await mergeStudies(shards, earlier);
  expect((await openStudy(earlier)).runs).toEqual((await openStudy(whole)).runs);
  expect((await runStudy(plan, { from: earlier })).counts.computed).toBe(0);
});

test.each(['0/3', '4/3', '2', '1/0', '1.5/3', '/8', '1/100001', 2])('the shard %j is refused', async (shard) => {
  await expect(runStudy(PLAN, { shard })).rejects.toThrow(/^shard must be like "2\/8"/);
});

test('runs that no store would hold are not sharded', async () => {
  const plan = { ...PLAN, algorithms: [variant('loose', {})] };
  await expect(runStudy(plan, { shard: '1/2' })).rejects.toThrow(/loose on ZDT1.*revision/);
});

test("the command lists every missing run, and the merged plan still finds the plan's module", async () => {
  const home = folderWith({
    'calm.ts': `import { variant } from 'mopso-workbook'; export default variant('calm', { mutate() {} });`,
  });
  const plan = { algorithms: ['./calm.ts'], problems: ['ZDT1'], runs: 24, populationSize: 4, iterations: 1 };
  const algorithms = [relative('.', join(home, 'calm.ts'))];
  await runStudy({ ...plan, algorithms }, { dir: join(home, 'shards/1'), shard: '1/2', workers: 1 });

  const { status, stderr } = mopso(home, 'merge', 'shards/1', '--out', 'all');
  expect(stderr).toContain('12 of 24 runs missing (seeds 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24).');
  expect(status).toBe(1);
  const rest = mopso(home, 'study', 'all/plan.json', '--out', 'all', '--shard', '2/2', '--workers', '1');
  expect(rest.stderr).toBe('Runs in all: 12 computed, 12 read\n');
});
