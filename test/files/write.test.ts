import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { writeFile } from '../../src/files/write';
import { filesOf, folderWith, newFolder } from '../study/folders';

const DIST = resolve(__dirname, '../../dist');
const onUnix = test.skipIf(process.platform === 'win32');

onUnix('a replaced file keeps its mode, and a link its target', () => {
  const dir = folderWith({ 'table.csv': 'old' });
  chmodSync(join(dir, 'table.csv'), 0o640);
  symlinkSync('table.csv', join(dir, 'link.csv'));
  symlinkSync('later.csv', join(dir, 'dangling.csv'));
  for (const name of ['link.csv', 'dangling.csv']) {
    writeFile(join(dir, name), 'new');
    expect(lstatSync(join(dir, name)).isSymbolicLink()).toBe(true);
  }
  expect(filesOf(dir)).toEqual({ 'table.csv': 'new', 'link.csv': 'new', 'later.csv': 'new', 'dangling.csv': 'new' });
  expect(statSync(join(dir, 'table.csv')).mode & 0o777).toBe(0o640);
});

onUnix('a loop of links is refused', () => {
  const dir = newFolder();
  symlinkSync('loop', join(dir, 'loop'));
  expect(() => writeFile(join(dir, 'loop'), 'new')).toThrow('ELOOP');
});

test('it makes the folders, takes the longest name, and leaves no draft when the content fails', () => {
  const dir = join(newFolder(), 'a/b');
  const path = join(dir, 'é'.repeat(127));
  writeFile(path, 'old');
  const failing = function* () {
    yield 'half';
    throw new Error('no more');
  };
  expect(() => writeFile(path, failing)).toThrow('no more');
  expect([readdirSync(dir).length, readFileSync(path, 'utf8')]).toEqual([1, 'old']);
  expect(() => writeFile(dir, 'new')).toThrow('name a file, not a folder');
});

onUnix('on a full disk every kind of output leaves the earlier file whole', () => {
  const names = [
    'figure.svg',
    'figure.png',
    'figure.csv',
    'table.csv',
    'table.xlsx',
    'designs.csv',
    'front.csv',
    'run.csv',
  ];
  const earlier = Object.fromEntries(names.map((name) => [name, 'earlier']));
  const cwd = folderWith(earlier);
  const limited = (...args) =>
    spawnSync('bash', ['-c', 'ulimit -f 2 && exec "$@"', 'bash', process.execPath, ...args], { cwd, encoding: 'utf8' });
  const program = `(async () => {
    const { benchmark, compare, designs, exportResults, optimize, plotFront } = require(${JSON.stringify(DIST)});
    const result = await optimize(benchmark('DTLZ2'), { iterations: 3 });
    const table = compare(result.objectives.map(([igd], i) => ({ algorithm: 'A', problem: 'P' + i, run: 1, igd })));
    const savers = { figure: plotFront(result), table, designs: designs(result), front: { save: (path) => exportResults(result, path) } };
    for (const name of ${JSON.stringify(names.slice(0, -1))}) {
      await savers[name.split('.')[0]].save(name).catch((error) => console.log(error.message));
    }
  })()`;
  const said =
    limited('-e', program).stdout +
    limited(join(DIST, 'cli/main.js'), 'run', 'DTLZ2', '--iterations', '3', '--out', 'run.csv').stderr;
  for (const name of names)
    expect(said).toContain(`cannot write ${name}: the file has reached the largest size allowed`);
  expect(filesOf(cwd)).toEqual(earlier);
});
