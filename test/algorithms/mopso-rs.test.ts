import { describe, expect, test } from 'vitest';
import { Archive, maintain } from '../../src/algorithms/mopso-rs/archive';
import { coefficients, fly } from '../../src/algorithms/mopso-rs/flight';
import { chooseGuides } from '../../src/algorithms/mopso-rs/guides';
import { layOut, sortIntoFronts } from '../../src/algorithms/mopso-rs/layout';
import { mutate, mutateTowardsArchive, mutateUnimproved } from '../../src/algorithms/mopso-rs/mutation';
import { densities, qualities, roleIndices } from '../../src/algorithms/mopso-rs/role-index';
import { assignRoles } from '../../src/algorithms/mopso-rs/roles';
import { atRest, Swarm } from '../../src/algorithms/mopso-rs/swarm';
import { paperParts, variant } from '../../src/algorithms/mopso-rs/variant';
import { range } from '../../src/core/math';
import { traceIteration } from '../../src/paper/trace';
import { benchmark } from '../../src/problems/benchmark';
import { optimize } from '../../src/run/optimize';
import { populationOf, runWith, SMALL_RUN, smallProblem } from '../fixtures';

const solutions = (points, violations) => populationOf(points, violations).members();
const layoutOf = (points, run) => layOut(sortIntoFronts(solutions(points), run), run);
const firstObjectives = (members) => members.map(({ objectives }) => objectives[0]);
/** Points on one front, where neighbouring whole numbers are 5 apart. */
const onLine = (places) => places.map((t) => [3 * t, -4 * t]);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 12));

describe('the role index, with k = 2', () => {
  const factorsOf = (points, options) => {
    const run = runWith({ options });
    const factors = [];
    const quality = qualities(layoutOf(points, run), run, (i, factor) => (factors[i] = factor));
    return { factors, quality: [...quality] };
  };

  test('(1) and (2): second-nearest distances of 2, 1, 2 and 9', () => {
    expect(factorsOf(onLine([0, 1, 2, 10])).factors).toEqual(closeTo([1.5, 0.5, 1.5, (9 / 1 + 9 / 2) / 2]));
  });

  test('the textbook (2): mean reachabilities of 1.5, 2, 1.5 and 8.5', () => {
    const { factors } = factorsOf(onLine([0, 1, 2, 10]), { reachability: 'textbook' });
    expect(factors).toEqual(closeTo([0.875, 4 / 3, 0.875, (8.5 / 2 + 8.5 / 1.5) / 2]));
  });

  test('(3): an outlier behind its neighbours is demoted, and one ahead of them is spared', () => {
    expect(factorsOf(onLine([0, 1, 2, -8])).quality).toEqual([1, 1, 1, 2]);
    expect(factorsOf(onLine([0, 1, 2, 10])).quality).toEqual([1, 1, 1, 1]);
    expect(factorsOf(onLine([0, 1, 2, 10]), { sparePioneers: false }).quality).toEqual([1, 1, 1, 2]);
  });

  test('copies give no NaN', () => {
    expect(factorsOf(onLine([0, 0, 0, 1])).factors).toEqual([1, 1, 1, Infinity]);
  });

  test('(4) and (5): the density looks across fronts', () => {
    const run = runWith();
    expect([
      ...roleIndices(
        layoutOf(
          [
            [0, 0],
            [3, 4],
            [6, 8],
          ],
          run,
        ),
        run,
      ),
    ]).toEqual([1 + 1 / 12, 2 + 1 / 7, 3 + 1 / 12]);
  });

  test('above three objectives, distances are scaled and shifted', () => {
    const run = runWith({ objectiveCount: 4, populationSize: 2 });
    const layout = layoutOf(
      [
        [0, 0, 0, 700],
        [5, 60, 1, 0],
      ],
      run,
    );
    expect([...densities(layout, run)]).toEqual([1 / (Math.sqrt(3) + 2), 1 / 3]);
  });
});

test('(6): the best N are split at the thresholds', () => {
  const chain = range(200).map((i) => [199 - i, 199 - i]);
  const byRole = assignRoles(solutions(chain), runWith({ populationSize: 100, options: { thresholds: [0.29, 0.8] } }));
  expect(Object.values(byRole).map(firstObjectives)).toEqual([range(29), range(80).slice(29), range(100).slice(80)]);
});

test('(7) and the velocity rule', () => {
  const run = runWith({ random: { next: () => 0.5 }, options: { learningFactors: [0.5, 0.7, 1] } });
  expect(['elite', 'ordinary', 'follower'].map((role) => Object.values(coefficients(role, run.options)))).toEqual([
    [0.6, 0.7, 0.7],
    [0.4, 0.7, 1],
    [0.4, 0.5, 1],
  ]);
  const particle = { role: 'follower', best: { position: [0.1, 0.9] } };
  const move = { particle, guide: { position: [0.9, 1] }, position: [0.5, 0.9], velocity: [0.25, 1] };
  fly(move, run);
  expect(move.velocity).toEqual(closeTo([0.2, 0.45]));
  expect(move.position).toEqual(closeTo([0.7, 1]));
});

test('(8): the guides of each role, early and late', () => {
  const swarm = range(300).map((i) => ({ role: ['elite', 'ordinary', 'follower'][i % 3] }));
  const archive = range(10).map((i) => ({ role: i === 4 ? 'sparse' : 'archive', density: i === 4 ? 0.1 : 0.4 }));
  const followed = (progress) => {
    const guides = chooseGuides(swarm, archive, runWith({ progress }));
    return range(3).map((role) =>
      [...new Set(guides.filter((_, i) => i % 3 === role).map((guide) => guide.role))].sort(),
    );
  };
  expect(followed(0.5)).toEqual([['sparse'], ['archive', 'sparse'], ['archive', 'sparse']]);
  expect(followed(0.501)).toEqual([['sparse'], ['elite'], ['elite', 'ordinary']]);
});

describe('(9) and (10), from (0.5, 5) towards (0.2, 9) in a box of 1 by 10', () => {
  const mutated = (part, settings, archive = []) => {
    const move = { position: [0.5, 5], guide: { position: [0.2, 9] } };
    part(move, archive, runWith({ upper: Float64Array.of(1, 10), ...settings }));
    return move.position;
  };

  test('signed', () =>
    expect(mutated(mutate)).toEqual(closeTo([0.5 - 0.5 * Math.exp(-0.09), 5 + 5 * Math.exp(-0.16)])));
  test('at the end', () =>
    expect(mutated(mutate, { progress: 1 })[0]).toBeCloseTo(0.5 - 0.5 * Math.exp(-0.09 * Math.E), 12));
  test('unimproved', () => expect(mutated(mutateUnimproved)[0]).toBeCloseTo(0.5 - Math.exp(-0.09), 12));
  test('towards the archive', () =>
    expect(mutated(mutateTowardsArchive, {}, [{ position: [0.5, 5] }])).toEqual([0.5, 5]));

  test('as printed', () => {
    const position = mutated(mutate, { options: { mutationForm: 'printed' } });
    expect(position[0]).toBeCloseTo(0.5 + Math.sqrt(16.09) * Math.exp(-0.09), 12);
  });
});

describe('(11) and (12), with N = 4', () => {
  const kept = (points, violations) =>
    firstObjectives(maintain(solutions(points, violations), runWith())).sort((a, b) => a - b);

  test('too many are thinned', () => expect(kept(onLine([1, 4, 5, 7, 11]))).toEqual([3, 12, 21, 33]));
  test('an outlier is not among the best', () => expect(kept(onLine([0, 2, 4, 5, -30]))).toEqual([0, 6, 12, 15]));
  test('too few are joined by the next fronts', () => expect(kept(range(6).map((i) => [i, i]))).toEqual([0, 1, 2, 3]));
  test('copies are dropped', () => expect(kept(onLine([0, 0, 1, 1]))).toEqual([0, 3]));
  test('a failed point stays out', () =>
    expect(
      kept(
        [
          [1, 1],
          [Infinity, Infinity],
        ],
        [0, Infinity],
      ),
    ).toEqual([1]));

  test('feasible points come first', () => {
    expect(
      kept(
        range(6).map((i) => [i, i]),
        [3, 2, 1, 0, 0, 0],
      ),
    ).toEqual([2, 3, 4, 5]);
  });

  test("a member's density is its own, whatever the order", () => {
    const { members } = new Archive(
      solutions([
        [3, 4],
        [6, 8],
        [0, 0],
      ]),
      runWith(),
    );
    expect(members.map(({ density }) => density)).toEqual([1 / 7, 1 / 12, 1 / 12]);
  });
});

test('a personal best gives way to a point that dominates it, never to a dominated one, else by chance', () => {
  const bestsAfter = (bestReplacement) => {
    const elite = atRest(
      populationOf([
        [5, 5],
        [5, 5],
        [5, 5],
      ]),
    );
    const swarm = new Swarm({ elite, ordinary: [], follower: [] }, runWith({ options: { bestReplacement } }));
    const landed = swarm.land(
      swarm.takeOff(elite).moves,
      populationOf([
        [4, 4],
        [6, 6],
        [7, 1],
      ]),
    );
    return firstObjectives(landed.map(({ best }) => best));
  };
  expect([bestsAfter(0), bestsAfter(1)]).toEqual([
    [4, 5, 5],
    [4, 5, 7],
  ]);
});

describe('options', () => {
  const problem = benchmark('WFG4', { objectives: 3 });
  const front = async (options, algorithm) =>
    (await optimize(problem, { algorithm, populationSize: 30, iterations: 60, options })).objectives;

  test.each(
    Object.entries({
      thresholds: [0.4, 0.6],
      stageSwitch: 0.1,
      inertia: [0.1, 0.2],
      learningFactors: [1, 1.5, 2],
      bestReplacement: 1,
      randomFactors: 'per-variable',
      distanceSpace: 'variables',
      distance: 'shifted-density',
      scaling: 'front',
      neighbours: 2,
      outlierThreshold: 1,
      reachability: 'textbook',
      sparePioneers: false,
      dropDuplicates: false,
      truncationTies: 'first',
      sparseShare: 0.5,
      mutationForm: 'printed',
      mutationShare: 0.1,
      mutationWidth: 0.1,
      breedingIndices: [5, 5],
    }),
  )('%s changes the run', async (name, value) => {
    const base = { outlierThreshold: 1.3 };
    expect(await front({ ...base, [name]: value })).not.toEqual(await front(base));
  });

  test('each ablation is another run', async () => {
    const fronts = await Promise.all(
      ['MOPSO_RS', 'MOPSO_R', 'MOPSO_R-G', 'MOPSO_RS-OG'].map((name) => front({}, name)),
    );
    expect(new Set(fronts.map(String)).size).toBe(4);
  });
});

describe('a variant', () => {
  const run = (swaps) => optimize(smallProblem(), { ...SMALL_RUN, algorithm: variant('mine', swaps) });

  test('written by hand repeats MOPSO_R', async () => {
    const mine = await run({ chooseGuides: (swarm, archive, { random }) => swarm.map(() => random.pick(archive)) });
    expect(mine.objectives).toEqual(
      (await optimize(smallProblem(), { ...SMALL_RUN, algorithm: 'MOPSO_R' })).objectives,
    );
  });

  test('can breed plain arrays', async () => {
    const copied = await run({ breed: (archive, state) => [...paperParts.breed(archive, state)].map((x) => [...x]) });
    expect(copied.objectives).toEqual((await run({})).objectives);
  });

  test('can do without a swarm, but not without any evaluation', async () => {
    const assignRoles = () => ({ elite: [], ordinary: [], follower: [] });
    expect(await run({ assignRoles })).toMatchObject({ evaluations: 400, iterations: 18 });
    await expect(run({ assignRoles, breed: () => [] })).rejects.toThrow('mine evaluated nothing in iteration 1');
  });

  test.each(['chooseGuides', 'breed', 'maintain', 'assignRoles'])(
    'is told when %s returns the wrong thing',
    async (part) => {
      await expect(run({ [part]: () => undefined })).rejects.toThrow(`${part} of mine must return`);
      await expect(run({ [part]: () => [1] })).rejects.toThrow(`${part} of mine must return`);
    },
  );

  test('is told of a NaN that it made, and of a misspelt part', async () => {
    await expect(run({ mutate: ({ position }) => position.fill(NaN) })).rejects.toThrow(
      'mine made a position with NaN',
    );
    expect(() => variant('mine', { chooseGuide: () => [] })).toThrow('did you mean "chooseGuides"?');
  });
});

test('a trace is of the very run that optimize makes', async () => {
  const problem = benchmark('DTLZ2', { objectives: 2 });
  const settings = { populationSize: 20, iterations: 10, seed: 3 };
  const trace = await traceIteration(problem, { ...settings, iteration: 6 });
  const { history } = await optimize(problem, { ...settings, history: true });
  expect(trace.stage).toBe('late');
  expect(trace.moves.map(({ role, from }) => ({ role, objectives: from.objectives }))).toEqual(history[5].swarm);
  const newcomers = trace.maintenance.filter(({ isNew }) => isNew).map(({ position }) => position);
  expect(trace.moves.map(({ flown, mutated }) => mutated ?? flown)).toEqual(expect.arrayContaining(newcomers));
  expect(trace.maintenance.filter(({ isKept }) => isKept)).toHaveLength(20);
  expect(trace.candidates.filter(({ role }) => role === 'elite')).toHaveLength(4);
});

test.each([
  ['fly', 'position'],
  ['fly', 'velocity'],
  ['mutate', 'position'],
])("a %s that replaces the move's %s is refused, not ignored", async (part, field) => {
  const algorithm = variant('halved', { [part]: (move) => (move[field] = move[field].map((value) => value / 2)) });
  await expect(optimize(benchmark('DTLZ2'), { algorithm, populationSize: 20, iterations: 2 })).rejects.toThrow(
    `${part} of halved must change move.${field} in place`,
  );
});
