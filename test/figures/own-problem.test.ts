import { describe, expect, it } from 'vitest';
import {
  benchmark,
  defineProblem,
  designs,
  optimize,
  plotConvergence,
  plotFront,
  plotSwarm,
  score,
  toFrame,
} from '../../src';
import { bundleOf } from './helpers';

function run(limit, algorithm) {
  const problem = defineProblem({
    variables: [
      { name: 'size', min: 0, max: 1 },
      { name: 'wood', type: 'choice', choices: ['oak', 'pine'] },
    ],
    objectives: [{ name: 'cost' }, { name: 'value', goal: 'max' }],
    constraints: [{ name: 'small' }],
    evaluate: ([size, wood]) => ({
      objectives: [size > 0.8 ? NaN : size, size + (wood === 'oak' ? 2 : 1)],
      constraints: [limit - size],
    }),
  });
  return optimize(problem, { algorithm, seed: 7, populationSize: 20, evaluations: 400, history: true });
}

describe.each(['MOPSO_RS', 'NSGA-II'])('a run of %s with choices, constraints and failures', (algorithm) => {
  it("gives tables and figures in the user's signs", async () => {
    const result = await run(0.2, algorithm);
    expect(result.failures).toBeGreaterThan(0);
    const knee = designs(result).knee();
    expect(knee).toEqual({
      size: knee.size,
      wood: 'oak',
      cost: knee.size,
      value: knee.size + 2,
      small: 0.2 - knee.size,
    });
    expect(toFrame(result).values).toEqual(designs(result).rows.map(Object.values));
    for (const { rows } of [plotFront(result), plotSwarm(result)]) {
      expect(rows.length).toBeGreaterThan(10);
      expect(rows.filter(({ cost, value }) => !(cost <= 0.8 && value >= 1))).toEqual([]);
    }
  }, 30_000);

  it('still renders when nothing was feasible', async () => {
    const result = await run(2, algorithm);
    expect(bundleOf(toFrame(result))['text/plain']).toBe('size  wood  cost  value  small\n0 rows × 5 columns');
    expect(toFrame(result.history).column('archive').max()).toBe(0);
    expect(bundleOf(designs(result))['text/html']).toContain('Nothing was feasible');
    expect(await plotFront(result).toSVG()).toContain('(infeasible)');
    expect(await plotSwarm(result).toSVG()).toContain('value');
  }, 30_000);
});

it('does not call an approximation the true front', () => {
  const legend = (name) => plotFront([], { problem: benchmark(name) }).data[0].name;
  expect([legend('WeldedBeam'), legend('RE21')]).toEqual(['approximate front', 'true front']);
});

it("gives a history's IGD on the scale that score uses", async () => {
  const problem = benchmark('Osyczka2');
  const result = await optimize(problem, { populationSize: 20, iterations: 20, history: true });
  const { igd } = score(problem, result.objectives);
  expect(toFrame(result.history, { problem }).column('igd').values.at(-1)).toBe(igd);
  expect(plotConvergence(result, { problem }).rows.at(-1).igd).toBe(igd);
}, 30_000);
