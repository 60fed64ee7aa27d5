import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const cwd = mkdtempSync(join(tmpdir(), 'mopso-score-'));
afterAll(() => rmSync(cwd, { recursive: true }));
const main = resolve(__dirname, '../../dist/cli/main.js');
const mopso = (line) => spawnSync(process.execPath, [main, ...line.split(' ')], { cwd, encoding: 'utf8' });
const scores = (line) => JSON.parse(mopso(`score ${line} --json`).stdout);

writeFileSync(join(cwd, 'r.csv'), '0,1\n0.5,0.5\n1,0\n');
writeFileSync(join(cwd, 'sets.dat'), '0 1\n\n0 1\n0.5 0.5\n1 0\n');
writeFileSync(join(cwd, 'designs.csv'), 'Designs\nname;Cost;Value\na;1;2\nb;2;5\nc;3;6\nd;3;4\n');

test('each set of each file has a score, and null where no reference gives one', () => {
  expect(scores('sets.dat r.csv --reference-point 1,1')).toEqual([0, 0.25, 0.25].map((hv) => ({ igd: null, hv })));
  expect(scores('sets.dat --reference r.csv')).toEqual(
    [expect.closeTo(0.707107, 6), 0].map((igd) => ({ igd, hv: null })),
  );
});

test("a maximised column keeps the user's signs, and the text says how it was scored", () => {
  const { stdout, stderr } = mopso('score designs.csv --columns 2-3 --maximize value --reference-point 4,0');
  expect(stdout).toMatch(/1 +4 +13\.0+\n[^]*volume up to \(4, 0\), not scaled[^]*Maximised: Value/);
  expect(stderr).toContain('skipped line 1 as a title');
});

test("a run's files score as the run did, in as many objectives as they have", () => {
  const run = 'run DTLZ2 --objectives 2 --population 20 --iterations 20';
  const { stdout } = mopso(`${run} --json`);
  writeFileSync(join(cwd, 'run.json'), stdout);
  mopso(`${run} --out run.csv`);
  const { igd, hv } = JSON.parse(stdout);
  expect(scores('run.csv run.json --problem dtlz2')).toEqual(Array(2).fill({ igd, hv }));
});

test('a later file may hold the objectives in another order', () => {
  writeFileSync(join(cwd, 'a.csv'), 'cost,mass\n1.5,2\n');
  writeFileSync(join(cwd, 'b.csv'), 'Mass,Cost\n2,1.5\n');
  expect(scores('a.csv b.csv --reference-point 2,10')).toEqual(Array(2).fill({ igd: null, hv: 4 }));
});

test('a pattern that the shell left alone is expanded, and --out writes what its name says', () => {
  for (const run of [10, 2]) writeFileSync(join(cwd, `FUN${run}.csv`), `${run},1\n`);
  mopso('score FUN*.csv --reference-point 12,2 --out scores.csv');
  expect(readFileSync(join(cwd, 'scores.csv'), 'utf8').replaceAll('"', '')).toBe(
    'file,set,points,igd,hv\nFUN2.csv,1,1,,10\nFUN10.csv,1,1,,2\n',
  );
});

// NSGA-II of pymoo 0.6.2 on DTLZ2 (8 members, 60 generations, seed 1) through numpy.savetxt; the scores are moocore 0.3.2's.
const PYMOO_FRONT = `\
5.487967352709189478e-02 3.836151613565310975e-11 1.596415459505494239e+00
1.483498275843609722e-07 3.787677967319651607e-03 1.477760801075659325e+00
1.583127317854571059e+00 1.156853587374001179e-08 2.305987716546017281e-06
2.478743477321038863e-02 1.527821021677943758e+00 2.225721278442934735e-06
1.354631783153216418e+00 4.006337129698528399e-02 1.974023236078459050e-06
7.021860974179942039e-01 8.075666779833676756e-01 9.280878218573405114e-01
1.027872233436365745e-01 1.331890387240114437e+00 1.181845738252641949e-02
7.283951248633396824e-02 7.590529780929072823e-02 1.432109285493220252e+00
`;

test("pymoo's front scores as moocore scores it", () => {
  writeFileSync(join(cwd, 'pymoo.txt'), PYMOO_FRONT);
  writeFileSync(join(cwd, 'corners.json'), '[[1, 0, 0], [0, 1, 0], [0, 0, 1]]');
  expect(scores('pymoo.txt --reference corners.json --reference-point 2.5,2.5,2.5')).toEqual([
    { igd: expect.closeTo(0.3830874224492324, 12), hv: expect.closeTo(13.122271162860656, 12) },
  ]);
});

test.each([
  ['r.csv', 'say what to score against'],
  ['r.csv --reference-point 1,1,1', 'r.csv has 2 columns, but --reference-point has 3'],
  [
    'designs.csv --reference-point 4,0',
    'line 3, column 1 ("name"): expected a number, found "a". To leave columns out',
  ],
  ['designs.csv --reference-point 4,0 --columns 2,3 --maximise 1', '--maximise 1 is no objective'],
  ['r.csv --problem ZDT1 --maximise 1', 'differs from the goals of ZDT1'],
  ['r.csv --reference-point 1,1 --out r.csv', 'would overwrite'],
])('score %s is refused', (line, message) => {
  expect(mopso(`score ${line}`)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test("neither score nor run writes over a study's files, and score says what it replaces", () => {
  for (const name of ['store.jsonl', 'old.txt']) writeFileSync(join(cwd, name), 'kept');
  expect(mopso('score r.csv --reference-point 1,1 --out store.jsonl').stderr).toContain('a file of the study');
  expect(mopso('run ZDT1 --iterations 1 --out runs.csv').stderr).toContain('a file of the study');
  expect(mopso('score r.csv --reference-point 1,1 --out old.txt').stderr).toContain('Replaced the earlier old.txt');
});
