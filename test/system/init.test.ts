import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { dependencyOn } from '../../src/notebook/init/dependency';
import { mopsoNotebook, node, ROOT, temporaryProject } from '../notebook/notebooks';

const { folder, write } = temporaryProject();
const init = (dir) => node(join(ROOT, 'dist/cli/main.js'), 'init', dir).ended;
const read = (...path) => readFileSync(join(folder, ...path), 'utf8');

test('a new project depends on this checkout, and its notebook plots a front', async () => {
  const project = join(folder, 'My Beam');
  expect((await init(project)).stdout).toMatch(/cd ['"].*My Beam['"]\n {2}npm install\n {2}npm run lab/);
  const { name, dependencies } = JSON.parse(read('My Beam/package.json'));
  expect(name).toBe('my-beam');
  expect(resolve(project, dependencies['mopso-workbook'].replace('file:', ''))).toBe(ROOT);

  const page = await mopsoNotebook(join(project, 'notebooks/front.ipynb')).ended;
  expect(page.status, page.stderr).toBe(0);
  expect(page.stdout).toMatch(/<img[^>]+deflection/);
});

test('files that are there are kept, and the advice adds the dependency', async () => {
  write('mine/package.json', '{}');
  write('mine/problem.ts', 'mine');
  symlinkSync(join(folder, 'nowhere'), join(folder, 'mine/.gitignore'));
  const { stdout } = await init(join(folder, 'mine'));
  expect([read('mine/package.json'), read('mine/problem.ts')]).toEqual(['{}', 'mine']);
  expect(existsSync(join(folder, 'nowhere'))).toBe(false);
  expect(stdout).toMatch(/Kept .*problem.ts.*\nMade .*front.ipynb[^]*npm install '?mopso-workbook@file:/);
});

test.each([[''], [write('a file', '')]])('%j is refused as a folder', async (dir) => {
  expect(await init(dir)).toMatchObject({ status: 2, stderr: expect.stringMatching(/^(name a|cannot make a) /) });
});

const COMMIT = 'git+ssh://git@example.invalid/mopso.git#0123abc';
const URL = 'https://example.invalid/mopso-workbook-1.2.3.tgz';

test.each([
  ['a tarball', 'file:packs/m.tgz', 'file:packs/m.tgz', 'file:../owner/packs/m.tgz'],
  ['a tarball that is gone', 'file:gone.tgz', 'file:gone.tgz', 'file:../owner/node_modules/mopso-workbook'],
  ['a git URL', 'git+ssh://git@example.invalid/mopso.git', COMMIT, COMMIT],
  ['a git URL with no lock file', 'github:some/where', undefined, 'github:some/where'],
  ['a URL', URL, URL, URL],
  ['the registry', '^1.0.0', URL, '1.2.3'],
  ['an install that left no record', undefined, undefined, 'file:../owner/node_modules/mopso-workbook'],
])('the dependency, when installed from %s', (_, asked, resolved, expected) => {
  const name = 'mopso-workbook';
  const home = dirname(write(`owner/node_modules/${name}/package.json`, JSON.stringify({ name, version: '1.2.3' })));
  write('owner/packs/m.tgz', '');
  write('owner/package.json', JSON.stringify({ dependencies: { [name]: asked } }));
  write('owner/package-lock.json', JSON.stringify({ packages: { [`node_modules/${name}`]: { resolved } } }));
  expect(dependencyOn(home, join(folder, 'new'))).toEqual({ [name]: expected });
});
