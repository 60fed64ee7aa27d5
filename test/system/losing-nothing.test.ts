// The commands on a machine that is short of memory or disk, and with code that misbehaves.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  mkdirSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { openStudy } from '../../src';
import { code } from '../notebook/notebooks';
import { CHECKOUT, nodeOf, NODES, scratchFolder } from './install';

/** `line` is what follows `mopso` in a shell, and `before` what the shell does first. */
async function mopso(cwd, line, { before = ':', env = {}, node = process.execPath } = {}) {
  const script = `${before}; exec "$0" "$1" ${line}`;
  const options = { cwd, env: { ...process.env, JUPYTER_DATA_DIR: 'jupyter', ...env } };
  const child = spawn('bash', ['-c', script, node, join(CHECKOUT, 'dist/cli/main.js')], options);
  let stderr = '';
  child.stdout.resume();
  child.stderr.on('data', (text) => (stderr += text));
  return { status: (await once(child, 'close'))[0], stderr };
}

const problem = (
  evaluate,
  top = '',
) => `import { defineProblem } from 'mopso-workbook'; import data from './data.json'; ${top}
  export default defineProblem({ variables: [{ name: 'a', min: 0, max: data.max }], objectives: [{ name: 'f' }, { name: 'g' }],
    evaluate: ${evaluate} });`;
const plan = (problems, runs = 3) =>
  JSON.stringify({ algorithms: ['MOPSO_RS', 'NSGA-II'], problems, runs, iterations: 10, keep: { fronts: true } });
const STUDY_CELL = `import { compare, plotBoxes, runStudy, show, toFrame } from 'mopso-workbook';
  const study = await runStudy(${plan(['./problem.ts'])}); show(toFrame(study)); show(compare(study)); plotBoxes(study)`;

function project(files = {}) {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(CHECKOUT, join(folder, 'node_modules/mopso-workbook'));
  const usual = {
    'data.json': '{ "max": 1 }',
    'problem.ts': problem('([a]) => [a, 1 - a]'),
    'plan.json': plan(['DTLZ2', './problem.ts']),
    'front.csv': 'f,g\n1,2\n2,1\n',
    'study.ipynb': JSON.stringify({ nbformat: 4, cells: [code(STUDY_CELL)] }),
    'small.ipynb': JSON.stringify({ nbformat: 4, cells: [code('1')] }),
  };
  for (const [name, text] of Object.entries({ ...usual, ...files })) writeFileSync(join(folder, name), text);
  return folder;
}

function filesIn(folder) {
  const names = readdirSync(folder).filter((name) => name !== 'node_modules');
  const entries = names.flatMap((name) =>
    statSync(join(folder, name)).isDirectory()
      ? Object.entries(filesIn(join(folder, name))).map(([inner, text]) => [`${name}/${inner}`, text])
      : [[name, readFileSync(join(folder, name), 'latin1')]],
  );
  return Object.fromEntries(entries);
}

describe.runIf(process.platform === 'linux')('under ulimit -v', () => {
  const COMMANDS = [
    'list',
    'run ./problem.ts --iterations 5 --out run.csv',
    'study plan.json --out study --workers 2',
    'study plan.json --out crowded --workers 12',
    'merge study --out merged',
    'report study --out report.md',
    'export study --out export.csv',
    'score front.csv --reference-point 3,3 --out score.txt',
    'init made',
    'lab --register',
  ];
  const DRAWING = [
    'report study --out report.html',
    'export study --out export.xlsx',
    'notebook study.ipynb --out page.html',
  ];

  async function outputs(commands, options) {
    const folder = project();
    for (const line of commands) expect(await mopso(folder, line, options), line).toMatchObject({ status: 0 });
    const compared = [
      'run.csv',
      'study/runs.csv',
      'crowded/runs.csv',
      'merged/runs.csv',
      'report.md',
      'export.csv',
      'score.txt',
    ];
    return compared.map((name) => readFileSync(join(folder, name), 'utf8'));
  }
  let unlimited;
  beforeAll(async () => void (unlimited = await outputs(COMMANDS, {})));

  test.each([
    [4, NODES[0]],
    [4, NODES[1]],
    [16, undefined],
    [32, undefined],
  ])('of %i GB, every command works and gives the same rows (Node %s)', async (gigabytes, version) => {
    const options = { before: `ulimit -v ${gigabytes}000000`, node: version && (await nodeOf(version)) };
    expect(await outputs([...COMMANDS, ...DRAWING], options)).toEqual(unlimited);
  });
});

describe('no command exits 0 with its work undone', () => {
  const STUDY = 'study plan.json --out study';
  const onThreads = (statement) => `if (!require('worker_threads').isMainThread) ${statement};`;
  test.each([
    ['a promise that never settles', problem('() => new Promise(() => {})'), 'run ./problem.ts', 'never settle'],
    ['a function that exits', problem('() => process.exit(0)'), 'run ./problem.ts', 'process.exit'],
    ['a module that waits for ever', problem('() => [0, 0]', 'await new Promise(() => {});'), STUDY, 'never settle'],
    ['a module that ends its thread', problem('() => [0, 0]', onThreads('process.exit(0)')), STUDY, 'exited'],
  ])('%s', async (_, text, line, cause) => {
    const { status, stderr } = await mopso(project({ 'problem.ts': text, 'plan.json': plan(['./problem.ts']) }), line);
    expect([status === 0, stderr]).toEqual([false, expect.stringContaining(cause)]);
  });

  test('a thread that dies as it starts fails the study, and the earlier table stays', async () => {
    const folder = project({ 'more.json': plan(['DTLZ2'], 4), 'dies.cjs': onThreads("throw new Error('no room')") });
    await mopso(folder, STUDY);
    const before = filesIn(folder)['study/runs.csv'];
    const ended = await mopso(folder, 'study more.json --out study', { env: { NODE_OPTIONS: '--require ./dies.cjs' } });
    expect(ended).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/still holds an earlier[^]*thread has died.*no room/),
    });
    expect(filesIn(folder)['study/runs.csv']).toBe(before);
  });

  test('standard output is a file that cannot grow', async () => {
    const ended = await mopso(project(), 'run DTLZ2 --iterations 1 --json > out.json', { before: 'ulimit -f 1' });
    expect(ended).toMatchObject({ status: 2, stderr: expect.stringContaining('cannot write standard output') });
  });
});

test.each([
  ['--journal new.json --out ./new.json', "the run's journal"],
  ['--journal new.json --out node_modules/up/new.json', "the run's journal"],
  ['--out old.json', 'a journal'],
  ['--out data.json', 'a file that your module imports'],
])('mopso run %s is refused before any work', async (flags, what) => {
  const folder = project({ 'old.json': '{"format":"mopso-workbook journal","version":1}\n' });
  const before = filesIn(folder);
  const ended = await mopso(folder, `run ./problem.ts ${flags}`, { before: 'ln -s .. node_modules/up' });
  expect(ended).toMatchObject({ status: 2, stderr: expect.stringContaining(`would overwrite ${what}`) });
  expect(filesIn(folder)).toEqual(before);
});

describe('each write fails half-way, and every file stays whole:', () => {
  const small = (runs) =>
    JSON.stringify({
      problems: ['ZDT1'],
      algorithms: ['MOPSO_RS', 'NSGA-II'],
      runs,
      iterations: 1,
      keep: { fronts: true },
    });
  const earlier = ['out.csv', 'out.json', 'out.html', 'out.xlsx', 'out.tex', 'out.ipynb'].map((name) => [
    name,
    'earlier',
  ]);
  let start;
  beforeAll(async () => {
    start = project({ ...Object.fromEntries(earlier), 'two.json': small(2), 'three.json': small(3) });
    for (const line of ['study two.json --out two', 'study three.json --out three', 'lab --register'])
      await mopso(start, line);
    for (const name of ['kernel.json', 'plotly.js'])
      writeFileSync(join(start, 'jupyter/kernels/mopso', name), 'earlier');
    cpSync(join(start, 'two'), join(start, 'edited'), { recursive: true });
    for (const name of ['plan.json', 'runs.csv']) writeFileSync(join(start, 'edited', name), 'mine\n1\n');
  });

  test.each([
    'run ZDT1 --iterations 1 --out out.csv',
    'run ZDT1 --population 2 --evaluations 3 --journal run.jsonl --out out.json',
    'study three.json --out two --workers 1',
    'study two.json --out edited',
    'merge three --out two',
    'report two --out out.tex',
    'report two --out out.html',
    'score front.csv --reference-point 3,3 --out out.json',
    'export two --out out.xlsx',
    'export two --out folder --format jmetal',
    'notebook small.ipynb --out small.ipynb',
    'notebook small.ipynb --no-execute --out out.html',
    'init made',
    'lab --register',
  ])('%s', async (line) => {
    const before = filesIn(start);
    const failures = [];
    for (let write = 1; ; write++) {
      const folder = scratchFolder();
      cpSync(start, folder, { recursive: true });
      const env = {
        FAILING_WRITE: String(write),
        NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, 'failing-write.cjs'))}`,
      };
      const { status, stderr } = await mopso(folder, line, { env });
      const files = filesIn(folder);
      if (stderr.includes('A write has failed')) {
        expect([status, stderr], `write ${write}`).toEqual([2, expect.stringMatching(/disk is full|no space left/)]);
        if (existsSync(join(folder, 'two')))
          expect((await openStudy(join(folder, 'two'))).runs.length).toBeGreaterThanOrEqual(4);
        failures.push(files);
        continue;
      }
      expect([status, failures.length > 0], stderr).toEqual([0, true]);
      for (const failed of failures) {
        expect(Object.keys(failed)).toEqual(expect.arrayContaining(Object.keys(before)));
        // Stores and journals grow by lines, and drop a last one that is cut.
        for (const [name, text] of Object.entries(failed)) {
          const isWhole = name.endsWith('.jsonl') ? text.startsWith(before[name] ?? '') : text === before[name];
          expect(isWhole || text === files[name], name).toBe(true);
        }
      }
      return;
    }
  });
});
