import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { askTell, benchmark, compare, openStudy, optimize, runStudy, score, variant } from '../../src';
import { ALGORITHMS } from '../../src/algorithms/registry';
import { newFolder } from '../study/folders';

const problem = benchmark('ZDT1', { variables: 5 });
const WHOLE = { populationSize: 10, iterations: 12 };

test.each(ALGORITHMS)('$name, stopped, gives what its whole run held at that iteration', async ({ name }) => {
  const settings = { ...WHOLE, algorithm: name, options: { finalSelection: false } };
  const whole = await optimize(problem, { ...settings, history: true });
  const stopped = await optimize(problem, { ...settings, stop: { iterations: 7 } });
  const { front, evaluations } = whole.history[7];
  expect(stopped).toMatchObject({ objectives: front, evaluations, iterations: 7, stopped: 'iterations' });
  expect(whole).not.toHaveProperty('stopped');
});

test('t/T keeps the whole budget', async () => {
  const [seen, told] = [new Set(), []];
  const algorithm = variant('watched', { fly: (_, run) => void seen.add(run.progress) });
  const onIteration = ({ progress }) => told.push(progress);
  await optimize(problem, { algorithm, populationSize: 10, iterations: 1000, stop: { iterations: 2 }, onIteration });
  expect([[...seen], told]).toEqual([
    [0.001, 0.002],
    [0, 0.001, 0.002],
  ]);
});

test('a limit of evaluations is met exactly, retries included, on the points of the whole run', async () => {
  const pointsOf = async (settings) => {
    const points = [];
    const evaluate = (x) => (points.push(x) % 7 === 0 ? [NaN, 0] : problem.evaluate(x));
    return { points, result: await optimize({ ...problem, evaluate }, { ...WHOLE, retries: 1, ...settings }) };
  };
  const whole = await pointsOf({});
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 250 }), async (evaluations) => {
    const { points, result } = await pointsOf({ stop: { evaluations } });
    expect(points).toEqual(whole.points.slice(0, evaluations));
    expect(result).toMatchObject({ evaluations, stopped: 'evaluations' });
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('the first limit wins, and one past the budget changes nothing', async () => {
  const both = (iterations) => optimize(problem, { ...WHOLE, stop: { iterations, evaluations: 90 } });
  expect([(await both(1)).stopped, (await both(9)).stopped]).toEqual(['iterations', 'evaluations']);
  for (const stop of [{}, { iterations: 12 }, { iterations: 99, evaluations: 1e6 }]) {
    expect(await optimize(problem, { ...WHOLE, stop })).toEqual(await optimize(problem, WHOLE));
  }
});

test('a stopped run makes its final selection', async () => {
  const run = (settings) => optimize(problem, { algorithm: 'NSGA-II', populationSize: 10, ...settings });
  const options = { finalSelection: true };
  // NSGA-II does not read t/T, so stopping it is the same as a smaller budget.
  const { objectives } = await run({ iterations: 1000, stop: { iterations: 40 }, options });
  expect(objectives).toEqual((await run({ iterations: 40, options })).objectives);
  expect(objectives).not.toEqual((await run({ iterations: 40 })).objectives);
});

test('a stopped run and the whole one share a journal, and ask and tell stops too', async () => {
  const journal = join(newFolder(), 'run.jsonl');
  const stop = { evaluations: 55 };
  const early = await optimize(problem, { ...WHOLE, stop, journal });
  expect(await optimize(problem, { ...WHOLE, journal })).toEqual(await optimize(problem, WHOLE));
  const text = readFileSync(journal, 'utf8');
  expect(await optimize(problem, { ...WHOLE, stop, journal })).toEqual(early);
  expect(readFileSync(journal, 'utf8')).toBe(text);

  const asked = await askTell(problem, { ...WHOLE, stop });
  while (!asked.isDone) asked.tell(asked.ask().map((x) => problem.evaluate(x)));
  expect(asked.result()).toEqual(early);
});

test('in a plan it is part of the key, an entry overrides it, and curves and captions follow it', async () => {
  const dir = newFolder();
  const algorithms = ['MOPSO_RS', { algorithm: 'NSGA-II', stop: { evaluations: 35 } }];
  const plan = { algorithms, problems: [{ problem: 'ZDT1', variables: 5 }], runs: 1, ...WHOLE, keep: { curves: 60 } };
  const study = await runStudy({ ...plan, stop: { iterations: 3 } }, { dir, workers: 1 });
  const alone = await optimize(problem, { ...WHOLE, stop: { iterations: 3 } });
  expect(study.runs[0]).toMatchObject({ ...score(problem, alone.objectives), curve: { iterations: [0, 1, 2, 3] } });
  expect((await openStudy(dir)).runs).toEqual(study.runs);
  expect(compare(study).caption).toContain(
    '12 iterations, stopped after 80 evaluations for MOPSO_RS; 12 iterations, stopped after 35 evaluations for NSGA-II',
  );
  expect((await runStudy(plan, { dir, workers: 1 })).counts).toEqual({ computed: 1, read: 1 });
  expect((await runStudy({ ...plan, stop: { iterations: 12 } }, { dir })).counts).toEqual({ computed: 0, read: 2 });
});

test.each([20, { iteration: 20 }, { iterations: -1 }, { evaluations: 0.5 }])('the stop %j is refused', async (stop) => {
  await expect(optimize(problem, { stop })).rejects.toThrow('stop');
  await expect(runStudy({ problems: ['ZDT1'], stop })).rejects.toThrow('stop');
});
