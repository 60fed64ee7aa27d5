import { expect, test } from 'vitest';
import * as library from '../../src';
import { exampleAlgorithm, exampleCode } from '../bench/examples.mjs';
import { smallProblem } from '../fixtures';

const { benchmark, optimize, quantile, score } = library;
const EXAMPLES = ['my NSGA-II', 'my GDE3'];

async function medianIgd(name, algorithm) {
  const problem = benchmark(name);
  const igds = [];
  for (const seed of [1, 2, 3]) {
    const { objectives } = await optimize(problem, { algorithm, populationSize: 40, evaluations: 6000, seed });
    igds.push(score(problem, objectives, { indicators: ['igd'] }).igd);
  }
  return quantile(igds, 0.5);
}

// The last two have constraints, and most of Tanaka's box is infeasible.
test.each(['ZDT1', 'DTLZ2', 'Srinivas', 'Tanaka'])(
  "the manual's algorithms solve %s about as well as NSGA-II",
  async (problem) => {
    const builtIn = await medianIgd(problem, 'NSGA-II');
    for (const name of EXAMPLES) {
      expect(await medianIgd(problem, await exampleAlgorithm(name, library)), name).toBeLessThan(2 * builtIn);
    }
  },
);

test.each(EXAMPLES)(
  '%s copes with failures, an odd population and a budget that ends within an iteration',
  async (name) => {
    const problem = smallProblem((x, objectives) => (x[0] > 0.5 ? [NaN, NaN] : objectives));
    const algorithm = await exampleAlgorithm(name, library);
    const { objectives, evaluations } = await optimize(problem, { algorithm, populationSize: 11, evaluations: 405 });
    expect(evaluations).toBe(405);
    expect(objectives).toHaveLength(11);
    expect(objectives.every(([f1]) => f1 <= 0.5)).toBe(true);
  },
);

test('GDE3 takes at most 30 lines', () => {
  expect(exampleCode('my GDE3').trim().split('\n').length).toBeLessThanOrEqual(30);
});
