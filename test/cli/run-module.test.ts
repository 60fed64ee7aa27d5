// `mopso run` on a user's own module. These start the built command.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const MAIN = resolve(__dirname, '../../dist/cli/main.js');
const cwd = mkdtempSync(join(tmpdir(), 'mopso-cli-'));
afterAll(() => rmSync(cwd, { recursive: true }));

writeFileSync(
  join(cwd, 'shelf.ts'),
  `import { defineProblem, variant } from 'mopso-workbook';
  const shelf = (least: number) => defineProblem({
    name: 'shelf',
    variables: [{ name: 'depth', min: 0, max: 1 }, { name: 'wood', type: 'choice', choices: ['=oak', 'ash'] }],
    objectives: [{ name: 'cost' }, { name: 'room', goal: 'max' }],
    constraints: [{ name: 'shallow' }],
    async evaluate([depth, wood]) {
      console.log('called');
      if (depth > 0.8) throw new Error('too deep\\nto stand');
      return { objectives: [depth + (wood === 'ash' ? 5 : 0), depth], constraints: [least - depth] };
    },
  });
  export default shelf(0.25);
  export const impossible = shelf(2);
  export const same = variant('Mine', {});`,
);

const mopso = (line) =>
  spawnSync(process.execPath, [MAIN, 'run', ...line.split(' '), '--population', '10', '--evaluations', '100'], {
    cwd,
    encoding: 'utf8',
  });
const read = (file) => readFileSync(join(cwd, file), 'utf8');

test('each format shows constraints, choices and failures', () => {
  const run = JSON.parse(mopso('./shelf.ts --json').stdout);
  expect(run).toMatchObject({ evaluations: 100, igd: null, hv: null });
  expect(run.constraints).toEqual(run.variables.map(([depth]) => [0.25 - depth]));
  expect(run.failureCauses).toMatchObject([{ cause: expect.stringContaining('too deep'), count: run.failures }]);

  const summary = mopso('./shelf.ts --algorithm ./shelf.ts#same').stdout;
  expect(summary).toMatch(/^Mine on shelf\n.*1 constraint\n[^]*too deep\n +to stand\n[^]*maximised\)\n +shallow +-/);
  expect(summary).toContain(`=oak in ${run.variables.length}\n`);

  expect(mopso('./shelf.ts --out front.csv').stderr).toContain(`${run.failures} points, first at depth = `);
  const [[depth]] = run.variables;
  expect(read('front.csv').split('\n', 2)).toEqual([
    '"depth","wood","cost","room","shallow"',
    `${depth},"'=oak",${depth},${depth},${0.25 - depth}`,
  ]);
});

test('each format says that nothing was feasible, and gives the least violating point apart', () => {
  const { stdout, status } = mopso('./shelf.ts#impossible --json');
  const run = JSON.parse(stdout);
  expect([status, run.variables, run.hv]).toEqual([0, [], null]);
  expect(run.leastViolating.violation).toBe(2 - run.leastViolating.variables[0]);
  expect(mopso('./shelf.ts#impossible').stdout).toMatch(/Solutions +none.*\n +Least violating +depth = /);
  expect(mopso('./shelf.ts#impossible --out none.csv').stderr).toContain('Least violating');
  expect(read('none.csv')).toBe('"depth","wood","cost","room","shallow"\n');
});

test('a finished journal gives the same output with no call, and retries are counted', () => {
  const [first, second] = [1, 4].map((n) => mopso(`./shelf.ts --journal j --retries 1 --concurrency ${n} --json`));
  expect([first, second].map(({ stderr }) => stderr.split('called').length - 1)).toEqual([100, 0]);
  expect(second.stdout).toBe(first.stdout);
  expect(JSON.parse(first.stdout).retries).toBeGreaterThan(0);
});

test.each([
  ['', 2, 'one of its imports was edited'],
  ['revision: 1,', 0, "Warning: the problem's module was edited"],
])('a journal does not silently serve an edited module: %j', (revision, code, message) => {
  writeFileSync(join(cwd, 'slope.ts'), 'export const slope = 1;');
  writeFileSync(
    join(cwd, 'line.ts'),
    `import { defineProblem } from 'mopso-workbook';
    import { slope } from './slope';
    export default defineProblem({ ${revision} variables: [{ name: 'x', min: 0, max: 1 }],
      objectives: [{ name: 'f' }, { name: 'g' }], evaluate: ([x]) => [x, -slope * x] });`,
  );
  const journal = `line${code}.jsonl`;
  const resume = () => mopso(`./line.ts --journal ${journal}`);
  resume();
  const before = read(journal);
  writeFileSync(join(cwd, 'slope.ts'), 'export const slope = 2;');
  expect(resume()).toMatchObject({ status: code, stderr: expect.stringContaining(message) });
  expect(read(journal)).toBe(before);
  writeFileSync(join(cwd, journal), before.replace(/"module":"\w+",/, ''));
  expect(resume()).toMatchObject({ status: 0, stderr: expect.stringMatching(/^Replayed 100 evaluations .*\n$/) });
});

test.each(['', ' --out once.csv', ' --out once.json'])(
  'a failure and infeasibility are each told once: %j',
  (flags) => {
    const { stdout, stderr } = mopso(`./shelf.ts#impossible${flags}`);
    expect((stdout + stderr).match(/too deep|least violating/gi)).toHaveLength(2);
  },
);

test('a benchmark of a fixed size needs no --objectives, and names how it is scored', () => {
  expect(JSON.parse(mopso('ZDT1 --json').stdout).objectives[0]).toHaveLength(2);
  expect(JSON.parse(mopso('Tanaka --json').stdout)).toMatchObject({ convention: 'range', hv: expect.any(Number) });
  expect(mopso('Tanaka').stdout).toMatch(/HV .*reference front's range/);
});

test.each([
  ['./missing.ts', 'no such file'],
  ['./shelf.ts --objectives 3', 'has its own'],
  ['./shelf.ts --concurrency 0', 'concurrency must be'],
  ['./shelf.ts --timeout 0', 'timeout must be'],
])('%s is refused', (line, hint) => {
  const { status, stdout, stderr } = mopso(line);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(hint);
});
