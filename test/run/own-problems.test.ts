import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Box } from '../../src/problems/box';
import { defineProblem } from '../../src/problems/define';
import { askTell } from '../../src/run/ask-tell';
import { optimize } from '../../src/run/optimize';
import { SMALL_RUN, smallProblem } from '../fixtures';

const run = (problem, more = {}) => optimize(problem, { ...SMALL_RUN, ...more });
const constrained = (limit) =>
  smallProblem((x, objectives) => ({ objectives, constraints: [limit(x)] }), { constraints: [{ name: 'g' }] });
const crash = () => {
  throw new Error('diverged');
};
afterEach(() => vi.restoreAllMocks());

describe('integers and choices', () => {
  const variables = [
    { name: 'ribs', type: 'integer', min: -1, max: 2 },
    { name: 'wood', type: 'choice', choices: ['oak', 'ash', 7] },
  ];

  test('have equal shares of the box, its ends included', () => {
    const box = new Box(variables);
    const at = (share) => box.decode(box.lower.map((low, j) => low + share * (box.upper[j] - low)));
    const points = Array.from({ length: 12 }, (_, i) => at((i + 0.5) / 12));
    expect(points.map(([ribs]) => ribs)).toEqual([-1, -1, -1, 0, 0, 0, 1, 1, 1, 2, 2, 2]);
    expect(points.map(([, wood]) => wood)).toEqual(['oak', 'ash', 7].flatMap((wood) => Array(4).fill(wood)));
    expect([at(0), at(1)].flat()).toEqual([-1, 'oak', 2, 7]);
  });

  test.each(['MOPSO_RS', 'NSGA-II'])('%s returns each design once', async (algorithm) => {
    const evaluate = ([ribs, wood]) => [ribs, (wood === 'ash' ? 0 : 9) - ribs];
    const result = await run(smallProblem(undefined, { variables, evaluate }), { algorithm, history: 2 });
    expect(result.variables.sort(([a], [b]) => a - b)).toEqual([-1, 0, 1, 2].map((ribs) => [ribs, 'ash']));
    expect(result.history.at(-1).front).toEqual(result.objectives);
  });

  test('starting points are the first to be evaluated, and must fit', async () => {
    const seen = [];
    const startingPoints = [
      [2, 7],
      [-1, 'oak'],
    ];
    const problem = smallProblem((x) => (seen.push(x), [x[0], 1]), { variables, startingPoints });
    await expect(run(problem, { evaluations: 1 })).rejects.toThrow('2 starting points do not fit a budget of 1');
    const crowded = { ...problem, startingPoints: Array(21).fill([0, 7]) };
    await expect(run(crowded)).rejects.toThrow('21 starting points do not fit a population of 20');
    expect(seen).toEqual([]);
    await run(problem);
    expect(seen.slice(0, 2)).toEqual(startingPoints);
  });
});

describe('constraints', () => {
  test('each solution is feasible and comes with its own values', async () => {
    const result = await run(
      constrained(([a]) => 0.5 - a),
      { evaluations: 4000 },
    );
    expect(result.variables.length).toBeGreaterThan(5);
    expect(result.constraints).toEqual(result.variables.map(([a]) => [0.5 - a]));
    expect(Math.max(...result.constraints.flat())).toBeLessThanOrEqual(0);
    expect(result).not.toHaveProperty('leastViolating');
  });

  test('with nothing feasible, the least violating point of the run is offered apart', async () => {
    const values = [];
    const result = await run(constrained(([a]) => (values.push(2 - a), 2 - a)));
    const least = Math.min(...values);
    expect(result).toMatchObject({ variables: [], objectives: [], failures: 0 });
    expect(result.leastViolating).toMatchObject({ constraints: [least], violation: least });
    expect(2 - result.leastViolating.variables[0]).toBe(least);
    expect(result.notes.join()).toContain('Nothing was feasible');
  });

  test('an infinite one is no failure, but NaN and a missing one are', async () => {
    expect(await run(constrained(() => Infinity))).toMatchObject({
      failures: 0,
      leastViolating: { violation: Infinity },
    });
    const { failureCauses, variables } = await run(constrained(([a]) => (a > 0.8 ? NaN : -Infinity)));
    expect(failureCauses.map(({ cause }) => cause)).toEqual(['g is NaN']);
    expect(variables.filter(([a]) => a > 0.8)).toEqual([]);
    const forgetful = smallProblem(undefined, { constraints: [{ name: 'g' }] });
    await expect(run(forgetful)).rejects.toThrow('expected 1 constraint value, got 0');
  });
});

test('MOPSO_RS does not mind the units of an objective', async () => {
  // A power of two changes no digits, so the runs agree exactly.
  const stretched = smallProblem((_x, [f1, f2]) => [f1 * 1_048_576, f2]);
  const plain = await run(smallProblem());
  expect((await run(stretched)).variables).toEqual(plain.variables);
  expect((await run(stretched, { options: { scaling: 'none' } })).variables).not.toEqual(plain.variables);
});

describe('slow and failing functions', () => {
  const failing13th = (calls) =>
    smallProblem(async (_x, f) => {
      if (++calls.count === 13) crash();
      return f;
    });

  test.each([
    [0, { failures: 1, retries: 0, failureCauses: [{ cause: 'diverged', count: 1 }] }],
    [2, { failures: 0, retries: 1, failureCauses: [] }],
  ])('a rejected 13th call, with %i retries', async (retries, expected) => {
    const calls = { count: 0 };
    expect(await run(failing13th(calls), { retries, concurrency: 4 })).toMatchObject({ ...expected, evaluations: 400 });
    expect(calls.count).toBe(400);
  });

  test.each([21, 205])('arrival order changes nothing, and retries keep to a budget of %i', async (evaluations) => {
    const evaluate = (x, f) => (x[0] > 0.6 ? crash() : x[1] > 0.8 ? [NaN, 0] : f);
    const count = { calls: 0, now: 0, most: 0 };
    const slow = smallProblem(async (x, f) => {
      count.most = Math.max(count.most, ++count.now);
      await sleep((count.calls++ * 7) % 5);
      count.now--;
      return evaluate(x, f);
    });
    const settings = { evaluations, retries: 2, history: true };
    expect(await run(slow, { ...settings, concurrency: 8 })).toEqual(await run(smallProblem(evaluate), settings));
    expect(count).toEqual({ calls: evaluations, now: 0, most: 8 });
  });

  test('a call that runs out of time is aborted and counted, and its late rejection is harmless', async () => {
    let aborted = 0;
    const hang = (signal) => new Promise((_, reject) => (signal.onabort = () => reject(new Error(`${++aborted}`))));
    const evaluate = async ([a, b], { signal }) => (a > 0.8 ? hang(signal) : [a, 1 - a + b]);
    const result = await run(smallProblem(undefined, { evaluate, timeout: 0.02, concurrency: 20 }), {
      evaluations: 60,
    });
    expect(result.failureCauses).toMatchObject([{ cause: 'timed out after 0.02 s', count: aborted }]);
    expect(result.failureCauses[0].x[0]).toBeGreaterThan(0.8);
  });

  test('a synchronous call that comes back late has failed', async () => {
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => now);
    const result = await run(
      smallProblem((x, f) => ((now += x[0] > 0.8 ? 2000 : 0), f)),
      { timeout: 1 },
    );
    expect(result.failureCauses.map(({ cause }) => cause)).toEqual(['timed out after 1 s']);
  });

  test('Stop aborts the calls under way, and does not wait for them', async () => {
    const stop = new AbortController();
    const signals = [];
    const evaluate = (_x, { signal }) => (signals.push(signal), new Promise(() => {}));
    setTimeout(() => stop.abort(new Error('enough')), 50);
    const stopped = run(smallProblem(undefined, { evaluate }), { concurrency: 3, signal: stop.signal });
    await expect(stopped).rejects.toThrow('enough');
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, true, true]);
  });

  test('a slow function that always fails is given up after 20 calls', async () => {
    let calls = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => calls * 1000);
    await expect(run(smallProblem(async () => (calls++, crash())))).rejects.toThrow(/x = \[0\.\d+, 0\.\d+\]: diverged/);
    expect(calls).toBe(20);
  });

  test('the list of causes is bounded and adds up', async () => {
    const result = await run(smallProblem(([a, b], f) => (a > 0.5 ? Promise.reject(new Error(`at ${a} ${b}`)) : f)));
    expect(result.failureCauses).toHaveLength(21);
    expect(result.failureCauses.reduce((sum, { count }) => sum + count, 0)).toBe(result.failures);
  });
});

describe('ask and tell', () => {
  const { variables, objectives } = smallProblem();
  const outline = defineProblem({ variables, objectives });

  test('gives what optimize gives', async () => {
    const settings = { ...SMALL_RUN, retries: 1, history: 5 };
    const search = await askTell(outline, settings);
    while (!search.isDone)
      search.tell(search.ask().map(([a, b]) => (a > 0.8 ? new Error('diverged') : [a, 1 - a + b])));
    expect(search.result()).toEqual(
      await run(
        smallProblem((x, f) => (x[0] > 0.8 ? crash() : f)),
        settings,
      ),
    );
  });

  test('refuses misuse, and goes on afterwards', async () => {
    await expect(run(outline)).rejects.toThrow('has no evaluate function');
    await expect(askTell(outline, { timeout: 1 })).rejects.toThrow('askTell takes no timeout');
    const search = await askTell(outline, { evaluations: 2 });
    expect(() => search.tell([])).toThrow('call ask() before');
    const points = search.ask();
    expect(() => search.tell([[1, 2]])).toThrow('each of the 2 points asked, got 1');
    expect(() => search.tell([[1, 2], 2])).toThrow('answers[1] must be an Error, a list of objectives');
    expect(() => search.result()).toThrow('not done');
    expect(search.ask()).toEqual(points);
    search.tell(points);
    expect(() => search.ask()).toThrow('the budget is spent');
    expect(search.result()).toMatchObject({ evaluations: 2, failures: 0 });
  });
});
