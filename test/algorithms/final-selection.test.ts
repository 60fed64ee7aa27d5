import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { servingCosts } from '../../src/algorithms/final-selection/costs';
import { evenSample } from '../../src/algorithms/final-selection/even-sample';
import { medoids } from '../../src/algorithms/final-selection/medoids';
import { paperParts, variant } from '../../src/algorithms/mopso-rs/variant';
import { ALGORITHMS } from '../../src/algorithms/registry';
import { Matrix } from '../../src/core/matrix';
import { igd } from '../../src/indicators/igd';
import { hypervolume } from '../../src/indicators/hv';
import { paretoRanks } from '../../src/indicators/pareto-ranks';
import { benchmark } from '../../src/problems/benchmark';
import { defineProblem } from '../../src/problems/define';
import { optimize } from '../../src/run/optimize';
import { runStudy } from '../../src/study/run-study';

const costsOf = (rows) => ({
  candidates: rows.length,
  clients: rows[0].length,
  values: Float32Array.from(rows.flat()),
});
const total = ({ clients, values }, chosen, from = 0) => {
  let sum = 0;
  for (let client = from; client < clients; client++)
    sum += Math.min(...chosen.map((i) => values[i * clients + client]));
  return sum;
};

describe('an even sample', () => {
  test('of a line takes the far end, then the middle', () => {
    expect(evenSample(Matrix.from([[0], [1], [4], [7], [9]]), 4)).toEqual([0, 4, 2, 3]);
  });

  test('always goes on with the earliest of the farthest points', () => {
    const point = fc.array(fc.integer({ min: 0, max: 5 }), { minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(fc.array(point, { minLength: 2, maxLength: 40 }), fc.integer({ min: 1, max: 2 }), (rows, given) => {
        const sample = evenSample(Matrix.from(rows), 50, given);
        const squared = (a, b) => a.reduce((sum, value, m) => sum + (value - b[m]) * (value - b[m]), 0);
        expect(sample).toHaveLength(rows.length);
        for (let place = given; place < sample.length; place++) {
          const before = sample.slice(0, place);
          const gaps = rows.map((row, i) =>
            before.includes(i) ? -1 : Math.min(...before.map((j) => squared(row, rows[j]))),
          );
          expect(sample[place]).toBe(gaps.indexOf(Math.max(...gaps)));
        }
      }),
    );
  });
});

describe('medoids', () => {
  test('finds the middle of each of three clusters', () => {
    const places = [0, 1, 2, 10, 11, 12, 30, 31, 32];
    const chosen = medoids(costsOf(places.map((a) => places.map((b) => Math.abs(a - b)))), 3);
    expect(chosen.map((i) => places[i]).sort((a, b) => a - b)).toEqual([1, 11, 31]);
  });

  test('no single swap improves its choice', () => {
    const row = fc.array(fc.integer({ min: 0, max: 20 }), { minLength: 9, maxLength: 9 });
    fc.assert(
      fc.property(fc.array(row, { minLength: 4, maxLength: 10 }), fc.integer({ min: 2, max: 4 }), (rows, count) => {
        const costs = costsOf(rows);
        const chosen = medoids(costs, count);
        expect(new Set(chosen).size).toBe(count);
        const swaps = rows.flatMap((_, other) => chosen.map((_, place) => chosen.with(place, other)));
        expect(Math.min(...swaps.map((swap) => total(costs, swap)))).toBe(total(costs, chosen));
      }),
      { seed: 1 },
    );
  });
});

test.each([2, 3])('with %i objectives, the cost of the rays is in proportion to the lost hypervolume', (objectives) => {
  const front = benchmark('DTLZ2', { objectives }).referenceFront();
  const corners = front.filter((point) => Math.max(...point) > 1 - 1e-9).slice(0, 1);
  const points = [...corners, ...front.filter((_, i) => i % 17 === 0), front.at(-1)];
  const costs = servingCosts(Matrix.from(points), 10);
  const reference = Array(objectives).fill(1.1);
  const [few, more] = [150, 40].map((step) => points.map((_, i) => i).filter((i) => i % step === 20));
  const lost = (chosen) =>
    hypervolume(points, reference) -
    hypervolume(
      chosen.map((i) => points[i]),
      reference,
    );
  const byRays = total(costs, few, points.length) / total(costs, more, points.length);
  expect(byRays / (lost(few) / lost(more))).toBeCloseTo(1, 1);
});

describe('the option', () => {
  const problem = benchmark('DTLZ2');
  const effort = { populationSize: 21, evaluations: 2100 };

  test.each(ALGORITHMS)(
    '$name searches as without it, and returns at most N non-dominated points',
    async (algorithm) => {
      const runWith = async (finalSelection) => {
        const seen = [];
        const watched = defineProblem({
          variables: [0, 1, 2, 3].map((i) => ({ name: `x${i}`, min: 0, max: 1 })),
          objectives: [{ name: 'f' }, { name: 'g' }],
          evaluate: ([x0, x1]) => (seen.push(x0), [x0, 1 - Math.sqrt(x0) + x1]),
        });
        return { seen, result: await optimize(watched, { algorithm, ...effort, options: { finalSelection } }) };
      };
      const [plain, selected] = [await runWith(false), await runWith(true)];
      expect(selected.seen).toEqual(plain.seen);
      expect(selected.result.objectives).not.toEqual(plain.result.objectives);
      expect(selected.result.objectives.length).toBeLessThanOrEqual(21);
      expect(new Set(paretoRanks(selected.result.objectives))).toEqual(new Set([1]));
    },
  );

  test.each([{ iterations: 100 }, { evaluations: 5010 }])('evens out the front of NSGA-II, with %j', async (budget) => {
    const [plain, selected] = await Promise.all(
      [false, true].map(async (finalSelection) => {
        const settings = { algorithm: 'NSGA-II', populationSize: 50, ...budget, options: { finalSelection } };
        return igd((await optimize(problem, settings)).objectives, problem.referenceFront());
      }),
    );
    expect(selected).toBeLessThan(0.9 * plain);
  });

  test('when off, a study takes the run for the same as without it', async () => {
    const entry = (finalSelection) => ({
      algorithm: 'NSGA-II',
      label: `${finalSelection}`,
      options: { finalSelection },
    });
    const plan = { algorithms: ['NSGA-II', entry(false), entry(true)], problems: ['DTLZ2'], runs: 1, ...effort };
    expect((await runStudy(plan, { workers: 1, progress: false })).counts).toEqual({ computed: 2, read: 1 });
  });

  test('a penalty value on the front does not empty the result', async () => {
    const penalised = defineProblem({
      variables: [{ name: 'x', min: 0, max: 1 }],
      objectives: [{ name: 'f' }, { name: 'g' }],
      evaluate: ([x]) => (x < 0.1 ? [-1, 1e30] : [x, 1 - x]),
    });
    const { objectives } = await optimize(penalised, {
      algorithm: 'NSGA-II',
      ...effort,
      options: { finalSelection: true },
    });
    expect(objectives).toHaveLength(21);
    expect(Math.max(...objectives.map(([f]) => f))).toBeGreaterThan(0.95);
  });

  test('a variant may copy its run', async () => {
    const algorithm = variant('few', {
      breed: (archive, run) => paperParts.breed(archive, { ...run, populationSize: 4 }),
    });
    const result = await optimize(problem, { algorithm, iterations: 2, options: { finalSelection: true } });
    expect(result.evaluations).toBe(3 * 104);
  });

  test('a misspelling gets the right name', async () => {
    const settings = { algorithm: 'NSGA-II', options: { finalSelecton: true } };
    await expect(optimize(problem, settings)).rejects.toThrow(/did you mean "finalSelection"/);
  });

  test.each([['yes'], [1]])('%j is refused', async (finalSelection) => {
    await expect(optimize(problem, { options: { finalSelection } })).rejects.toThrow(
      /finalSelection must be true or false/,
    );
  });
});
