import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { installedProject, mopso, run, scratchFolder } from './install';

let project;
const read = (...path) => readFileSync(join(...path), 'utf8');
const dependencyOf = (folder) => JSON.parse(read(folder, 'package.json')).dependencies['mopso-workbook'];

beforeAll(async () => {
  const origin = await installedProject();
  project = join(scratchFolder(), 'deeper', 'my study');
  await mopso(origin, 'init', relative(origin, project));
  await run(project, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund']);
});

test('a project made by the packed package installs that tarball, and plots its own problem', async () => {
  expect(dependencyOf(project)).toMatch(/^file:.*\.tgz$/);
  await run(project, 'npm', ['run', 'page']);
  expect(read(project, 'front.html')).toMatch(/<img[^>]+deflection[^>]+src="data:image\//);
});

test('a misspelt option in its notebook is an error that suggests the right one', async () => {
  const misspelt = read(project, 'notebooks/front.ipynb').replace('populationSize', 'populatonSize');
  writeFileSync(join(project, 'notebooks/misspelt.ipynb'), misspelt);
  await expect(mopso(project, 'notebook', 'notebooks/misspelt.ipynb')).rejects.toThrow(/did you mean.*populationSize/i);
});

test('a project made by a git install depends on that commit', async () => {
  const folder = scratchFolder();
  await mopso(await installedProject('git'), 'init', folder);
  expect(dependencyOf(folder)).toMatch(/^git\+file:.*#[0-9a-f]{40}$/);
});
