import { rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryProject } from '../notebook/notebooks';
import { kernelSession } from '../notebook/session';

const { write } = temporaryProject();
const { execute } = kernelSession(dirname(write('notebooks/empty.txt', '')));
const valueFrom = async (path) => {
  const { text, error } = await execute(`import { value } from '${path}'; value`);
  return error?.evalue ?? text.trim();
};

test.each([
  ['../above', 'above.ts'],
  ['./beside', 'notebooks/beside.ts'],
  ['../folder', 'folder/index.ts'],
  ['../with.dots', 'with.dots.ts'],
  ['../suffixed.js', 'suffixed.ts'],
  ['./named.ts', 'notebooks/named.ts'],
  ['../plain', 'plain.js'],
])('%s is imported, and again after an edit', async (path, file) => {
  for (const value of ['1', '2']) {
    write(file, `export const value = ${value};`);
    expect(await valueFrom(path)).toBe(value);
  }
});

test('an edit is seen through the modules that import the edited file', async () => {
  const imports = "import { inner } from './inner'; import data from './data.json';";
  write('outer.ts', `${imports} export const value = inner + data.n;`);
  write('inner.ts', 'export const inner: number = 1;');
  write('data.json', '{ "n": 10 }');
  expect(await valueFrom('../outer')).toBe('11');
  write('inner.ts', 'export const inner: number = 2;');
  expect(await valueFrom('../outer')).toBe('12');
  write('data.json', '{ "n": 20 }');
  expect(await valueFrom('../outer')).toBe('22');
});

test('a module keeps its state while nothing is edited', async () => {
  write('counter.ts', 'let count = 0; export const next = () => ++count;');
  await execute("import { next } from '../counter'; next()");
  expect((await execute("import { next } from '../counter'; next()")).text).toBe('2\n');
});

test('a module that was missing is found once it is made, and earlier cells are remembered', async () => {
  await execute('/** @module inCell */\nexport const value = 4;');
  await execute('const earlier = 5;');
  expect(await valueFrom('../late')).toMatch(/Cannot find module '..\/late'/);
  write('late.ts', 'export const value = 3;');
  expect(await valueFrom('../late')).toBe('3');
  expect(await valueFrom('./inCell')).toBe('4');
  expect((await execute('earlier')).text).toBe('5\n');
});

test('a module that is deleted is missed, even along with a change of a package.json', async () => {
  write('node_modules/tiny/package.json', '{ "name": "tiny", "version": "1.0.0" }');
  write('node_modules/tiny/index.d.ts', 'export type Tiny = number;');
  const file = write('brief.ts', "import type { Tiny } from 'tiny'; export const value: Tiny = 1;");
  expect(await valueFrom('../brief')).toBe('1');
  write('node_modules/tiny/package.json', '{ "name": "tiny", "version": "1.0.10" }');
  rmSync(file);
  expect(await valueFrom('../brief')).toMatch(/Cannot find module/);
});

test("a module's faults name its file and line", async () => {
  write('faulty.ts', "\nexport const value: number = 'one';");
  expect(await valueFrom('../faulty')).toMatch(/^\.\..faulty\.ts 2:14 - Type 'string' is not assignable/);
  write('faulty.ts', "interface Gone {\n}\n\n\n\n\n\nexport const value = 1;\nthrow new Error('thrown');");
  const { error } = await execute("import { value } from '../faulty'; value");
  expect(error.traceback.join('\n')).toMatch(/faulty\.ts:9:/);
});

test.each([
  ['optimize(problem, { iteratons: 5 })', /did you mean.*iterations/i],
  ['optimize(problem, { options: { treshold: [0.3, 0.7] } })', /did you mean.*thresholds/i],
  ['optimize(problem, { population: 20 })', /did you mean.*populationSize/i],
])('%s suggests the right option', async (call, suggestion) => {
  await execute("import { benchmark, optimize } from 'mopso-workbook'; const problem = benchmark('DTLZ2');");
  expect((await execute(`await ${call}`)).error.traceback.join('\n')).toMatch(suggestion);
});
