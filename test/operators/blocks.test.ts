import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  binomialCrossover,
  crowdingDistances,
  differentialMutation,
  dominates,
  idealPoint,
  nearestNeighbours,
  pbi,
  polynomialMutation,
  randomPoints,
  sbx,
  sortIntoFronts,
  survivors,
  tchebycheff,
  tournament,
  truncate,
  weightVectors,
} from '../../src';
import { InputError } from '../../src/core/errors';
import { times } from '../../src/core/math';
import { Matrix } from '../../src/core/matrix';
import { crossover } from '../../src/operators/crossover';
import { polynomialMutation as mutateRows } from '../../src/operators/mutation';
import { randomPoints as randomRows } from '../../src/operators/sampling';
import { runWith } from '../fixtures';

const solution = (objectives, violation = 0) => Object.freeze({ objectives: Object.freeze(objectives), violation });
const FAILED = solution([Infinity, Infinity], Infinity);
const shareOf = (values, holds) => values.filter(holds).length / values.length;
const box = (size) => runWith({ lower: new Float64Array(size), upper: new Float64Array(size).fill(1) });
const onLine = (...places) => places.map((x) => solution([x, 10 - x]));
const firsts = (solutions) => solutions.map(({ objectives }) => objectives[0]);

const aSolution = fc
  .oneof(
    { weight: 9, arbitrary: fc.tuple(fc.tuple(fc.nat(5), fc.nat(5)), fc.constantFrom(0, 0, 0, 1, 2)) },
    fc.constant([[Infinity, Infinity], Infinity]),
  )
  .map(([objectives, violation]) => solution([...objectives], violation));
const solutions = fc.array(aSolution, { maxLength: 25, size: 'max' }).map((list) => Object.freeze(list));
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 300 });

describe('making points', () => {
  test('the blocks draw as the built-in operators do', () => {
    const [run, twin] = [box(6), box(6)];
    const [a, b] = randomPoints(2, run).map((row) => Object.freeze(row));
    expect([a, b]).toEqual(randomRows(2, twin).toArrays());
    expect(sbx({ position: a }, b, run, { index: 30 })).toEqual(
      crossover(Matrix.from([a]), Matrix.from([b]), twin.random, 30).toArrays(),
    );
    expect([polynomialMutation({ position: a }, run, { index: 5, probability: 0.5 })]).toEqual(
      mutateRows(Matrix.from([a]), twin, 5, 0.5).toArrays(),
    );
  });

  test('children stay within the bounds, also where a variable has no width', () => {
    const run = runWith({ lower: Float64Array.of(0, 3), upper: Float64Array.of(1, 3) });
    const children = times(200, () => sbx([0, 3], [1, 3], run, { index: 0 })).flat();
    const mutants = children.map((x) => polynomialMutation(x, run, { index: 0, probability: 1 }));
    expect([...children, ...mutants].every(([x, fixed]) => x >= 0 && x <= 1 && fixed === 3)).toBe(true);
  });

  test.each([0, 1e-12, 0.3, 1])(
    'a probability of %d is that of a pair for sbx, and of a variable for mutation',
    (probability) => {
      const run = box(30);
      const [a, b] = [Array(30).fill(0.4), Array(30).fill(0.6)];
      const crossed = times(2000, () => sbx(a, b, run, { probability })[0]);
      expect(shareOf(crossed, (x) => x.some((value) => value !== 0.4))).toBeCloseTo(probability, 1);
      const mutated = times(2000, () => polynomialMutation(a, run, { probability })).flat();
      expect(shareOf(mutated, (value) => value !== 0.4)).toBeCloseTo(probability, 2);
    },
  );

  test('differential evolution adds a scaled difference, and takes at least one variable from the mutant', () => {
    expect(differentialMutation({ position: [1, 2] }, [5, 0], Float64Array.of(1, 8), 0.5)).toEqual([3, -2]);
    const run = box(4);
    const trials = (rate) => times(5000, () => binomialCrossover([0, 0, 0, 0], [1, 1, 1, 1], run, rate));
    expect(new Set(trials(0).map((x) => x.join('')))).toEqual(new Set(['1000', '0100', '0010', '0001']));
    expect(shareOf(trials(0.2).flat(), Boolean)).toBeCloseTo(0.25 + 0.75 * 0.2, 1);
    expect(trials(1).flat()).not.toContain(0);
  });
});

describe('choosing solutions', () => {
  test('dominance puts feasibility first', () => {
    expect([dominates([1, 2], [1, 3]), dominates([1, 2], [1, 2]), dominates([1, 2], [2, 1])]).toEqual([
      true,
      false,
      false,
    ]);
    expect(dominates(solution([9, 9]), solution([0, 0], 1))).toBe(true);
    expect(dominates(solution([9, 9], 1), solution([0, 0], 2))).toBe(true);
    expect(dominates(solution([0, 0], 1), solution([9, 9], 1))).toBe(false);
    expect([dominates(solution([9, 9], 5), FAILED), dominates(FAILED, FAILED)]).toEqual([true, false]);
  });

  test('each front is what nothing dominates once the earlier fronts are gone', () => {
    holds(solutions, (all) => {
      let left = all;
      for (const front of sortIntoFronts(all)) {
        expect(front).toEqual(left.filter((a) => !left.some((b) => dominates(b, a))));
        left = left.filter((a) => !front.includes(a));
      }
      expect(left).toEqual([]);
    });
  });

  test('crowding distances leave failed solutions out', () => {
    expect(crowdingDistances([FAILED, ...onLine(0, 1, 5, 10)])).toEqual([0, Infinity, 1, 1.8, Infinity]);
    expect([crowdingDistances([]), crowdingDistances([FAILED])]).toEqual([[], [0]]);
  });

  test('survivors come by front and then by crowding, and cut chooses in the last front', () => {
    const all = [FAILED, ...onLine(0, 1, 5, 10), solution([-1, -1])];
    expect(firsts(survivors(all, 4))).toEqual([-1, 0, 10, 5]);
    expect(firsts(survivors(all, 3, (front, count) => front.slice(1, 1 + count)))).toEqual([-1, 1, 5]);
    const unused = () => expect.unreachable();
    expect(survivors(all, 5, unused)).toHaveLength(5);
    expect(survivors([FAILED, FAILED], 1, unused)).toEqual([FAILED]);
  });

  test("survivors are the caller's own objects, and none is dominated by a later or a dropped one", () => {
    holds(solutions, fc.nat(30), fc.constantFrom(undefined, truncate), (all, count, cut) => {
      const kept = survivors(all, count, cut);
      expect(all.filter((a) => kept.includes(a))).toHaveLength(Math.min(count, all.length));
      kept.forEach((a, i) => expect(all.some((b) => dominates(b, a) && !kept.slice(0, i).includes(b))).toBe(false));
    });
  });

  test.each(['nearest', 'crowding'])('truncation by %s measures again after each removal', (by) => {
    expect(firsts(truncate(onLine(0, 2, 4.9, 5, 5.2, 8, 10), 5, by)).filter((x) => x > 4 && x < 6)).toHaveLength(1);
    expect(firsts(truncate(onLine(0, 2.5, 4, 4.1, 5.5, 10), 2, by))).toEqual([0, 10]);
    holds(solutions, fc.nat(30), (all, count) => {
      const kept = truncate(all, count, by);
      expect(kept).toEqual(all.filter((a) => kept.includes(a)));
      const violations = (list) => list.map(({ violation }) => violation).sort((a, b) => a - b || 0);
      expect(violations(kept)).toEqual(violations(all).slice(0, count));
    });
  });

  test('truncation does not depend on the units of the objectives', () => {
    const front = [
      [0, 10],
      [0.5, 5],
      [4, 4],
      [6, 2.5],
      [10, 0],
    ];
    const stretch = (rows) => rows.map(([a, b]) => [1000 * a, b]);
    expect(truncate(stretch(front), 4)).toEqual(stretch(truncate(front, 4)));
  });

  test('a tournament favours the earlier item, or the better one', () => {
    const run = runWith();
    const shareOfFirst = (isBetter) =>
      shareOf(
        times(4000, () => tournament([1, 2], run, isBetter)),
        (x) => x === 1,
      );
    expect(shareOfFirst(undefined)).toBeCloseTo(0.75, 1);
    expect(shareOfFirst((a, b) => a > b)).toBeCloseTo(0.25, 1);
  });
});

describe('weight vectors', () => {
  test('they are a lattice, and their neighbours come nearest first', () => {
    expect(weightVectors(3, 2)).toEqual([
      [1e-6, 1],
      [0.5, 0.5],
      [1, 1e-6],
    ]);
    expect(weightVectors(100, 3)).toHaveLength(91);
    expect(nearestNeighbours([[0], [7], [3], [1]], 3)).toEqual([
      [0, 3, 2],
      [1, 2, 3],
      [2, 3, 0],
      [3, 0, 2],
    ]);
    expect(nearestNeighbours([[1], [1]], 5)).toEqual([
      [0, 1],
      [1, 0],
    ]);
    expect([nearestNeighbours([], 2), nearestNeighbours([[1]], 2)]).toEqual([[], [[0]]]);
  });

  test('the ideal point counts feasible solutions alone', () => {
    expect(idealPoint([[3, 1], solution([2, 5]), solution([0, 0], 1), FAILED])).toEqual([2, 1]);
    expect([idealPoint([FAILED]), idealPoint([])]).toEqual([[Infinity, Infinity], []]);
  });

  test('scalarising functions have their hand-worked values, and never give NaN', () => {
    expect(tchebycheff(solution([4, 5]), [0.75, 0.25], [1, 1])).toBe(2.25);
    expect([pbi([4, 5], [2, 0], [1, 1]), pbi([4, 5], [0, 1], [1, 1], 2)]).toEqual([3 + 5 * 4, 4 + 2 * 3]);
    for (const scalarise of [tchebycheff, pbi]) {
      expect(scalarise(FAILED, [0, 1], [0, 0])).toBe(Infinity);
      expect(scalarise([1, 1], [0, 1], [Infinity, Infinity])).toBe(Infinity);
    }
  });
});

const [run, x] = [runWith(), [0.5, 0.5]];
test.each([
  [() => randomPoints(5), 'randomPoints(count, run): run must be the run that your search was given, but is missing'],
  [() => randomPoints(2.5, run), 'count must be a whole number of at least 0, got 2.5'],
  [() => sbx(x, x, { index: 5 }), 'run must be the run'],
  [() => sbx(x, [1], run), 'b must be a solution or a list of 2 numbers, got [1]'],
  [() => sbx(x, x, run, 20), 'options must be an object such as'],
  [() => sbx(x, x, run, { probabilty: 1 }), 'did you mean "probability"?'],
  [() => polynomialMutation([x, x], run), 'x must be a solution or a list of 2 numbers'],
  [() => sbx({ position: Float64Array.of(0, NaN) }, x, run), 'got [0, NaN]'],
  [() => survivors([x, { objectives: Float64Array.of(1) }], 1), 'candidates[1] must be a solution or a list of 2'],
  [() => polynomialMutation([0, NaN], run), 'got [0, NaN]'],
  [() => polynomialMutation(x, run, { probability: 2 }), 'probability must be a finite number from 0 to 1, got 2'],
  [() => differentialMutation(x, x, x), 'scale must be a finite number, but is missing'],
  [() => differentialMutation(x, undefined, x, 1), 'a must be a solution or a list of 2 numbers, but is missing'],
  [() => binomialCrossover(x, x, 0.5), 'run must be the run'],
  [() => tournament([], run), 'at least one item'],
  [() => tournament([1, 2], dominates), 'run must be the run'],
  [() => tournament([1, 2], run, (a, b) => a - b), 'the result of isBetter must be true or false'],
  [() => dominates(x, [1, 2, 3]), 'b must be a solution or a list of 2 numbers'],
  [() => sortIntoFronts([x, solution(x, -1)]), 'solutions[1].violation must be a number of at least 0'],
  [() => survivors((function* () {})(), 1), 'Is yield* missing'],
  [() => survivors([x], [x]), 'count must be a whole number'],
  [() => survivors([x, x], 1, (front) => front), 'the result of cut must be a list of length 1, got 2'],
  [() => survivors([x, x], 1, () => [0]), 'a member of the front, got 0'],
  [() => truncate([x], 1, 'far'), 'by must be "nearest" or "crowding"'],
  [() => truncate(Array(10_001).fill(x), 1), 'the length of front must be at most 10000'],
  [() => weightVectors(10, 1), 'objectiveCount must be a whole number from 2 to 100'],
  [() => nearestNeighbours([solution(x)], 1), "such as a solution's position or objectives"],
  [() => tchebycheff(x, x), 'ideal must be a list of 2 numbers, but is missing'],
  [() => pbi(x, [0, 0], x), 'not all 0'],
])('a wrong argument is refused (%#)', (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
