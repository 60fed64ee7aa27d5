// These start the built command, and kill it or starve it of disk.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { openStudy } from '../../src/study/open-study';
import { filesOf, newFolder } from './folders';

const DIST = resolve(__dirname, '../../dist');
const RUNS = 12;
const SMALL = { populationSize: 8, iterations: 6 };
const PLAN = { problems: [{ problem: 'DTLZ2', objectives: 2 }], runs: RUNS, ...SMALL, keep: { curves: 4 } };
const isWindows = process.platform === 'win32';

const [home, unbroken] = [newFolder(), newFolder()];
const planFile = join(home, 'my plan.json');
writeFileSync(planFile, JSON.stringify(PLAN));

const command = (dir, workers = 1, plan = planFile) => [
  join(DIST, 'cli/main.js'),
  'study',
  plan,
  '--out',
  dir,
  '--workers',
  `${workers}`,
];
const mopso = (args, env) => spawnSync(process.execPath, args, { encoding: 'utf8', env });
const stored = async (dir) => (existsSync(join(dir, 'store.jsonl')) ? (await openStudy(dir)).runs.length : -1);

/** An environment in which each thread runs `code` before a run, with its `seed` at hand. */
function beforeEachRun(code) {
  const file = join(newFolder(), 'preload.cjs');
  writeFileSync(
    file,
    `if (!require('node:worker_threads').isMainThread) {
    const measure = require(${JSON.stringify(join(DIST, 'study/execute/measure.js'))});
    const { measureRun } = measure;
    measure.measureRun = async (...args) => { const { seed } = args[1]; ${code}; return measureRun(...args); };
  }`,
  );
  return { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(file)}` };
}

/** Starts a study whose runs after the first `count` never end, and waits until those are stored. */
async function startUpTo(count, dir, workers) {
  const env = beforeEachRun(`if (seed > ${count}) for (;;) await new Promise((wake) => setTimeout(wake, 1000))`);
  const child = spawn(process.execPath, command(dir, workers), { env, stdio: 'ignore' });
  try {
    await vi.waitUntil(async () => (await stored(dir)) === count, { timeout: 60_000 });
  } catch (error) {
    child.kill('SIGKILL');
    throw error;
  }
  return child;
}

beforeAll(() => {
  const stderr = `Runs in ${unbroken}: 12 computed, 0 read\n`;
  expect(mopso(command(unbroken))).toMatchObject({ status: 0, stdout: '', stderr });
});

test.each([1, 3])('killed thrice on %i workers, it ends with the same bytes and repeats no run', async (workers) => {
  const dir = newFolder();
  for (const count of [0, 3, 8]) {
    const child = await startUpTo(count, dir, workers);
    child.kill('SIGKILL');
    // The last one is left uncollected, as under a parent that is busy.
    if (count < 8 || process.platform !== 'linux') await once(child, 'exit');
  }
  const store = join(dir, 'store.jsonl');
  truncateSync(store, statSync(store).size - 50);
  expect(mopso(command(dir, workers)).stderr).toContain('5 computed, 7 read');
  expect(filesOf(dir)).toEqual(filesOf(unbroken));
});

test.skipIf(isWindows)('a second writer is refused, and Ctrl-C frees the folder', async () => {
  const dir = newFolder();
  const child = await startUpTo(2, dir, 1);
  const second = mopso(command(dir));
  child.kill('SIGINT');
  expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining(`in use by process ${child.pid}`) });
  expect(await once(child, 'exit')).toEqual([130, null]);
  expect(Object.keys(filesOf(dir))).toEqual(['plan.json', 'store.jsonl']);
});

test.skipIf(isWindows)('a write that fails midway is explained, and the store opens and resumes', async () => {
  const dir = newFolder();
  const limited = ['-c', 'ulimit -f 3 && exec "$@"', 'bash', process.execPath, ...command(dir)];
  const { status, stderr } = spawnSync('bash', limited, { encoding: 'utf8' });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^cannot write .*store.jsonl: .*EFBIG.*are safe[^\n]*\n$/);
  const count = await stored(dir);
  expect(count).toBeGreaterThan(0);
  expect(mopso(command(dir)).stderr).toContain(`${RUNS - count} computed, ${count} read`);
  expect(filesOf(dir)).toEqual(filesOf(unbroken));
});

test.each(["throw new Error('no luck')", 'process.exit(3)'])('a run that ends in %s loses no other', async (fault) => {
  const dir = newFolder();
  const { status, stderr } = mopso(command(dir), beforeEachRun(`if (seed === 2) ${fault}`));
  expect([status, stderr]).toEqual([1, expect.stringMatching(/seed 2: .*11 computed, 0 read, 1 failed/s)]);
  expect(mopso(command(dir)).stderr).toContain('1 computed, 11 read');
  expect(filesOf(dir)).toEqual(filesOf(unbroken));
});

test("the plan may be the folder's own plan.json, in UTF-16, and is left as typed", () => {
  const dir = newFolder();
  const [own, bytes] = [join(dir, 'plan.json'), Buffer.from(`\uFEFF${JSON.stringify(PLAN)}`, 'utf16le')];
  writeFileSync(own, bytes);
  expect(mopso([...command(dir, 1, own), '--from', unbroken]).stderr).toContain('0 computed, 12 read');
  expect([readFileSync(own), filesOf(dir)['runs.csv']]).toEqual([bytes, filesOf(unbroken)['runs.csv']]);
});

test('a bad plan is named by file and field, and no folder is made', () => {
  const [bad, dir] = [join(home, 'bad.json'), join(home, 'never')];
  writeFileSync(bad, JSON.stringify({ ...PLAN, runs: 0 }));
  const { status, stderr } = mopso(command(dir, 1, bad));
  expect([status, stderr]).toEqual([2, expect.stringContaining(`${bad}: runs must be`)]);
  expect(existsSync(dir)).toBe(false);
});
