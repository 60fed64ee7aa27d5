import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

async function faultsOf(filePath, code, rule = /^local\/layers$/) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.filter(({ ruleId }) => rule.test(ruleId)).map(({ message }) => message);
}

test.each([
  ['src/results/x.ts', "import '../figures/boxes';", 'results/ imports only'],
  ['src/results/x.ts', "export * from '../figures/boxes';", 'results/ imports only'],
  ['src/files/x.ts', "void import('../run/optimize.js');", 'files/ imports only'],
  ['src/files/x.ts', "export type T = typeof import('../run/optimize');", 'files/ imports only'],
  ['src/study/store/x.ts', "import '../merge';", 'study/store/ imports only'],
  ['src/run/x.ts', "import '..';", 'run/ imports only'],
  ['src/indicators/x.ts', "void import('node:fs');", 'indicators/ is pure'],
  ['src/new/x.ts', 'export {};', 'Give new/ its place'],
])('%s may not say %s', async (path, code, fault) => {
  expect(await faultsOf(path, code)).toEqual([expect.stringContaining(fault)]);
});

test('a file imports from its own folder and from earlier ones', async () => {
  expect(
    await faultsOf('src/study/x.ts', "import './merge'; import './store/read'; import '../pareto/kernel';"),
  ).toEqual([]);
});

test.each(['void process.platform;', "export { platform } from 'node:os';"])(
  'only one file may say %s',
  async (code) => {
    expect(await faultsOf('src/files/x.ts', code, /^no-restricted/)).toEqual([expect.stringContaining('is a trait')]);
    expect(await faultsOf('src/platform/platform.ts', code, /^no-restricted/)).toEqual([]);
  },
);
