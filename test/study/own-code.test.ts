// Studies of the user's own problems and variants.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { variant } from '../../src/algorithms/mopso-rs/variant';
import { defineProblem } from '../../src/problems/define';
import { optimize } from '../../src/run/optimize';
import { openStudy } from '../../src/study/open-study';
import { runStudy } from '../../src/study/run-study';
import { filesOf, folderWith, newFolder, writeFiles } from './folders';

const SMALL = { runs: 2, populationSize: 20, evaluations: 100 };
const SHAPE = {
  variables: ['a', 'b'].map((name) => ({ name, min: 0, max: 1 })),
  objectives: [{ name: 'f' }, { name: 'g' }],
};
const run = (plan, options = {}) => runStudy({ ...SMALL, ...plan }, { progress: false, workers: 1, ...options });
const moduleOf = (fields, head = '') => `import { command, defineProblem } from 'mopso-workbook'; ${head}
  export default defineProblem({ name: 'P', ...${JSON.stringify(SHAPE)}, ${fields} });`;
const inCell = (fields = {}) => defineProblem({ ...SHAPE, evaluate: ([a, b]) => [a, 1 - a + b], ...fields });
const mopso = (cwd, ...args) =>
  spawnSync(process.execPath, [join(__dirname, '../../dist/cli/main.js'), ...args], { cwd, encoding: 'utf8' });

const FILES = {
  'problem.ts': moduleOf(
    "evaluate([a, b]) { if (isMainThread) throw new Error('not on a thread'); return [a, top - a + b]; }",
    "import { isMainThread } from 'node:worker_threads'; import { top } from './top.json';",
  ),
  'top.json': '{ "top": 1 }',
  'variant.ts': `import { variant } from 'mopso-workbook';
    export const calm = variant('calm', { mutate() {} }), same = variant('same', {});`,
};

describe('modules', () => {
  test('run on threads, and an edit of a local import invalidates only the runs that used it', async () => {
    const home = folderWith(FILES);
    const dir = join(home, 'out');
    const plan = { algorithms: ['NSGA-II', `${home}/variant.ts#calm`], problems: [`${home}/problem.ts`, 'DTLZ2'] };
    const first = await run(plan, { dir });
    const algorithm = variant('calm', { mutate() {} });
    const alone = await optimize(inCell(), { algorithm, populationSize: 20, evaluations: 100 });
    expect([first.errors, first.notes]).toEqual([[], []]);
    expect(first.runs[4]).toMatchObject({ algorithm: 'calm', problem: 'P', seed: 1, front: alone.objectives });
    expect((await run(first.plan, { dir })).counts).toEqual({ computed: 0, read: 8 });

    writeFiles(home, { 'top.json': '{ "top": 5 }' });
    const second = await run(plan, { dir });
    expect(second.counts).toEqual({ computed: 4, read: 4 });
    expect(second.runs[0].front.every(([, g]) => g >= 4)).toBe(true);
    writeFiles(home, { 'variant.ts': `${FILES['variant.ts']} // edited` });
    expect((await run(plan, { dir })).counts).toEqual({ computed: 4, read: 4 });
  });

  test("paths start from the plan's file; the folder moves, runs from its own plan, and reports with no module", async () => {
    const text = JSON.stringify({
      ...SMALL,
      algorithms: ['../variant.ts#calm', 'nsga-ii'],
      problems: ['../problem.ts'],
    });
    const home = folderWith({ ...FILES, 'plans/plan.json': text });
    expect(mopso(home, 'study', 'plans/plan.json', '--out', 'out/a').stderr).toContain('4 computed, 0 read');
    expect(mopso(home, 'study', 'plans/plan.json', '--out', 'plans', '--from', 'out/a').status).toBe(0);
    expect(filesOf(join(home, 'plans'))['plan.json']).toBe(text);

    const moved = newFolder();
    cpSync(home, moved, { recursive: true });
    const dir = join(moved, 'out/a');
    expect(mopso(dir, 'study', 'plan.json', '--out', '.').stderr).toContain('0 computed, 4 read');
    expect(filesOf(dir)).toEqual(filesOf(join(home, 'out/a')));
    for (const name of Object.keys(FILES)) rmSync(join(moved, name));
    const { stdout, stderr } = mopso(moved, 'report', 'out/a', '--indicator', 'hv');
    expect([stdout, stderr]).toEqual([expect.stringContaining('pooled from all runs'), '']);
  });

  test('an edit made after the study has started reaches none of its runs', async () => {
    // The module edits its import as it first loads, which is before any thread starts.
    const edit =
      "import { top } from './top.json'; require('fs').writeFileSync(__dirname + '/top.json', '{\"top\":9}');";
    const home = folderWith({ ...FILES, 'p.ts': moduleOf('evaluate: ([a, b]) => [a, top - a + b]', edit) });
    const [plan, options] = [{ problems: [`${home}/p.ts`] }, { dir: join(home, 'out') }];
    expect((await run(plan, options)).runs.every(({ front }) => front[0][1] <= 2)).toBe(true);
    expect((await run(plan, options)).runs.every(({ front }) => front[0][1] >= 8)).toBe(true);
  });

  test('2 algorithms × 4 seeds give the same fronts on 1 and 3 workers, in either order, with uneven delays', async () => {
    const evaluate = 'async evaluate([a, b]) { await setTimeout(3 * Math.random()); return [a, 1 - a + b]; }';
    const head = "import { setTimeout } from 'node:timers/promises';";
    const home = folderWith({ 'p.ts': moduleOf(`concurrency: 8, ${evaluate}`, head) });
    const plan = { runs: 4, evaluations: 400, problems: [`${home}/p.ts`] };
    const expected = (await run({ ...plan, algorithms: ['MOPSO_RS', 'NSGA-II'], problems: [inCell({ name: 'P' })] }))
      .runs;
    for (const workers of [1, 3]) {
      const listed = await run({ ...plan, algorithms: ['MOPSO_RS', 'NSGA-II'] }, { workers });
      const { runs } = await run({ ...plan, algorithms: ['NSGA-II', 'MOPSO_RS'] }, { workers });
      expect([listed.runs, [...runs.slice(4), ...runs.slice(0, 4)]]).toEqual([expected, expected]);
    }
  });

  test('a fault is found before the folder is made, and copies and unsteady modules are refused', async () => {
    const unsteady = moduleOf('evaluate: (x) => x, revision: Math.random()');
    const [home, copy] = [
      folderWith({ ...FILES, 'bad.ts': '\nlet = = 1', 'unsteady.ts': unsteady }),
      folderWith(FILES),
    ];
    const dir = join(home, 'out');
    await expect(run({ problems: ['DTLZ2', `${home}/bad.ts`] }, { dir })).rejects.toThrow(/^problems\[1\]: .*line 2/);
    await expect(run({ problems: [`${home}/problem.ts`, `${copy}/problem.ts`] }, { dir })).rejects.toThrow('same text');
    expect(existsSync(dir)).toBe(false);
    await expect(run({ problems: [`${home}/unsteady.ts`] })).rejects.toThrow('the same definition each time');
  });
});

describe('revisions', () => {
  test('code in a cell is stored only under a revision, with its shape in the key', async () => {
    const dir = newFolder();
    const computed = async (fields, options) =>
      (await run({ problems: [inCell(fields)], algorithms: [variant('mine', {}, options)] }, { dir })).counts.computed;
    const one = { revision: 1 };
    expect([await computed(one, one), await computed(one, one)]).toEqual([2, 0]);
    expect(await openStudy(dir)).toMatchObject({ notes: [], counts: { read: 2 } });
    const variables = SHAPE.variables.map((each) => ({ ...each, max: 2 }));
    for (const change of [{ revision: 'b' }, { name: 'Q' }, { variables }, { startingPoints: [[0, 0]] }]) {
      expect(await computed({ ...one, ...change }, one)).toBe(2);
    }
    expect(await computed(one, { revision: 2 })).toBe(2);
    for (const given of [
      [{}, one],
      [one, {}],
    ])
      expect([await computed(...given), await computed(...given)]).toEqual([2, 2]);
    expect((await openStudy(dir)).notes[0]).toMatch(/not stored.*needs a revision/);
  });

  test('two objects that a store could not tell apart are refused', async () => {
    const problems = ['x', 'y'].map((label) => ({ label, problem: inCell({ revision: 1 }) }));
    await expect(run({ problems })).rejects.toThrow('give one its own name or revision');
  });

  test('an external command is stored only under a revision, even from a module', async () => {
    const evaluate = "evaluate: command([process.execPath, __dirname + '/simulate.js'])";
    const home = folderWith({
      'simulate.js': 'console.log(JSON.stringify({ objectives: [1, 2] }))',
      'bare.ts': moduleOf(evaluate),
      'stated.ts': moduleOf(`${evaluate}, revision: 1`),
    });
    const study = (name) => run({ problems: [join(home, name)], runs: 1, evaluations: 2 }, { dir: join(home, 'out') });
    expect((await study('bare.ts')).notes).toEqual([expect.stringContaining('not stored')]);
    expect(readFileSync(join(home, 'out/store.jsonl'), 'utf8')).not.toContain('{"run"');
    expect([(await study('stated.ts')).counts.read, (await study('stated.ts')).counts.read]).toEqual([0, 1]);
  });
});
