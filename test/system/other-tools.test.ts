// The built command between real pymoo, moocore, pandas, NumPy and Optuna.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { exportResults } from '../../src/exchange/export';
import { toPointLines } from '../../src/files/points';
import { readFronts } from '../../src/files/tabular/fronts';
import { benchmark } from '../../src/problems/benchmark';
import { optimize } from '../../src/run/optimize';
import { runStudy } from '../../src/study/run-study';
import { runPeer } from '../bench/peers/python.mjs';
import { CHECKOUT, peersPython, run, scratchFolder } from './install';

const mopso = (cwd: string, line: string) =>
  run(cwd, process.execPath, [join(CHECKOUT, 'dist/cli/main.js'), ...line.split(' ')]);
const near = (value: number) => expect.closeTo(value, 9);

beforeAll(async () => void (await peersPython()));

test('the fronts of a pymoo run score as moocore scores them', async () => {
  const folder = scratchFolder();
  const json = async (line: string) => JSON.parse(await mopso(folder, `${line} --json`));
  writeFileSync(join(folder, 'reference.txt'), toPointLines(benchmark('DTLZ2').referenceFront()));
  const theirs = runPeer('exchange.py', 'write', folder);
  const meanOf = (name: string) => theirs.reduce((sum, scores) => sum + scores[name], 0) / theirs.length;
  expect(theirs.map(({ hv }) => hv > 0.1)).toEqual([true, true, true]);

  const files = 'pymoo/NSGA2/DTLZ2/FUN0.txt front1.csv front2.csv';
  expect(await json(`score ${files} --reference reference.txt --reference-point 1.1,1.1,1.1`)).toMatchObject(
    theirs.map(({ igd, hv }) => ({ igd: near(igd), hv: near(hv) })),
  );
  // The paper's HV is a share of the box.
  const expected = { igd: meanOf('igd'), igdPlus: meanOf('igdPlus'), hv: meanOf('hv') / 1.331 };
  for (const [indicator, mean] of Object.entries(expected)) {
    const { cells } = await json(`report pymoo --indicator ${indicator}`);
    expect(cells).toMatchObject([{ algorithm: 'NSGA2', problem: 'DTLZ2', objectives: 3, runs: 3, mean: near(mean) }]);
  }
  expect((await json('report scores.xlsx --indicator hv')).cells).toMatchObject([{ mean: near(meanOf('hv')) }]);
});

test('files of pandas, NumPy and Optuna, with whole and fractional values, score as moocore scores them', async () => {
  const folder = scratchFolder();
  const theirs = runPeer('exchange.py', 'layouts', folder);
  for (const objectives of [2, 3]) {
    const files = Object.keys(theirs).filter((name) => name.startsWith(`${objectives}-`));
    writeFileSync(join(folder, 'reference.txt'), Array(objectives).fill(5).join(' '));
    const flags = `--reference reference.txt --reference-point ${Array(objectives).fill(60)} --json`;
    const expected = files.flatMap((name) => theirs[name]);
    expect(expected.length).toBeGreaterThan(20);
    expect(JSON.parse(await mopso(folder, `score ${files.join(' ')} ${flags}`))).toEqual(
      expected.map(({ igd, hv }) => ({ igd: near(igd), hv: expect.closeTo(hv, 7) })),
    );
  }
  await expect(readFronts(join(folder, 'front.npz'))).rejects.toThrow('is an .npz archive');
});

test('pandas and moocore read every digit of our exports', async () => {
  const folder = scratchFolder();
  const budget = { populationSize: 20, evaluations: 1000 };
  const algorithms = ['MOPSO_RS', { algorithm: 'NSGA-II', label: 'Émile, "粒子"' }];
  const plan = { algorithms, problems: ['DTLZ2'], runs: 2, ...budget, keep: { fronts: true } };
  const { runs } = await runStudy(plan, { dir: join(folder, 'study'), workers: 1, progress: false });
  for (const out of ['runs.csv', 'runs.xlsx']) await mopso(folder, `export study --out ${out}`);
  for (const name of ['sets', 'jmetal', 'jmetalpy']) await mopso(folder, `export study --format ${name} --out ${name}`);
  await mopso(folder, 'run DTLZ2 --population 20 --evaluations 1000 --out front.dat');
  const result = await optimize(benchmark('DTLZ2'), budget);
  await exportResults(result, join(folder, 'front.xlsx'));

  const scores = runs.map(({ algorithm, seed, igd, hv }) => ({ algorithm, seed, igd, hv }));
  const fronts = runs.filter(({ algorithm }) => algorithm === 'MOPSO_RS').map(({ front }) => front);
  expect(runPeer('exchange.py', 'read', folder)).toEqual({
    csv: scores,
    xlsx: scores,
    summary: runs.map(({ hv }) => hv),
    jmetal: fronts[0],
    jmetalpy: fronts[0],
    sets: fronts.flatMap((front, set) => front.map((point) => [...point, set + 1])),
    points: result.objectives,
    solutions: result.objectives,
  });
});
