import { describe, expect, test } from 'vitest';
import { askTell, benchmark, defineAlgorithm, defineProblem, optimize, paperParts, variant } from '../../src';
import { Random } from '../../src/core/random';

const zdt1 = benchmark('ZDT1', { variables: 3 });
const SMALL = { populationSize: 6, iterations: 4 };
const draw = (run) => Array.from({ length: run.populationSize }, () => Array.from(run.lower, () => run.random.next()));

/** Keeps every point, and shows each to `watch`. */
const sampler = (watch = undefined, more = {}) =>
  defineAlgorithm({
    name: 'sampler',
    *search(run) {
      const all = [];
      while (true) {
        const batch = yield* run.evaluate(draw(run));
        watch?.(batch, run);
        all.push(...batch);
        run.report({ archive: all, swarm: batch });
      }
    },
    ...more,
  });

describe('defineAlgorithm', () => {
  test('gives the non-dominated points of what was evaluated, numbered as the calls were', async () => {
    const [calls, seen] = [[], []];
    const problem = defineProblem({
      variables: [
        { name: 'a', min: 0, max: 1 },
        { name: 'b', min: 0, max: 1 },
      ],
      objectives: [{ name: 'f' }, { name: 'g', goal: 'max' }],
      constraints: [{ name: 'c' }],
      evaluate([a, b]) {
        calls.push([a, b]);
        if (a < 0.1) throw new Error('too small');
        return { objectives: [a, b], constraints: [b - 0.8] };
      },
    });
    const result = await optimize(problem, {
      algorithm: sampler((batch) => seen.push(...batch)),
      populationSize: 6,
      evaluations: 40,
    });
    const feasible = calls.filter(([a, b]) => a >= 0.1 && b <= 0.8);
    expect(result.variables).toEqual(feasible.filter(([a, b]) => !feasible.some(([c, d]) => c < a && d > b)));
    expect([calls.length, result.failures]).toEqual([40, calls.filter(([a]) => a < 0.1).length]);
    for (const { id, position } of seen.slice(0, 40)) expect([...position]).toEqual(calls[id - 1]);
    expect([seen[5].origin, seen[6].origin, seen[40].violation]).toEqual(['start', 'breeding', Infinity]);
  });

  test('a result holds what was evaluated, whatever the algorithm writes to its solutions', async () => {
    const scribble = (batch) => batch.forEach(({ position, objectives }) => (position.fill(9), objectives.fill(-1)));
    expect(await optimize(zdt1, { ...SMALL, algorithm: sampler(scribble) })).toEqual(
      await optimize(zdt1, { ...SMALL, algorithm: sampler() }),
    );
  });

  test('has ask and tell, history and the final selection', async () => {
    const settings = { algorithm: sampler(), populationSize: 4, iterations: 50, history: 3 };
    const [all, selected] = await Promise.all(
      [{}, { finalSelection: true }].map((options) => optimize(zdt1, { ...settings, options })),
    );
    expect([all.objectives.length > 4, selected.objectives.length, all.history[0].swarm.length]).toEqual([true, 4, 4]);
    const loop = await askTell(zdt1, settings);
    while (!loop.isDone) loop.tell(loop.ask().map((x) => zdt1.evaluate(x)));
    expect(loop.result()).toEqual(all);
  });

  test('an Algorithm written by hand may yield plain arrays', async () => {
    const algorithm = {
      ...{ name: 'by hand', summary: '', revision: 1, minimumPopulation: 1, resolveOptions: () => ({}) },
      *search(run) {
        while (true) run.report({ archive: yield [[0.25, 0, -5]] });
      },
    };
    expect((await optimize(zdt1, { ...SMALL, algorithm })).objectives).toEqual([[0.25, 0.5]]);
  });

  test.each([
    [{ scale: 'big' }, 'scale must be a finite number, got "big"'],
    [{ scael: 1 }, 'did you mean "scale"?'],
    [{ pair: [NaN] }, 'pair[0] must be a finite number'],
  ])('checks the options %j by their defaults', async (options, message) => {
    const algorithm = sampler(undefined, { options: { scale: 0.5, pair: [1, 2] } });
    await expect(optimize(zdt1, { algorithm, options })).rejects.toThrow(message);
  });

  /* eslint-disable require-yield -- that is the mistake */
  test.each([
    [(run) => void run.evaluate(draw(run)), 'must be a generator'],
    [async function* () {}, 'with no async'],
    [
      function* (run) {
        run.report({ archive: run.evaluate(draw(run)) });
      },
      'with the star',
    ],
    [
      function* (run) {
        yield run.evaluate(draw(run));
      },
      'with the star',
    ],
    [
      function* (run) {
        yield* run.evaluate([0, 0, 0]);
      },
      'run.evaluate([point])',
    ],
    [
      function* (run) {
        yield* run.evaluate([
          [0, 0, 0],
          [0, 0],
        ]);
      },
      'each of 3 numbers, but row 1 is [0, 0]',
    ],
    [
      function* (run) {
        yield* run.evaluate([[0, undefined, 0]]);
      },
      'NaN in variable 2',
    ],
    [
      function* (run) {
        run.report(yield* run.evaluate(draw(run)));
      },
      'run.report({ archive })',
    ],
    [
      function* (run) {
        run.report({ archive: draw(run) });
      },
      'a list of solutions',
    ],
    [
      function* (run) {
        run.report({ archive: yield* run.evaluate(draw(run)) });
      },
      'ended in iteration 1, before its budget',
    ],
    [
      function* (run) {
        while (true) yield* run.evaluate([]);
      },
      'End each iteration with run.report',
    ],
    [
      function* (run) {
        run.log('w', [1]);
      },
      'takes a number for "w"',
    ],
    [
      function* (run) {
        run.log('iteration', 1);
      },
      'choose another',
    ],
    [
      function* (run) {
        for (let i = 0; ; i++) run.log(`w${i}`, 1);
      },
      'at most 100 different names',
    ],
  ])('names the mistake in %s', async (search, message) => {
    await expect(optimize(zdt1, { ...SMALL, algorithm: defineAlgorithm({ name: 'mine', search }) })).rejects.toThrow(
      message,
    );
  });

  test('ends a search that only reports', async () => {
    const search = function* (run) {
      const archive = yield* run.evaluate(draw(run));
      while (true) run.report({ archive });
    };
    expect(await optimize(zdt1, { ...SMALL, algorithm: defineAlgorithm({ name: 'idle', search }) })).toMatchObject({
      iterations: 4,
      evaluations: 6,
    });
  });
});

test('a log has the last value of each name, for the iterations that logged', async () => {
  const watch = (_, run) => {
    if (run.iteration % 2 === 0) for (const value of [9, run.iteration]) run.log('t', value);
    if (run.iteration === 2) run.log('once', -Infinity);
  };
  expect((await optimize(zdt1, { ...SMALL, algorithm: sampler(watch) })).log).toEqual([
    { iteration: 0, evaluations: 6, t: 0 },
    { iteration: 2, evaluations: 18, t: 2, once: -Infinity },
    { iteration: 4, evaluations: 30, t: 4 },
  ]);
  expect((await optimize(zdt1, SMALL)).log).toEqual([]);
});

describe('a variant', () => {
  test('has options of its own, other defaults for those of MOPSO_RS, and a fresh state', async () => {
    const mine = variant(
      'mine',
      {
        breed: (archive, run) => (run.log('sum', (run.state.sum += run.options.gain)), paperParts.breed(archive, run)),
      },
      { options: { gain: 2, stageSwitch: 1 }, state: ({ options }) => ({ sum: options.stageSwitch }) },
    );
    const sums = async (options) =>
      (await optimize(zdt1, { ...SMALL, algorithm: mine, options })).log.map(({ sum }) => sum);
    expect([await sums({}), await sums({ gain: 1, stageSwitch: 0 })]).toEqual([
      [3, 5, 7, 9, 11],
      [1, 2, 3, 4, 5],
    ]);
    expect(() => variant('bad', {}, { options: { stageSwitch: 2 } })).toThrow(
      'stageSwitch must be a number from 0 to 1',
    );
    expect(() => variant('bad', {}, { state: { w: 1 } })).toThrow('so that each run gets its own');
  });

  test('sees the role that a particle flew with, and an id that stays with a point', async () => {
    const [flown, kept, places] = [[], [], new Map()];
    const algorithm = variant('watcher', {
      fly: (move, run) => (flown.push(move.particle.role), paperParts.fly(move, run)),
      maintain(candidates, run) {
        for (const { id, origin, position, role } of candidates) {
          if (!places.has(id) && origin !== 'start' && origin !== 'breeding') kept.push([origin, role]);
          if (!places.has(id)) places.set(id, [origin, ...position]);
          expect([origin, ...position]).toEqual(places.get(id));
        }
        return paperParts.maintain(candidates, run);
      },
    });
    const { evaluations } = await optimize(zdt1, { ...SMALL, algorithm });
    // The flight after the last iteration is never evaluated.
    expect(kept).toEqual(flown.slice(0, 24).map((role) => [role, role]));
    expect([new Set(flown).size, places.size, places.get(7)[0], algorithm.revision]).toEqual([
      3,
      evaluations,
      'breeding',
      2,
    ]);
  });

  test('logWorkings counts what a part would count, and leaves the run as it is', async () => {
    const settings = { populationSize: 20, iterations: 10 };
    const speeds = [];
    const counter = variant('counter', {
      fly(move, run) {
        paperParts.fly(move, run);
        if (move.particle.role === 'elite') speeds.push(Math.hypot(...move.velocity));
      },
      chooseGuides(swarm, archive, run) {
        const isNew = ({ id, origin }) => id > run.evaluations - 40 && origin === 'ordinary';
        run.log('entered', archive.filter(isNew).length);
        return paperParts.chooseGuides(swarm, archive, run);
      },
    });
    const { log, objectives } = await optimize(zdt1, {
      ...settings,
      algorithm: counter,
      options: { logWorkings: true },
    });
    expect(objectives).toEqual((await optimize(zdt1, settings)).objectives);
    expect(log.slice(1, -1).map((row) => row.ordinaryEntries)).toEqual(log.slice(2).map((row) => row.entered));
    expect(log[10].eliteSpeed).toBeCloseTo(speeds.slice(36, 40).reduce((a, b) => a + b) / 4, 12);
    const outliers = async (options) =>
      (await optimize(zdt1, { ...settings, options: { logWorkings: true, ...options } })).log.some(
        (row) => row.outliers > 0,
      );
    expect([await outliers({ outlierThreshold: 1 }), await outliers({ outlierTest: 'printed' })]).toEqual([
      true,
      false,
    ]);
  });
});

test('random.sample draws each ordered pair and each triple about equally often', () => {
  const random = new Random(1);
  for (const [count, kinds] of [
    [2, 12],
    [3, 24],
  ]) {
    const drawn = Array.from({ length: 400 * kinds }, () => random.sample([...'abcd'], count).join(''));
    const counts = [...new Set(drawn)].map((one) => drawn.filter((other) => other === one).length);
    expect([counts.length, Math.min(...counts) > 320, Math.max(...counts) < 480]).toEqual([kinds, true, true]);
  }
  expect(() => random.sample([1], 2)).toThrow('cannot sample 2 items from a list of 1');
});
