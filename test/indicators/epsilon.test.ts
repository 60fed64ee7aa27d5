import fc from 'fast-check';
import { expect, it } from 'vitest';
import { benchmark, compare, epsilon, runStudy, score } from '../../src';
import { expectClose, readReference } from '../reference';
import { gridSets, LINE } from './sets';

const MOOCORE = new Map(readReference('epsilon').map((each) => [each.name, each.epsilon]));

it.each(readReference('indicators'))('$name agrees with moocore', ({ name, points, reference }) => {
  expectClose(epsilon(points, reference), MOOCORE.get(name));
});

it('is the largest gap that is left, and is negative for a better set', () => {
  expect(epsilon([[0, 1]], LINE)).toBe(1);
  expect(epsilon([[0.5, 0.5]], LINE)).toBe(0.5);
  expect(epsilon([[-1, -2]], LINE)).toBe(-1);
  expect(epsilon([[0, Infinity], ...LINE], LINE)).toBe(0);
  expect(epsilon([], LINE)).toBe(Infinity);
});

it('is the least shift after which every reference point is covered', () => {
  const property = fc.property(gridSets(5, 20), fc.nat(), (all, at) => {
    const [points, reference] = [all.slice(0, 1 + (at % all.length)), all.slice(at % all.length)];
    const covers = (shift) => reference.every((r) => points.some((p) => p.every((value, m) => value - shift <= r[m])));
    const value = epsilon(points, reference);
    expect([covers(value), covers(value - 0.5)]).toEqual([true, false]);
  });
  fc.assert(property, { seed: 1 });
});

it('is known to score, to a plan and to a table by its line in the registry', async () => {
  const problem = benchmark('ZDT1');
  const plan = { algorithms: ['NSGA-II'], problems: ['ZDT1'], runs: 1, iterations: 3, keep: { fronts: true } };
  const study = await runStudy({ ...plan, indicators: ['epsilon'] }, { workers: 1, progress: false });
  const [run] = study.runs;
  expect(run.epsilon).toBe(epsilon(run.front, problem.referenceFront()));
  expect(score(problem, run.front, { indicators: ['epsilon'] }).epsilon).toBe(run.epsilon);
  expect(compare(study, { indicator: 'epsilon' }).cells[0].mean).toBe(run.epsilon);
});
