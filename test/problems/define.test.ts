import { expect, it } from 'vitest';
import { defineProblem } from '../../src';

const valid = {
  variables: [
    { name: 'width', min: 0, max: 1 },
    { name: 'depth', min: 0.25, max: 0.25 },
  ],
  objectives: [{ name: 'cost' }, { name: 'value', goal: 'max' }],
  evaluate: ([width, depth]) => [width, width + depth],
};
const withChanges = (changes) => defineProblem({ ...valid, ...changes });

it('fills in the goals, allows a fixed variable and keeps the signs', () => {
  const problem = withChanges({ name: 'shelf' });
  expect(problem.name).toBe('shelf');
  expect(problem.variables).toEqual(valid.variables);
  expect(problem.objectives.map(({ goal }) => goal)).toEqual(['min', 'max']);
  expect(problem.evaluate([0.5, 0.25])).toEqual([0.5, 0.75]);
});

it.each([[[1, NaN]], [{ objectives: [1, NaN] }], [Float64Array.of(1, NaN)]])('makes %j a plain list', (given) => {
  expect(withChanges({ evaluate: () => given }).evaluate([0, 0.25])).toStrictEqual([1, NaN]);
});

it("keeps the caller's point from a function that writes to it", () => {
  const x = [0.5, 0.25];
  withChanges({ evaluate: (given) => given.fill(9) }).evaluate(x);
  expect(x).toEqual([0.5, 0.25]);
});

it.each([
  [{ variables: [{ name: 'ribs', min: 1, max: 0 }] }, 'variable "ribs": min must be at most max, got min 1 and max 0'],
  [{ variables: [{ name: 'ribs', min: 0, max: Infinity }] }, 'variable "ribs": max must be a finite number'],
  [{ variables: [{ name: 'ribs', min: NaN, max: 1 }] }, 'variable "ribs": min must be a finite number, got NaN'],
  [{ variables: [{ name: 'ribs', max: 1 }] }, 'variable "ribs": min must be a finite number, but is missing'],
  [{ variables: [{ name: 'ribs', min: -1e308, max: 1e308 }] }, 'variable "ribs": max - min must be finite'],
  [{ variables: [valid.variables[0], valid.variables[0]] }, 'the name "width" is used twice'],
  [{ objectives: [{ name: 'cost' }, { name: 'depth' }] }, 'the name "depth" is used twice'],
  [{ variables: [] }, 'variables must have at least 1 item'],
  [{ objectives: [{ name: 'cost' }] }, 'objectives must have at least 2 items'],
  [{ objectives: [{ name: 'a' }, { name: 'b', goal: 'most' }] }, 'objectives[1].goal must be one of "min", "max"'],
  [{ evaluate: 3 }, 'evaluate must be a function'],
  [{ evalute: () => [] }, 'did you mean "evaluate"'],
])('refuses a bad definition: %#', (changes, message) => {
  expect(() => withChanges(changes)).toThrow(message);
});

it.each([
  [() => undefined, 'must return a list of objectives or { objectives, constraints }, got undefined'],
  [() => ({ cost: 1 }), 'got { cost: 1 }'],
  [() => ({ objectives: [1, 2], constraints: [1] }), 'returned constraints, but the problem lists none'],
])('refuses a return value that holds no objectives: %#', (evaluate, message) => {
  expect(() => withChanges({ evaluate }).evaluate([0, 0.25])).toThrow(message);
});

it('refuses a point outside the box', () => {
  expect(() => withChanges({}).evaluate([1.5, 0.25])).toThrow('width must be a number from 0 to 1, got 1.5');
});

it.each([
  [{ variables: [{ name: 'n', type: 'integer', min: 0.5, max: 3 }] }, 'variable "n": min must be a whole number'],
  [{ variables: [{ name: 'n', type: 'choice', choices: [] }] }, 'variable "n": choices must have at least 1 item'],
  [{ variables: [{ name: 'n', type: 'choice', choices: ['a', 'a'] }] }, 'the choice "a" is listed twice'],
  [{ variables: [{ name: 'n', type: 'choice', choices: [NaN] }] }, 'must be text or a finite number, got NaN'],
  [{ variables: [{ name: 'n', choices: ['a'] }] }, "choices need type: 'choice'"],
  [{ constraints: [{ name: 'cost' }] }, 'the name "cost" is used twice'],
  [{ startingPoints: [[1.5, 0.25]] }, 'startingPoints[0]: width must be a number from 0 to 1, got 1.5'],
  [{ startingPoints: [[NaN, 0.25]] }, 'got NaN'],
  [{ startingPoints: [0.5, 0.25] }, 'must be a list of length 2, got 0.5'],
  [{ variables: [{ name: 'n', type: 'integer', min: 0, max: 3 }], startingPoints: [[1.5]] }, 'a whole number from 0'],
  [{ referenceFront: [[1, 2, 3]] }, 'referenceFront[0] must have at most 2 items'],
  [{ timeout: 0 }, 'timeout must be more than 0'],
  [{ concurrency: 0 }, 'concurrency must be a whole number from 1'],
])('refuses bad integers, choices, starting points and settings: %#', (changes, message) => {
  expect(() => withChanges(changes)).toThrow(message);
});

it('gives promises for an async function, which learns the names', async () => {
  const problem = withChanges({
    constraints: [{ name: 'stress' }],
    evaluate: async (x, { problem }) => ({ objectives: x, constraints: [problem.constraints[0].name.length] }),
  });
  await expect(problem.evaluate([1, 0.25])).resolves.toEqual([1, 0.25]);
  await expect(problem.evaluateWithConstraints([1, 0.25])).resolves.toEqual({
    objectives: [1, 0.25],
    constraints: [6],
  });
});
