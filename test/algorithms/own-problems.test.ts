// What every algorithm owes to a user's problem. Budgets, bounds and plain failures are in test/run/optimize.test.ts.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { quantile } from '../../src';
import { ALGORITHMS } from '../../src/algorithms/registry';
import { hypervolume } from '../../src/indicators/hv';
import { benchmark } from '../../src/problems/benchmark';
import { defineProblem } from '../../src/problems/define';
import { optimize } from '../../src/run/optimize';
import { SMALL_RUN, smallProblem } from '../fixtures';
import { newFolder } from '../study/folders';

const constrained = (limit, change = (_x, f) => f) =>
  smallProblem((x, f) => ({ objectives: change(x, f), constraints: [limit(x)] }), { constraints: [{ name: 'limit' }] });

describe.each(ALGORITHMS.map(({ name }) => name))('%s', (algorithm) => {
  const run = (problem, more) => optimize(problem, { ...SMALL_RUN, algorithm, ...more });

  test('returns only feasible points, though the others have better objectives', async () => {
    const { variables, constraints } = await run(constrained(([, b]) => 0.7 - b));
    expect(variables.length).toBeGreaterThan(1);
    expect(variables.filter(([, b]) => b < 0.7)).toEqual([]);
    expect(constraints).toEqual(variables.map(([, b]) => [0.7 - b]));
  });

  test('follows the violation into a feasible region of a thousandth of the box', async () => {
    const problem = constrained(([a, b]) => Math.hypot(a - 0.6, b - 0.8) - Math.sqrt(0.001 / Math.PI));
    for (const seed of [1, 2, 3, 4, 5]) {
      expect((await run(problem, { seed, evaluations: 1000 })).variables.length).toBeGreaterThan(0);
    }
  });

  test('is not led astray by wonderful objectives at infeasible points', async () => {
    const problem = constrained(
      ([, b]) => b - 0.5,
      ([, b], f) => (b > 0.5 ? [-1e9, -1e9] : f),
    );
    const { objectives } = await run(problem, { evaluations: 2000 });
    // The whole front has 0.5, and its two ends alone have 0.
    expect(hypervolume(objectives, [1, 1])).toBeGreaterThan(0.35);
  });

  test('says that nothing was feasible, and offers the least violating point apart', async () => {
    let largest = 0;
    const result = await run(constrained(([a]) => ((largest = Math.max(largest, a)), 2 - a)));
    expect(result).toMatchObject({ variables: [], objectives: [], failures: 0 });
    expect(result.leastViolating.violation).toBe(2 - largest);
    expect(largest).toBeGreaterThan(0.99);
    expect(result.notes.join(' ')).toMatch(/feasible/);
  });

  test('never takes a point with NaN in a constraint as feasible', async () => {
    let failures = 0;
    const result = await run(constrained(([a]) => (a < 0.3 ? (failures++, NaN) : -1)));
    expect([result.failures, failures > 0]).toEqual([failures, true]);
    expect(Math.min(...result.variables.map(([a]) => a))).toBeGreaterThanOrEqual(0.3);
  });

  test('goes on when its whole first population fails', async () => {
    let calls = 0;
    const { objectives, failures } = await run(smallProblem((_x, f) => (++calls <= 45 ? [NaN, 0] : f)));
    expect(failures).toBe(45);
    expect(objectives.length).toBeGreaterThan(1);
  });

  test('counts a 13th call that rejects, or tries it again where asked', async () => {
    for (const retries of [0, 1]) {
      let calls = 0;
      const problem = smallProblem(async (_x, f) => (++calls === 13 ? Promise.reject(new Error('no licence')) : f));
      const { failures, evaluations } = await run(problem, { retries });
      expect([failures, evaluations, calls]).toEqual([1 - retries, 400, 400]);
    }
  });

  test('gives the same result in whatever order answers arrive', async () => {
    let calls = 0;
    const late = smallProblem(async (_x, f) => {
      for (let turn = (calls++ * 7) % 5; turn > 0; turn--) await new Promise(setImmediate);
      return f;
    });
    expect(await run(late, { concurrency: 8 })).toEqual(await run(smallProblem()));
  });

  test('evaluates the starting points first', async () => {
    const seen = [];
    const startingPoints = [
      [0.125, 0],
      [1, 0.75],
    ];
    await run(smallProblem((x, f) => (seen.push(x), f), { startingPoints }));
    expect(seen.slice(0, 2)).toEqual(startingPoints);
  });

  test('hands over whole numbers and listed choices, and finds the best of each', async () => {
    const penalties = { steel: 1, oak: 0, glass: 2 };
    const seen = [];
    const problem = defineProblem({
      variables: [
        { name: 'a', min: 0, max: 1 },
        { name: 'ribs', min: -2, max: 3, type: 'integer' },
        { name: 'material', type: 'choice', choices: Object.keys(penalties) },
      ],
      objectives: [{ name: 'f1' }, { name: 'f2' }],
      evaluate([a, ribs, material]) {
        seen.push([ribs, material]);
        const penalty = Math.abs(ribs - 1) + penalties[material];
        return [a + penalty, 1 - a + penalty];
      },
    });
    const { variables } = await run(problem, { evaluations: 1000 });
    expect(seen.filter(([ribs, kind]) => !([-2, -1, 0, 1, 2, 3].includes(ribs) && kind in penalties))).toEqual([]);
    expect(new Set(variables.map(([, ribs, material]) => `${ribs} ${material}`))).toEqual(new Set(['1 oak']));
  });

  test('stopped at 100 and at 260 evaluations, resumes to the unbroken result and repeats none', async () => {
    const journal = join(newFolder(), 'run.journal');
    const change = (x, f) => (x[1] > 0.9 ? [f[0], Infinity] : f);
    let calls = 0;
    const resume = (stopAt) => {
      const stop = new AbortController();
      const problem = smallProblem(async (x, f) => {
        if (calls < stopAt) return (calls++, change(x, f));
        stop.abort(new Error('stopped'));
        return new Promise(() => {});
      });
      return run(problem, { journal, history: true, signal: stop.signal });
    };
    for (const stopAt of [100, 260]) await expect(resume(stopAt)).rejects.toThrow('stopped');
    const [resumed, unbroken] = [await resume(Infinity), await run(smallProblem(change), { history: true })];
    expect({ ...resumed, notes: [] }).toEqual({ ...unbroken, notes: [] });
    expect(calls).toBe(400);
  });
});

/** The median hypervolume of five runs as a share of the true front's, both scaled to that front's range. */
async function shareOfFront(name, algorithm, factor = 1) {
  const { variables, objectives, constraints, evaluateWithConstraints, referenceFront } = benchmark(name);
  const front = referenceFront();
  const [low, high] = [Math.min, Math.max].map((end) => [0, 1].map((m) => end(...front.map((point) => point[m]))));
  const scaled = (point) => point.map((value, m) => (value - low[m]) / (high[m] - low[m]));
  const volume = (points) => hypervolume(points.map(scaled), [1.1, 1.1]);
  const evaluate = (x) => {
    const values = evaluateWithConstraints(x);
    return { ...values, objectives: [factor * values.objectives[0], values.objectives[1]] };
  };
  const problem = defineProblem({ variables, objectives, constraints, evaluate });
  const volumes = [];
  for (const seed of [1, 2, 3, 4, 5]) {
    const result = await optimize(problem, { algorithm, seed, evaluations: 25_000 });
    expect(Math.max(...result.variables.flatMap((x) => evaluate(x).constraints))).toBeLessThanOrEqual(0);
    volumes.push(volume(result.objectives.map(([first, second]) => [first / factor, second])));
  }
  return quantile(volumes, 0.5) / volume(front);
}

test.each(['MOPSO_RS', 'NSGA-II'])('%s finds most of two constrained fronts', async (algorithm) => {
  expect(await shareOfFront('Tanaka', algorithm)).toBeGreaterThan(0.97);
  expect(await shareOfFront('Osyczka2', algorithm)).toBeGreaterThan(0.9);
});

test('MOPSO_RS does as well when one objective is a million times as large', async () => {
  const ratio = (await shareOfFront('Tanaka', 'MOPSO_RS', 1e6)) / (await shareOfFront('Tanaka', 'MOPSO_RS'));
  expect(Math.abs(ratio - 1)).toBeLessThan(0.01);
});
