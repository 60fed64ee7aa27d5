import { describe, expect, test } from 'vitest';
import { join } from 'node:path';
import { sharedFrontOf } from '../../src/core/problem';
import { isModulePath, loadModule } from '../../src/external/module';
import { benchmark } from '../../src/problems/benchmark';
import { folderWith, writeFiles } from '../study/folders';

const problemOf = (values) => `defineProblem({
  variables: [{ name: 'a', min: 0, max: 1 }], objectives: [{ name: 'f' }, { name: 'g' }], evaluate: () => ${values} })`;
const IMPORT = "import { defineProblem } from 'mopso-workbook';";
const REQUIRE = "const { defineProblem } = require('mopso-workbook');";
const valuesOf = async (reference, dir) => (await loadModule(reference, 'problem', dir)).value.evaluate([0]);

describe('loadModule', () => {
  test.each([
    ['p.ts', `${IMPORT} const n: number = 1; export default ${problemOf('[n, 2]')}`],
    ['p.mts', `${IMPORT} const n = await Promise.resolve(1); export const p = ${problemOf('[n, 2]')}, other = 3`],
    ['p.js', `#!/usr/bin/env node\n${IMPORT} export default ${problemOf('[1, 2]')}`],
    ['p.js', `${REQUIRE} exports.p = ${problemOf('[1, 2]')}`],
    ['p.cjs', `${REQUIRE} require('node:fs'); module.exports = ${problemOf('[1, 2]')}`],
    ['P.CTS', `${REQUIRE} export = ${problemOf('[1, 2]')}`],
    ['p #1 100%.mjs', `\uFEFF${IMPORT} export default ${problemOf('[1, 2]')}`],
  ])('loads %s where the package is not installed', async (name, text) => {
    expect(await valuesOf(name, folderWith({ [name]: text }))).toEqual([1, 2]);
  });

  test('gives the module the running copy of the package', async () => {
    const dir = folderWith({ 'p.ts': "import * as m from 'mopso-workbook'; export default m.benchmark('DTLZ2')" });
    const { value } = await loadModule('p.ts', 'problem', dir);
    expect([value.name, sharedFrontOf(value)]).toEqual(['DTLZ2', sharedFrontOf(benchmark('DTLZ2'))]);
  });

  test('tells each file where it lies, and finds npm packages of both kinds', async () => {
    const dir = folderWith({
      'p.ts': `${IMPORT} import { readFileSync } from 'fs'; import { n } from './lib/n.js'; import old from 'old';
        import { modern } from 'modern'; const own = Number(readFileSync(new URL('own.txt', import.meta.url)));
        export default ${problemOf('[own + n, old + modern]')}`,
      'own.txt': '1',
      'lib/n.ts': "export const n = Number(require('fs').readFileSync(__dirname + '/n.txt')) + require('old');",
      'lib/n.txt': '10',
      'node_modules/old/index.js': 'module.exports = 100;',
      'node_modules/modern/package.json': '{ "type": "module", "exports": { "import": "./m.js" } }',
      'node_modules/modern/m.js': 'export const modern = 1000;',
    });
    expect(await valuesOf('p.ts', dir)).toEqual([111, 1100]);
  });

  test('follows edits of local imports, with a fingerprint of content and not of place or line ends', async () => {
    const text = `${IMPORT}\nimport { n } from './lib/n';\nexport default ${problemOf('[n, 0]')}`;
    const files = { 'p.ts': text, 'lib/n.ts': "export { n } from '../n.json';", 'n.json': '{ "n": 1 }' };
    const [dir, elsewhere] = [folderWith(files), folderWith({ ...files, 'p.ts': text.replaceAll('\n', '\r\n') })];
    const fingerprint = async (folder) => (await loadModule('./p.ts', 'problem', folder)).fingerprint;
    const before = await fingerprint(dir);
    expect(await fingerprint(elsewhere)).toBe(before);
    writeFiles(dir, { 'n.json': '{ "n": 2 }' });
    expect(await fingerprint(dir)).not.toBe(before);
    expect(await valuesOf('p.ts', dir)).toEqual([2, 0]);
  });

  test('takes a named export, and says what is wrong with a module', async () => {
    const dir = folderWith({
      'two.ts': `${IMPORT} export const beam = ${problemOf('[1, 2]')}, truss = ${problemOf('[3, 4]')}, n = 1;`,
      'p.ts': "import './bad';",
      'bad.ts': '\n\nconst = 1;',
      'lost.ts': "\nimport 'no-such-package';",
      'throws.ts': "throw new Error('no licence');",
    });
    expect(await valuesOf('two.ts#truss', dir)).toEqual([3, 4]);
    for (const [reference, message] of [
      ['two.ts', 'exports the problems beam, truss: choose one, as in two.ts#beam'],
      ['two.ts#trus', 'did you mean "truss"?'],
      ['two.ts#n', 'two.ts#n must come from defineProblem, got 1'],
      ['p.ts', `${join(dir, 'bad.ts')} line 3: `],
      ['lost.ts', 'lost.ts line 2: Could not resolve "no-such-package"'],
      ['throws.ts', 'throws.ts threw while loading: no licence'],
      ['none.ts', 'there is no such file'],
      ['./two', 'must end in .ts'],
    ]) {
      await expect(valuesOf(reference, dir)).rejects.toThrow(message);
    }
    await expect(loadModule('two.ts', 'algorithm', dir)).rejects.toThrow('exports no algorithm');
  });
});

test('a path is told from a name', () => {
  expect(['./p', 'p.ts', '../v.mjs#a', 'MOEA/D-CMA', 'DTLZ2'].map(isModulePath)).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
});
