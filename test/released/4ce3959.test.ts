// Never change this file: see README.md.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as program from './4ce3959/program';

const RELEASE = join(__dirname, '4ce3959');
const DIST = join(__dirname, '../../dist');
const textOf = (...path) => readFileSync(join(...path), 'utf8');
const released = (name) => JSON.parse(textOf(RELEASE, name));
const mopso = (cwd, line) =>
  spawnSync(process.execPath, [join(DIST, 'cli/main.js'), ...line.split(' ')], { cwd, encoding: 'utf8' });

function copyOfRelease() {
  const dir = mkdtempSync(join(tmpdir(), 'mopso-released-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  cpSync(RELEASE, dir, { recursive: true });
  return dir;
}

test('its names are exported, and its program compiles strictly', () => {
  const { values, types } = released('names.json');
  expect(Object.keys(createRequire(__filename)(DIST))).toEqual(expect.arrayContaining(values));
  const used = textOf(RELEASE, 'program.ts').match(/(?<=\bm\.)\w+/g);
  expect(used).toEqual(expect.arrayContaining([...values, ...types]));

  const options = { strict: true, skipLibCheck: true, module: ts.ModuleKind.Node16, types: ['node'] };
  const faults = ts.getPreEmitDiagnostics(ts.createProgram([join(RELEASE, 'program.ts')], options));
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});

test.each(Object.entries<string[]>(released('flags.json')))('mopso %s has its flags', (command, flags) => {
  expect(mopso(RELEASE, `${command} --help`).stdout.match(/--[a-z-]+/g)).toEqual(expect.arrayContaining(flags));
});

test.each(['study', 'in-code'])('its store %s opens whole', async (name) => {
  const { runs, notes } = await createRequire(__filename)(DIST).openStudy(join(RELEASE, name));
  expect(runs).toHaveLength(textOf(RELEASE, name, 'store.jsonl').match(/^\{"run"/gm).length);
  expect(notes.join()).not.toMatch(/missing|changed|revision/);
});

test('its study is answered from the store, and no file changes', () => {
  const dir = copyOfRelease();
  expect(mopso(dir, 'study plan.json --out study').stderr).toContain('0 computed, 27 read');
  for (const name of ['store.jsonl', 'plan.json', 'runs.csv']) {
    expect(textOf(dir, 'study', name)).toBe(textOf(RELEASE, 'study', name));
  }
});

// Other processors may round exp, log and sin differently.
describe.runIf(process.arch === 'x64')('to the bit', () => {
  test.each(Object.entries(released('program.json')))('its program gives the same %s', async (part, expected) => {
    const dir = copyOfRelease();
    expect(JSON.parse(JSON.stringify(await program[part](dir)))).toMatchObject(expected);
    expect(textOf(dir, 'in-code/store.jsonl')).toBe(textOf(RELEASE, 'in-code/store.jsonl'));
  });

  test('its study is computed again', () => {
    const dir = copyOfRelease();
    expect(mopso(dir, 'study plan.json --out again').stderr).toContain('27 computed');
    expect(textOf(dir, 'again/runs.csv')).toBe(textOf(RELEASE, 'study/runs.csv'));
  });

  test.each(Object.entries<string>(released('printed.json')))('mopso %s prints the same', (line, printed) => {
    const dir = copyOfRelease();
    const [, journal] = /--journal (\S+)/.exec(line) ?? [];
    if (journal) writeFileSync(join(dir, journal), textOf(dir, journal).slice(0, -500));
    expect(mopso(dir, line)).toMatchObject({ status: 0, stdout: printed });
    if (journal) expect(textOf(dir, journal)).toBe(textOf(RELEASE, journal));
  });
});
