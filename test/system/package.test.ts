import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { score } from '../../src/indicators/score';
import { benchmark } from '../../src/problems/benchmark';
import { optimize } from '../../src/run/optimize';
import { runStudy } from '../../src/study/run-study';
import { CHECKOUT, installedProject, mopso, NOTEBOOKS, notebooksFor, run, withLessWork } from './install';

const PLAN = { problems: ['DTLZ2'], runs: 2, populationSize: 20, iterations: 5 };
const PRINT_STUDY = `runStudy(${JSON.stringify(PLAN)}).then((study) => console.log(JSON.stringify(study.runs)));`;

// Each expected error shows that a type is really there, and is not `any`.
const TYPED = `
  import { benchmark, optimize, runStudy, toFrame, type Study } from 'mopso-workbook';
  export const study: Promise<Study> = runStudy({ problems: [benchmark('DTLZ2')], runs: 2 });
  // @ts-expect-error
  optimize(benchmark('DTLZ2'), { iterations: 'many' });
  // @ts-expect-error
  study.then(({ runs }) => runs[0].seed.toUpperCase());
  export const rows = study.then(({ runs }) => toFrame(runs).groupby(['algorithm']).size().shape[0]);
  // @ts-expect-error
  toFrame([{ igd: 1 }]).head('five');
  // @ts-expect-error
  toFrame([{ igd: 1 }]).head().groupby('seed').col('igd').median().plot.box({ y: 1 });
`;

describe.each(['tarball', 'git'] as const)('installed from %s', (source) => {
  let project: string;
  const inPackage = (path) => join(project, 'node_modules/mopso-workbook', path);
  const node = (file, text) => {
    writeFileSync(join(project, file), text);
    return run(project, process.execPath, [file]);
  };

  beforeAll(async () => {
    project = await installedProject(source);
  });

  test.each([
    ['main.mjs', "import { runStudy } from 'mopso-workbook';"],
    ['main.cjs', "const { runStudy } = require('mopso-workbook');"],
  ])('%s runs a study on threads', async (file, header) => {
    expect(JSON.parse(await node(file, header + PRINT_STUDY))).toEqual((await runStudy(PLAN)).runs);
  });

  test('ESM sees every name that CommonJS does', async () => {
    const required = await node('names.cjs', "console.log(Object.keys(require('mopso-workbook')).join())");
    const imported = await node('names.mjs', "console.log(Object.keys(await import('mopso-workbook')).join())");
    expect(imported.trim().split(',')).toEqual(expect.arrayContaining(required.trim().split(',')));
  });

  test('its types pass a strict compiler, from ESM and CommonJS', async () => {
    const files = ['typed.mts', 'typed.cts'];
    for (const file of files) writeFileSync(join(project, file), TYPED);
    const tsc = join(CHECKOUT, 'node_modules/typescript/bin/tsc');
    const flags = ['--strict', '--noEmit', '--module', 'node16'];
    expect(await run(project, process.execPath, [tsc, ...flags, ...files])).toBe('');
  });

  test('the bundled danfojs works, and carries its licences', async () => {
    const script = `const { toFrame } = require('mopso-workbook');
      console.log(toFrame([{ igd: 1 }, { igd: 2 }, { igd: 6 }]).column('igd').mean());`;
    expect(await node('frame.cjs', script)).toBe('3\n');
    expect(existsSync(join(project, 'node_modules/danfojs-node'))).toBe(false);
    expect(readFileSync(inPackage('dist/vendor/danfo/NOTICES.txt'), 'utf8')).toMatch(/^danfojs-node .*MIT/m);
  });

  test('mopso run gives what the checkout gives', async () => {
    const printed = JSON.parse(await mopso(project, 'run', 'WFG4', '--iterations', '10', '--json'));
    const { objectives } = await optimize(benchmark('WFG4'), { iterations: 10 });
    expect(printed).toMatchObject({ objectives, igd: score(benchmark('WFG4'), objectives).igd });
  });

  test('it reads a stored study, and writes nothing', async () => {
    const script = `const { comparePrinted, paperStudy } = require('mopso-workbook');
      paperStudy('ablations')
        .then((study) => console.log(study.counts.computed + ' ' + comparePrinted(study).cells.length));`;
    expect(await node('paper.cjs', script)).toBe('0 16\n');
    expect(existsSync(join(project, '.mopso/studies/ablations'))).toBe(false);
  });

  test('it ships every notebook, and mopso notebook executes copies', async () => {
    const copies = join(project, 'notebooks');
    cpSync(inPackage('notebooks'), copies, { recursive: true });
    expect(readdirSync(copies)).toEqual(expect.arrayContaining(NOTEBOOKS));
    expect(notebooksFor(source).length).toBeGreaterThan(0);

    for (const name of notebooksFor(source)) {
      // With the stored outputs gone, a figure on the page can only have been computed here.
      const notebook = JSON.parse(withLessWork(readFileSync(join(copies, name), 'utf8')));
      for (const cell of notebook.cells) if (cell.outputs) cell.outputs = [];
      writeFileSync(join(copies, name), JSON.stringify(notebook));
      await mopso(project, 'notebook', join('notebooks', name), '--out', `${name}.html`);
      expect(/<img[^>]+src="data:image\//.test(readFileSync(join(project, `${name}.html`), 'utf8')), name).toBe(true);
    }
    expect(existsSync(join(copies, '.mopso/studies')), 'a notebook computed runs of a stored study').toBe(false);
  });
});
