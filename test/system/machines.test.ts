// The package on other people's machines: an old Node, the newest npm, Windows's git settings, and Chinese labels.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { renderPng } from '../../src/figures/render/png';
import { CHECKOUT, installedProject, mopso, newestNpm, nodeOf, NODES, repository, run, scratchFolder } from './install';

const PLAN = { problems: ['ZDT1'], runs: 2, populationSize: 8, iterations: 3, keep: { fronts: true } };
const DRAW = `
  const { openStudy, plotFront, toFrame } = require('mopso-workbook');
  openStudy(process.argv[1]).then(async (study) => {
    await plotFront(study).save(process.argv[1] + '/front.png');
    console.log(toFrame(study.runs).shape[0]);
  });`;

test('the oldest Node that engines allows runs a study, draws the same figure, and writes and reads xlsx', async () => {
  const { engines } = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));
  expect(NODES[0]).toBe(`${engines.node.replace('>=', '')}.0.0`);
  const [project, oldest, dir] = [await installedProject(), await nodeOf(NODES[0]), scratchFolder()];
  const oldMopso = (...args: string[]) => run(dir, oldest, [join(project, 'node_modules/.bin/mopso'), ...args]);
  writeFileSync(join(dir, 'plan.json'), JSON.stringify(PLAN));
  await oldMopso('study', 'plan.json', '--out', '.');
  await oldMopso('export', '.', '--out', 'runs.xlsx');
  expect(await oldMopso('report', 'runs.xlsx')).toContain('ZDT1');

  const drawnBy = async (node: string) => {
    expect(await run(project, node, ['-e', DRAW, dir])).toBe('2\n');
    return readFileSync(join(dir, 'front.png'));
  };
  expect((await drawnBy(oldest)).equals(await drawnBy(process.execPath))).toBe(true);
});

test('the newest npm accepts the git dependency of a new project, by its .npmrc', async () => {
  const [project, env] = [scratchFolder(), await newestNpm()];
  await mopso(await installedProject('git'), 'init', project);
  // It fetches the repository, and leaves out the build, which the install of that project has done.
  const resolve = (...flags: string[]) =>
    run(project, 'npm', ['install', '--package-lock-only', '--prefer-offline', '--no-audit', ...flags], env);
  await expect(resolve('--allow-git=none')).rejects.toThrow('EALLOWGIT');
  await resolve();
  expect(readFileSync(join(project, 'package-lock.json'), 'utf8')).toContain('"node_modules/mopso-workbook"');
});

test('a clone with core.autocrlf=true has the bytes of the checkout', async () => {
  const [origin, clone] = [await repository(), scratchFolder()];
  await run(clone, 'git', ['clone', '--quiet', '--config', 'core.autocrlf=true', origin, '.']);
  const files = (await run(clone, 'git', ['ls-files', '-z'])).split('\0').slice(0, -1);
  expect(files).toContain('data/paper/tables.csv');
  expect(files.filter((file) => !readFileSync(join(clone, file)).equals(readFileSync(join(origin, file))))).toEqual([]);
});

test('Chinese is drawn with a font of the machine', () => {
  const said = vi.spyOn(console, 'error');
  const picture = (text: string) =>
    renderPng(`<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><text y="15">${text}</text></svg>`, 1);
  // Empty boxes would look alike.
  expect(picture('质量')).not.toEqual(picture('挠度'));
  expect(said).not.toHaveBeenCalled();
});
