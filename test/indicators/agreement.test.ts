import { expect, test } from 'vitest';
import { conventionForComparing } from '../../src/indicators/reference';
import { score, setScorer } from '../../src/indicators/score';
import { benchmark, BENCHMARKS } from '../../src/problems/benchmark';
import { optimize } from '../../src/run/optimize';
import { runStudy } from '../../src/study/run-study';

test('a study compares every built-in problem by the convention of score', () => {
  const problems = BENCHMARKS.map(({ name }) => benchmark(name));
  expect(problems.map(conventionForComparing)).toEqual(problems.map(({ convention }) => convention));
});

// ZDT3's front is partly negative, and Osyczka2's first objective wholly.
test.each(['ZDT3', 'Osyczka2', 'RE21'])('one front of %s has one score, however it is asked for', async (name) => {
  const problem = benchmark(name);
  const settings = { populationSize: 20, evaluations: 2000 };
  const { objectives } = await optimize(problem, { algorithm: 'NSGA-II', seed: 1, ...settings });
  const plan = { algorithms: ['NSGA-II'], problems: [{ problem: name }], runs: 1, ...settings };
  const { runs } = await runStudy(plan, { workers: 1 });
  const scored = score(problem, objectives);
  expect(scored.hv).toBeGreaterThan(0);
  expect(runs).toMatchObject([scored]);
  expect(setScorer(problem.objectives, { problem })(objectives)).toEqual(scored);
});
