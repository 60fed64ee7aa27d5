// Windows's rules for open files, as Node reports them.
import { readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { openOutput } from '../../src/cli/output';
import { writeFile } from '../../src/files/write';
import { optimize } from '../../src/run/optimize';
import { runStudy } from '../../src/study/run-study';
import { SMALL_RUN, smallProblem } from '../fixtures';
import { filesOf, folderWith, newFolder } from '../study/folders';
import { simulate } from './simulate';

/** The files that another program holds, and how many more attempts each of them refuses. */
const held = vi.hoisted(() => new Map<string, number>());

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  const appending = new Set<number>();
  const fail = (code: string): never => {
    throw Object.assign(new Error(code), { code });
  };
  const refuseHeld = (path: string, code: string): void => {
    const refusals = held.get(path) ?? 0;
    held.set(path, refusals - 1);
    if (refusals > 0) fail(code);
  };
  return {
    ...fs,
    openSync(path: string, flags: string, mode?: number) {
      if (flags !== 'r') refuseHeld(path, 'EBUSY');
      const file = fs.openSync(path, flags, mode);
      if (flags === 'a') appending.add(file);
      else appending.delete(file);
      return file;
    },
    ftruncateSync: (file: number, size: number) => (appending.has(file) ? fail('EPERM') : fs.ftruncateSync(file, size)),
    renameSync: (from: string, to: string) => (refuseHeld(to, 'EPERM'), fs.renameSync(from, to)),
    rmSync: (path: string, options?: object) => (refuseHeld(path, 'EBUSY'), fs.rmSync(path, options)),
  };
});

const PLAN = {
  problems: [smallProblem(undefined, { name: 'small', revision: 1 })],
  runs: 2,
  populationSize: 6,
  iterations: 2,
};
const study = (dir: string, plan = PLAN) => runStudy(plan, { dir });
const cutShort = (path: string) => truncateSync(path, statSync(path).size - 9);

beforeEach(() => {
  simulate('win32');
  const pause = vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  onTestFinished(() => pause.mockRestore());
});

test('a journal with a cut last line resumes to the same file', async () => {
  const journal = join(newFolder(), 'run.jsonl');
  const run = () => optimize(smallProblem(), { ...SMALL_RUN, evaluations: 40, journal });
  const [result, text] = [await run(), readFileSync(journal, 'utf8')];
  cutShort(journal);
  expect([await run(), readFileSync(journal, 'utf8')]).toEqual([result, text]);
});

test('so does a store', async () => {
  const dir = newFolder();
  await study(dir);
  const whole = filesOf(dir);
  cutShort(join(dir, 'store.jsonl'));
  expect((await study(dir)).counts.computed).toBe(1);
  expect(filesOf(dir)).toEqual(whole);
});

test('a file that is held for a moment is replaced, and one that stays open is kept', () => {
  const dir = folderWith({ 'table.xlsx': 'first' });
  const path = join(dir, 'table.xlsx');
  held.set(path, 3);
  writeFile(path, 'second');
  held.set(path, Infinity);
  expect(() => writeFile(path, 'third')).toThrow(/table.xlsx: it is open in .*Excel.*Close the file and try again$/);
  expect(filesOf(dir)).toEqual({ 'table.xlsx': 'second' });
});

test("a command's output that is open is refused before the work", () => {
  const path = join(folderWith({ 'front.csv': 'earlier' }), 'front.csv');
  held.set(path, Infinity);
  expect(() => openOutput(path)).toThrow('Close the file');
});

test('a study whose runs.csv is open says so, and goes on once it is closed', async () => {
  const dir = newFolder();
  const [path, longer] = [join(dir, 'runs.csv'), { ...PLAN, runs: 3 }];
  await study(dir);
  held.set(path, Infinity);
  await expect(study(dir, longer)).rejects.toThrow(/runs.csv: it is open in .*Close the file/);
  held.delete(path);
  await study(dir, longer);
  expect(readFileSync(path, 'utf8').trim().split('\n')).toHaveLength(4);
});

test('elsewhere such a refusal is not taken for an open file', () => {
  simulate('darwin');
  const path = join(newFolder(), 'table.csv');
  held.set(path, 1);
  expect(() => writeFile(path, 'new')).toThrow(/table.csv: EPERM \(EPERM\)$/);
});
