import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { initProject } from '../../src/notebook/init/init';
import { folderWith, newFolder } from '../study/folders';

/** The folder of this package, in a project that has it from `source`. */
function installedFrom(source: string): string {
  const owner = folderWith({
    'package.json': JSON.stringify({ dependencies: { 'mopso-workbook': source } }),
    'node_modules/mopso-workbook/package.json': '{ "name": "mopso-workbook", "version": "1.2.3" }',
  });
  return join(owner, 'node_modules/mopso-workbook');
}

test.each([
  ['github:some/where', 'allow-git=root'],
  ['git+https://example.invalid/mopso.git#0123abc', 'allow-git=root'],
  ['https://example.invalid/mopso.git', 'allow-git=root'],
  ['https://example.invalid/mopso-workbook-1.2.3.tgz', 'allow-remote=root'],
])('a new project that depends on %s tells npm 12 %s', (source, setting) => {
  const project = newFolder();
  initProject(project, installedFrom(source));
  expect(readFileSync(join(project, '.npmrc'), 'utf8')).toBe(`${setting}\n`);

  const withOwnSettings = folderWith({ '.npmrc': 'fund=false' });
  expect(initProject(withOwnSettings, installedFrom(source))).toContain(`npm install --${setting}\n`);
  expect(readFileSync(join(withOwnSettings, '.npmrc'), 'utf8')).toBe('fund=false');
});

test('one that depends on the registry needs no setting', () => {
  expect(initProject(newFolder(), installedFrom('^1.0.0'))).not.toContain('.npmrc');
});

test('the bundled danfojs holds no network code', () => {
  const [code, notices] = ['index.js', 'NOTICES.txt'].map((name) => readFileSync(`dist/vendor/danfo/${name}`, 'utf8'));
  const packages = [...notices.matchAll(/^(\S+) .*\(licence: /gm)].map(([, name]) => name);
  expect(packages).toContain('danfojs-node');
  expect(packages.filter((name) => ['request', 'form-data', 'tough-cookie', 'node-fetch'].includes(name))).toEqual([]);
  const modules = [...code.matchAll(/require\(\s*"(?:node:)?(\w+)"/g)].map(([, name]) => name);
  expect(modules).toContain('fs');
  expect(modules.filter((name) => /^(https?2?|net|tls|dns|dgram)$/.test(name))).toEqual([]);
});
