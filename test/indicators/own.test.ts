import { expect, test } from 'vitest';
import { benchmark, defineIndicator, defineProblem, gd, igd, runStudy, score } from '../../src';
import { LINE } from './sets';

const ZDT1 = benchmark('ZDT1');
const own = (measure, name = 'mine', goal = 'min') => defineIndicator({ name, goal, measure });
const scoreBy = (indicator, points = LINE, problem = ZDT1) => score(problem, points, { indicators: [indicator] });

test('score takes built-in indicators under any of their names', () => {
  const expected = { ...score(ZDT1, LINE), gd: gd(LINE, ZDT1.referenceFront()) };
  for (const name of ['gd', 'GD', 'Generational distance']) expect(scoreBy(name)).toEqual(expected);
  expect(() => scoreBy('epsilom')).toThrow('did you mean "epsilon"');
});

test.each(['ZDT1', 'WeldedBeam'])('on %s your own IGD is the built-in one', (name) => {
  const problem = benchmark(name);
  const points = problem.referenceFront().slice(0, 3);
  const scores = scoreBy(own(igd), points, problem);
  expect(scores.mine).toBe(scores.igd);
});

test('measure gets the non-dominated points, minimised and scaled, as copies', () => {
  const problem = defineProblem({
    variables: [{ name: 'x', min: 0, max: 1 }],
    objectives: [{ name: 'cost' }, { name: 'gain', goal: 'max' }],
    evaluate: ([x]) => [x, x],
    convention: 'range',
    referenceFront: () => [
      [0, 10],
      [4, 30],
    ],
  });
  const seen = [];
  const spoiler = (points, reference) => {
    seen.push(structuredClone([points, reference]));
    points[0][0] = reference[0][0] = 99;
    return 1;
  };
  score(
    problem,
    [
      [1, 20],
      [2, 15],
    ],
    { indicators: [own(spoiler, 'a'), own(spoiler, 'b')] },
  );
  const expected = [
    [[0.25, 0.5]],
    [
      [0, 1],
      [1, 0],
    ],
  ];
  expect(seen).toEqual([expected, expected]);
});

test('a front with no point ranks last', () => {
  const count = (points) => points.length;
  expect([scoreBy(own(count), []).mine, scoreBy(own(count, 'mine', 'max'), []).mine]).toEqual([Infinity, -Infinity]);
});

test.each([
  [() => own(() => 1, 'seed'), 'must not be a field that runs already have'],
  [() => own(() => 1, '__proto__'), 'must not be a field that runs already have'],
  [() => own(() => 1, 'mine', 'lower'), 'goal'],
  [() => own(3), 'measure'],
  [() => scoreBy(own(() => NaN)), 'the indicator "mine" must return a number, got NaN'],
  [() => scoreBy(own(async () => 1)), 'must return a number'],
  [() => scoreBy(own((points) => points[9][0])), 'the indicator "mine" threw'],
  [() => scoreBy(own(() => 1, 'IGD')), 'would pass for another'],
  [() => scoreBy(() => 1), 'must be a name, or come from defineIndicator'],
])('bad input is refused: %#', (call, message) => expect(call).toThrow(message));

test('a copy of a built-in problem is scored as the problem is', () => {
  const problem = benchmark('WeldedBeam');
  const points = [
    [5, 0.006],
    [20, 0.001],
  ];
  expect(score({ ...problem, timeout: 60 }, points)).toEqual(score(problem, points));
  expect(score({ ...problem, convention: 'paper' }, points)).not.toEqual(score(problem, points));
});

test('a copy with a field of the wrong kind is refused', async () => {
  expect(() => score({ ...ZDT1, convention: 'rnage' }, LINE)).toThrow('did you mean "range"');
  await expect(runStudy({ problems: [{ ...ZDT1, convention: 'rnage' }] })).rejects.toThrow('convention');
  await expect(runStudy({ problems: [{ ...ZDT1, referenceFront: LINE }] })).rejects.toThrow('referenceFront must be');
});
