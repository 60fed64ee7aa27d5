import { describe, expect, test } from 'vitest';
import { ALGORITHMS } from '../../src/algorithms/registry';
import { paretoRanks } from '../../src/indicators/pareto-ranks';
import { benchmark } from '../../src/problems/benchmark';
import { snapshotTimes } from '../../src/run/history';
import { optimize } from '../../src/run/optimize';
import { SMALL_RUN, smallProblem } from '../fixtures';

describe.each(ALGORITHMS.map(({ name }) => name))('%s', (algorithm) => {
  const run = (problem, more) => optimize(problem, { ...SMALL_RUN, algorithm, ...more });

  test('repeats with its seed, 0 included, and only with it', async () => {
    const [first, again, other] = await Promise.all([0, 0, 1].map((seed) => run(smallProblem(), { seed })));
    expect(again).toEqual(first);
    expect(other.objectives).not.toEqual(first.objectives);
  });

  test('returns non-dominated points with their own values', async () => {
    const problem = smallProblem();
    const { variables, objectives } = await run(problem);
    expect(variables.map((x) => problem.evaluate(x))).toEqual(objectives);
    expect(new Set(paretoRanks(objectives))).toEqual(new Set([1]));
  });

  test.each([1, 5, 20, 21, 41, 205])('spends a budget of %i exactly', async (evaluations) => {
    let calls = 0;
    const result = await run(
      smallProblem((_x, f) => (calls++, f)),
      { evaluations },
    );
    expect([calls, result.evaluations, result.failures]).toEqual([evaluations, evaluations, 0]);
    expect(result.objectives.length).toBeGreaterThan(0);
  });

  test.each([1, 2, 3, 7])('with a population of %i ends, or states its minimum beforehand', async (populationSize) => {
    let calls = 0;
    const outcome = await run(
      smallProblem((_x, f) => (calls++, f)),
      { populationSize },
    ).catch((error) => error);
    if (calls === 0) expect(outcome.message).toMatch(/populationSize must be at least \d+/);
    else expect(outcome.evaluations).toBe(400);
  });

  test('never leaves the box, and holds a fixed variable', async () => {
    const seen = [];
    const variables = [
      { name: 'a', min: -3, max: 1 },
      { name: 'b', min: 0.25, max: 0.25 },
    ];
    await run(smallProblem((x, f) => (seen.push(x), f), { variables }));
    expect(seen.filter(([a, b]) => a >= -3 && a <= 1 && b === 0.25)).toHaveLength(400);
  });

  test.each([
    ['NaN', () => [NaN, 0]],
    ['Infinity', () => [0, Infinity]],
    ['too few values', () => [0]],
    [
      'a throw',
      () => {
        throw new Error('diverged');
      },
    ],
  ])('counts %s as a failure', async (_name, fail) => {
    let failures = 0;
    const result = await run(smallProblem((x, f) => (x[0] > 0.8 ? (failures++, fail()) : f)));
    expect(failures).toBeGreaterThan(0);
    expect(result.failures).toBe(failures);
    expect(result.variables.length).toBeGreaterThan(0);
    expect(result.variables.filter(([a]) => a > 0.8)).toEqual([]);
  });

  test('shows the first cause when everything fails', async () => {
    const message = /evaluations of .* failed\. The first was at x = \[0\.\d+, 0\.\d+\]: f1 is NaN/;
    for (const evaluations of [50, 400])
      await expect(
        run(
          smallProblem(() => [NaN, 0]),
          { evaluations },
        ),
      ).rejects.toThrow(message);
  });

  test('takes a constant objective', async () => {
    expect(await run(smallProblem(() => [1, 1]))).toMatchObject({ failures: 0, evaluations: 400 });
  });

  test("keeps the user's sign on a maximised objective", async () => {
    const objectives = [{ name: 'cost' }, { name: 'value', goal: 'max' }];
    const flipped = await run(smallProblem((_x, [cost, loss]) => [cost, -loss], { objectives }));
    expect(flipped.objectives).toEqual((await run(smallProblem())).objectives.map(([cost, loss]) => [cost, -loss]));
  });
});

test('an iteration of MOPSO_RS costs 2N evaluations, and so does its start', async () => {
  const result = await optimize(benchmark('DTLZ2'), { iterations: 3, history: true });
  expect(result).toMatchObject({
    algorithm: 'MOPSO_RS',
    seed: 1,
    populationSize: 100,
    evaluations: 800,
    iterations: 3,
  });
  expect(result.history.map(({ iteration, evaluations }) => [iteration, evaluations])).toEqual([
    [0, 200],
    [1, 400],
    [2, 600],
    [3, 800],
  ]);
  expect(result.history[3].front).toEqual(result.objectives);
});

test('history does not change the run', async () => {
  const [bare, kept] = await Promise.all(
    [false, 5].map((history) => optimize(smallProblem(), { ...SMALL_RUN, history })),
  );
  expect(bare.history).toEqual([]);
  expect({ ...kept, history: [] }).toEqual(bare);
  expect(kept.history.at(-1).evaluations).toBe(400);
});

test('snapshots are densest early and reach the end', () => {
  const points = snapshotTimes({ unit: 'iterations', amount: 1000 }, 60, 100);
  expect([points.length, points.slice(0, 4), points.at(-1)]).toEqual([60, [0, 1, 2, 3], 1000]);
  expect(snapshotTimes({ unit: 'iterations', amount: 3 }, 60, 100)).toEqual([0, 1, 2, 3]);
  expect(snapshotTimes({ unit: 'evaluations', amount: 10_000 }, 4, 100)).toEqual([0, 100, 1000, 10_000]);
});

test('a signal stops a run that would go on for hours', async () => {
  const stop = new AbortController();
  setTimeout(() => stop.abort(new Error('enough')), 20);
  await expect(optimize(smallProblem(), { iterations: 1e8, signal: stop.signal })).rejects.toThrow('enough');
});

test.each([
  [{ algorithm: 'MOPSO_SR' }, 'did you mean "MOPSO_RS"?'],
  [{ population: 10 }, 'did you mean "populationSize"?'],
  [{ options: { treshold: [0.1, 0.9] } }, 'did you mean "thresholds"?'],
  [{ options: { thresholds: [0.8, 0.2] } }, 'thresholds must satisfy 0 < λ1 <= λ2 <= 1, got [0.8, 0.2]'],
  [{ options: { scaling: true } }, 'scaling must be one of "auto", "none", "front", got true'],
  [{ seed: 1.5 }, 'seed must be a whole number from 0'],
  [{ populationSize: 1e9 }, 'populationSize must be a whole number from 1 to 5000, got 1000000000'],
  [{ iterations: 10, evaluations: 10 }, 'not both'],
  [{ iterations: 1e7, history: true }, 'history must be a count of at most'],
])('%j is refused before any work', async (options, message) => {
  let calls = 0;
  await expect(
    optimize(
      smallProblem((_x, f) => (calls++, f)),
      options,
    ),
  ).rejects.toThrow(message);
  expect(calls).toBe(0);
});

test('a name is no problem', async () => {
  await expect(optimize('DTLZ2')).rejects.toThrow('must come from benchmark(…) or defineProblem(…), got "DTLZ2"');
});
