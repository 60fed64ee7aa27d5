import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { afterEach, describe, expect, test } from 'vitest';
import { variant } from '../../src/algorithms/mopso-rs/variant';
import { installHost } from '../../src/display/progress';
import { score } from '../../src/indicators/score';
import { benchmark } from '../../src/problems/benchmark';
import { defineProblem } from '../../src/problems/define';
import { optimize } from '../../src/run/optimize';
import { runStudy } from '../../src/study/run-study';

const SMALL = { populationSize: 20, iterations: 12 };
const PLAN = {
  algorithms: ['MOPSO_R', { algorithm: 'MOPSO_RS', label: 'large elite', options: { thresholds: [0.4, 0.6] } }],
  problems: ['DTLZ7', { problem: 'WFG4', objectives: 2 }],
  firstSeed: 0,
  runs: 2,
  keep: { curves: 5, fronts: true },
  ...SMALL,
};
const ENDLESS = { problems: ['DTLZ2'], runs: 4, iterations: 100_000_000 };

const ownProblem = (evaluate) =>
  defineProblem({
    variables: [
      { name: 'a', min: 0, max: 1 },
      { name: 'b', min: 0, max: 1 },
    ],
    objectives: [{ name: 'cost' }, { name: 'value', goal: 'max' }],
    evaluate,
  });

function watchAsNotebook() {
  const seen = { updates: [], closed: 0, stop: new AbortController() };
  installHost({
    cellSignal: () => seen.stop.signal,
    showProgress: () => ({ update: (progress) => seen.updates.push(progress), close: () => seen.closed++ }),
  });
  return seen;
}

afterEach(() => installHost(undefined));

describe('results', () => {
  test('each row is what optimize and score give, in plan order', async () => {
    const expected = [];
    for (const { algorithm, label = algorithm, options } of [{ algorithm: 'MOPSO_R' }, PLAN.algorithms[1]]) {
      for (const problem of [benchmark('DTLZ7'), benchmark('WFG4', { objectives: 2 })]) {
        for (const seed of [0, 1]) {
          const result = await optimize(problem, { algorithm, options, seed, history: 5, ...SMALL });
          const { igd, hv } = score(problem, result.objectives);
          const curve = {
            iterations: result.history.map(({ iteration }) => iteration),
            evaluations: result.history.map(({ evaluations }) => evaluations),
            igd: result.history.map(({ front }) => Number(score(problem, front).igd.toPrecision(6))),
          };
          const labels = { algorithm: label, problem: problem.name, objectives: problem.objectives.length, seed };
          const { evaluations, objectives: front } = result;
          expected.push({ ...labels, evaluations, failures: 0, igd, hv, curve, front });
        }
      }
    }
    expect((await runStudy(PLAN, { workers: 2 })).runs).toEqual(expected);
  });

  test('are the same on 1 worker and on 3, with the algorithms listed in either order', async () => {
    const { runs } = await runStudy(PLAN, { workers: 1 });
    const reversed = await runStudy({ ...PLAN, algorithms: [...PLAN.algorithms].reverse() }, { workers: 3 });
    expect(reversed.runs).toEqual([...runs.slice(4), ...runs.slice(0, 4)]);
  });

  test('are plain data, with a plan that gives them again', async () => {
    const study = await runStudy({ ...PLAN, problems: [benchmark('DTLZ1', { variables: 4 })] });
    const saved = JSON.parse(JSON.stringify(study));
    expect(await runStudy(saved.plan)).toEqual(saved);
    expect(saved).toEqual(study);
  });

  test('hold hv up to three objectives, unless the plan says otherwise', async () => {
    const plan = { problems: ['DTLZ2', { problem: 'DTLZ2', objectives: 4 }], runs: 1, ...SMALL };
    const hasHv = async (hv) => (await runStudy({ ...plan, hv })).runs.map((run) => run.hv !== null);
    expect(await hasHv()).toEqual([true, false]);
    expect(await hasHv(true)).toEqual([true, true]);
    expect(await hasHv(false)).toEqual([false, false]);
  });
});

describe("the caller's own code", () => {
  test('a variant runs in this process and matches its twin on a thread', async () => {
    const { runs } = await runStudy({ ...PLAN, algorithms: [variant('twin', {}), 'MOPSO_RS'] });
    expect(runs.slice(0, 4).map((run) => ({ ...run, algorithm: 'MOPSO_RS' }))).toEqual(runs.slice(4));
  });

  test('a changed copy of a benchmark is not taken for the original', async () => {
    const original = benchmark('DTLZ2');
    const shifted = { ...original, evaluate: (x) => original.evaluate(x).map((f) => f + 10) };
    const { runs } = await runStudy({ problems: [shifted], runs: 1, ...SMALL });
    expect(runs[0].igd).toBeGreaterThan(10);
  });

  test('a problem with no known front keeps its fronts, and a lone run is its own reference', async () => {
    const problem = ownProblem(([a, b]) => (a > 0.8 ? [NaN, 0] : [a, a - b]));
    const { runs } = await runStudy({ problems: [{ problem, label: 'mine' }], runs: 1, ...SMALL });
    const { objectives: front, failures } = await optimize(problem, SMALL);
    expect(failures).toBeGreaterThan(0);
    expect(runs).toMatchObject([{ problem: 'mine', igd: 0, front, failures }]);
  });

  const unlicensed = ownProblem(() => {
    throw new Error('no licence');
  });

  test('a run that throws is reported, and the others go on', async () => {
    const study = await runStudy({ problems: [{ problem: unlicensed, label: 'mine' }, 'DTLZ2'], runs: 2, ...SMALL });
    const message = expect.stringMatching(/no licence/);
    const error = { algorithm: 'MOPSO_RS', problem: 'mine', objectives: 2, message };
    expect(study.errors).toEqual([1, 2].map((seed) => ({ ...error, seed })));
    expect(study.runs.map(({ problem, seed }) => `${problem} ${seed}`)).toEqual(['DTLZ2 1', 'DTLZ2 2']);
    expect(study.pairings.map(({ runs }) => runs)).toEqual([0, 2]);
    expect(study.notes[0]).toMatch(/^2 of 4 runs failed. The first: MOPSO_RS on mine \(2 objectives\), seed 1/);
  });

  test('a study in which every run throws is an error, never an empty success', async () => {
    const study = runStudy({ problems: [unlicensed], runs: 2, ...SMALL });
    await expect(study).rejects.toThrow(/^every run failed.*no licence/s);
  });
});

describe('progress and stopping', () => {
  test("a notebook's view counts each run, and draws mean curves", async () => {
    const seen = watchAsNotebook();
    const { runs } = await runStudy({ ...PLAN, problems: ['DTLZ7'] });
    expect(seen.updates.map(({ done, total }) => `${done}/${total}`)).toEqual(['0/4', '1/4', '2/4', '3/4', '4/4']);
    expect(seen.closed).toBe(1);
    const { unit, series } = seen.updates.at(-1).curves();
    expect([unit, ...series.map(({ label }) => label)]).toEqual(['iterations', 'MOPSO_R', 'large elite']);
    const last = runs.map(({ curve }) => curve.igd.at(-1));
    expect([series[0].x.at(-1), series[0].igd.at(-1)]).toEqual([12, (last[0] + last[1]) / 2]);
  });

  test('progress: false draws nothing', async () => {
    const seen = watchAsNotebook();
    await runStudy({ problems: ['DTLZ2'], runs: 1, ...SMALL }, { progress: false });
    expect(seen.updates).toEqual([]);
  });

  test("a notebook's Stop ends runs in this process and on threads", async () => {
    const seen = watchAsNotebook();
    setTimeout(() => seen.stop.abort(new Error('stopped')), 300);
    await expect(runStudy({ ...ENDLESS, algorithms: ['MOPSO_RS', variant('twin', {})] })).rejects.toThrow(/^stopped$/);
    expect(seen.closed).toBe(1);
  });

  test('a signal that has already fired stops the study before it starts', async () => {
    await expect(runStudy(ENDLESS, { signal: AbortSignal.abort(new Error('early')) })).rejects.toThrow(/^early$/);
  });

  test('a signal ends the threads in mid-run, so the process can exit', () => {
    const script = `import { runStudy } from 'mopso-workbook';
      setInterval(gc, 100).unref();
      runStudy(${JSON.stringify(ENDLESS)}, { signal: AbortSignal.timeout(1500) }).catch((e) => console.log(e.name));`;
    const options = { cwd: resolve(__dirname, '../..'), encoding: 'utf8', timeout: 60_000 };
    const args = ['--expose-gc', '--input-type=module', '-e', script];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    expect([status, stdout, stderr]).toEqual([0, 'TimeoutError\n', '']);
  });
});
