import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { repository, run, scratchFolder } from './install';

const clone = scratchFolder();
const home = scratchFolder();
let env;

const npm = (...args) => run(clone, 'npm', args, env);

async function expectNothingStray() {
  expect(await run(clone, 'git', ['status', '--porcelain'])).toBe('');
  expect(readdirSync(home)).toEqual([]);
}

beforeAll(async () => {
  await run(clone, 'git', ['clone', '--quiet', await repository(), '.']);
  // The other tests execute every notebook, so one is enough here.
  await run(clone, 'git', ['sparse-checkout', 'set', '--no-cone', '/*', '!/notebooks/*', '/notebooks/01-*']);
  const setting = async (name) => (await npm('config', 'get', name)).trim();
  // An empty home shows any write outside the checkout. npm keeps its own settings and cache.
  env = {
    HOME: home,
    NODE_ENV: 'production',
    npm_config_userconfig: await setting('userconfig'),
    npm_config_cache: await setting('cache'),
    npm_config_prefer_offline: 'true',
  };
});

test('npm test installs, builds and passes its arguments on', async () => {
  expect(await npm('test', '--', 'test/cli/output', '--no-color')).toMatch(/Test Files +1 passed/);
  await expectNothingStray();
});

test('npm start writes the workbook, without installing again', async () => {
  const witness = join(clone, 'node_modules/.witness');
  writeFileSync(witness, '');
  expect(await npm('start')).toContain(join('workbook', 'index.html'));
  expect(existsSync(join(clone, 'workbook/index.html'))).toBe(true);
  expect(existsSync(witness)).toBe(true);
  await expectNothingStray();
});

test('a rebuild drops the output of a source file that is gone', async () => {
  const orphan = join(clone, 'dist/core/deleted.js');
  writeFileSync(orphan, '');
  await npm('run', 'build');
  expect(existsSync(orphan)).toBe(false);
});
