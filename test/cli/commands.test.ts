// These start the built command, as a shell does.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { score } from '../../src/indicators/score';
import { benchmark } from '../../src/problems/benchmark';
import { optimize } from '../../src/run/optimize';

const MAIN = resolve(__dirname, '../../dist/cli/main.js');
const SHORT = 'run DTLZ2 --population 20 --iterations 5';
const ENDLESS = 'run DTLZ2 --iterations 100000000';

const cwd = mkdtempSync(join(tmpdir(), 'mopso-cli-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const mopso = (line) =>
  spawnSync(process.execPath, [MAIN, ...line.split(' ')], { cwd, encoding: 'utf8', timeout: 60_000 });
const read = (file) => readFileSync(join(cwd, file), 'utf8');

describe('mopso run', () => {
  test('--json prints only what the library computes, with every flag applied', async () => {
    const flags = '--objectives 2 --variables 5 --seed 0 --population 20 --evaluations 205 --option thresholds=0.4,0.5';
    const { stdout, stderr, status } = mopso(`run dtlz-7 --algorithm mopso_rs-og ${flags} --json`);
    const problem = benchmark('DTLZ7', { objectives: 2, variables: 5 });
    const { variables, objectives } = await optimize(problem, {
      algorithm: 'MOPSO_RS-OG',
      seed: 0,
      populationSize: 20,
      evaluations: 205,
      options: { thresholds: [0.4, 0.5] },
    });
    const { igd, hv } = score(problem, objectives);
    expect([status, stderr]).toEqual([0, '']);
    expect(JSON.parse(stdout)).toEqual({ variables, objectives, evaluations: 205, failures: 0, igd, hv });
  });

  test('the summary and both kinds of file tell of the same run', () => {
    expect(mopso(`${SHORT} --out new/run.json`).stdout).toBe('');
    mopso(`${SHORT} --out run.csv`);
    const { variables, objectives, igd } = JSON.parse(read('new/run.json'));
    const [header, ...rows] = read('run.csv').trimEnd().split('\n');
    expect(header).toMatch(/^"x1",.*,"x12","f1","f2","f3"$/);
    expect(rows.map((row) => row.split(',').map(Number))).toEqual(variables.map((x, i) => [...x, ...objectives[i]]));
    expect(mopso(SHORT).stdout).toMatch(new RegExp(`^MOPSO_RS on DTLZ2\n.*IGD +${igd.toPrecision(5)}`, 's'));
  });

  test.each([
    ['run DTZL2', 'did you mean "DTLZ2"'],
    [`${ENDLESS} --algorithm MOPSO_SR`, 'did you mean "MOPSO_RS"'],
    [`${ENDLESS} --option treshold=0.3,0.7`, 'did you mean "thresholds"'],
    [`${ENDLESS} --option thresholds`, 'name=value'],
    [`${ENDLESS} --populaton 5`, '--population'],
    [`${ENDLESS} --seed one`, 'must be a number'],
    [`${ENDLESS} --objectives 1`, 'from 2 to 100'],
    [`${ENDLESS} --evaluations 100`, 'not both'],
    [`${ENDLESS} --out .`, 'not a folder'],
    [`${ENDLESS} --out front.xlsx`, 'names no format'],
    [`${ENDLESS} --json --out front.csv`, 'not both'],
  ])('%s is refused before any work, with no stack', (line, hint) => {
    const { status, stdout, stderr } = mopso(line);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(hint);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('a refusal leaves the file of an earlier run whole', () => {
    writeFileSync(join(cwd, 'earlier.json'), 'kept');
    expect(mopso('run DTLZ2 --population 0 --out earlier.json').status).toBe(2);
    expect(read('earlier.json')).toBe('kept');
  });

  test('a closed pipe is no error', async () => {
    const child = spawn(process.execPath, [MAIN, ...SHORT.split(' '), '--json']);
    child.stdout.destroy();
    const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
    expect([status, errors.join('')]).toEqual([0, '']);
  });
});

describe('mopso list', () => {
  test('names algorithms and problems, as text and as JSON', () => {
    const { algorithms, problems } = JSON.parse(mopso('list --json').stdout);
    const names = [...algorithms, ...problems].map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(['MOPSO_RS', 'MOPSO_R-G', 'DTLZ1', 'WFG9']));
    const text = mopso('list').stdout;
    for (const name of names) expect(text).toContain(`\n  ${name} `);
  });

  test('spells the default options as --option takes them', () => {
    const section = mopso('list')
      .stdout.split('\n\n')
      .find((text) => /^Default options of MOPSO_RS\b/.test(text));
    const flags = section
      .split('\n')
      .slice(1)
      .map((line) => `--option ${line.trim()}`);
    const { status, stdout } = mopso(`${SHORT} --json ${flags.join(' ')}`);
    expect([status, stdout]).toEqual([0, mopso(`${SHORT} --json`).stdout]);
  });
});
