import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { compare, defineIndicator, openStudy, toFrame, tune } from '../../src';
import { range } from '../../src/core/math';
import { installHost } from '../../src/display/progress';
import { bundleOf } from '../figures/helpers';
import { archer, KNOWN, PLAN, UNKNOWN } from './target';

const home = mkdtempSync(join(tmpdir(), 'mopso-tuning-'));
afterAll(() => rmSync(home, { recursive: true }));

const shown = (tuning) => bundleOf(tuning)['text/plain'];
const outcomeOf = ({ best, verdict, settings, test }) => ({ best, verdict, settings, runs: test.runs });
const SMALL = { ...PLAN, budget: 80 };

describe('a known best setting', () => {
  test('is found with at most a third of the runs of the full grid', async () => {
    const found = [];
    for (const seed of range(10)) {
      const { best, counts, settings } = await tune({ ...PLAN, algorithm: archer(), seed });
      // The grid runs all 11 × 11 settings as often as the winner ran.
      expect(3 * counts.raceRuns).toBeLessThanOrEqual(121 * settings[0].runs);
      found.push(best.a === 0.3 && best.b === 0.7);
    }
    expect(found.filter(Boolean).length).toBeGreaterThanOrEqual(7);
  });

  test.each([
    ['no front is known', { problems: [UNKNOWN] }],
    ['only one of two fronts is known', { problems: [UNKNOWN, KNOWN] }],
    ['higher is better', { indicator: 'hv' }],
    [
      'the indicator is the user’s',
      { indicator: defineIndicator({ name: 'depth', goal: 'max', measure: (p) => -p[0][1] }) },
    ],
  ])('is found where %s', async (_, changes) => {
    const ranges = { a: { min: 0, max: 0.9, step: 0.3 }, b: [0.1, 0.4, 0.7], form: ['odd', 'plain'] };
    const tuning = await tune({ ...PLAN, algorithm: archer(), ranges, ...changes });
    expect(tuning.best).toEqual({ a: 0.3, b: 0.7, form: 'plain' });
    expect(shown(tuning)).toContain('The tuned setting is significantly better than the default');
  });
});

test('counts every run, does none twice, and shows one bar', async () => {
  const [runs, bars] = [[], []];
  installHost({
    cellSignal: () => undefined,
    showProgress: () => (bars.push([]), { update: (progress) => bars.at(-1).push(progress), close() {} }),
  });
  const tuning = await tune({ ...SMALL, algorithm: archer({ onRun: (options) => runs.push(options) }) }).finally(() =>
    installHost(undefined),
  );
  const { raceRuns, testRuns, computed } = tuning.counts;
  expect(raceRuns).toBeLessThanOrEqual(80);
  expect([testRuns, computed, runs.length]).toEqual([20, raceRuns + 20, raceRuns + 20]);
  expect(toFrame(tuning.settings)['runs'].sum()).toBe(raceRuns);
  expect(tuning.settings.find(({ setting }) => setting === 'default')).toMatchObject({ a: 0.9, b: 0.1, race: 1 });
  expect(bars.map((bar) => bar.at(-1))).toEqual([{ done: runs.length, total: runs.length }]);
  expect(shown(tuning)).toMatch(/Runs: \d+ of 80 in \d+ races? of \d+ settings, and 20 more in the test/);
  expect(compare(tuning.test).cells.map(({ algorithm, mark }) => [algorithm, mark])).toEqual([
    ['tuned', '+'],
    ['default', null],
  ]);
});

test('a stopped tuning goes on from its folder to the same result, and its test is on unseen seeds', async () => {
  const [dir, stop] = [join(home, 'resumed'), new AbortController()];
  let runs = 0;
  const algorithm = archer({ revision: 1, onRun: () => ++runs === 50 && stop.abort(new Error('enough')) });
  await expect(tune({ ...SMALL, algorithm }, { dir, signal: stop.signal })).rejects.toThrow('enough');
  const raced = await openStudy(dir);
  const resumed = await tune({ ...SMALL, algorithm }, { dir });
  expect(resumed.counts.read).toBe(49);
  expect(runs).toBe(resumed.counts.raceRuns + 20 + 1);
  expect(outcomeOf(resumed)).toEqual(outcomeOf(await tune({ ...SMALL, algorithm: archer() })));
  expect((await tune({ ...SMALL, algorithm }, { dir })).counts.computed).toBe(0);
  expect((await openStudy(dir)).runs).toEqual(resumed.test.runs);
  expect([resumed.test.plan.firstSeed, raced.plan.firstSeed > 1e6]).toEqual([1, true]);
});

test('a folder also answers for a problem with no known front', async () => {
  const [dir, plan] = [join(home, 'pooled'), { ...SMALL, algorithm: archer({ revision: 1 }), problems: [UNKNOWN] }];
  const [first, again] = [await tune(plan, { dir }), await tune(plan, { dir })];
  expect([outcomeOf(again), again.counts.computed]).toEqual([outcomeOf(first), 0]);
  expect(readdirSync(dir).sort()).toEqual(['plan.json', 'runs.csv', 'store.jsonl']);
});

describe('the summary is honest', () => {
  test('when the default wins', async () => {
    const tuning = await tune({ ...SMALL, algorithm: archer(), options: { a: 0.3, b: 0.7 }, ranges: { a: [0.7, 1] } });
    expect(tuning.best).toEqual({ a: 0.3, b: 0.7 });
    expect(tuning.verdict).toMatchObject({ wins: 0, losses: 0, p: 1 });
    expect(shown(tuning)).toContain('the default won the race');
  });

  test('when the test is too small to tell', async () => {
    const tuning = await tune({ ...SMALL, algorithm: archer(), testRuns: 3 });
    expect(shown(tuning)).toMatch(/not significantly better[^]*better in 3 of 3 pairs.*p = 0\.250/);
  });
});

describe('settings that do not work', () => {
  const throwing = (isBad) =>
    archer({
      onRun(options) {
        if (isBad(options)) throw new Error('too far');
      },
    });

  test('are dropped when their runs throw, the default too', async () => {
    const tuning = await tune({ ...SMALL, algorithm: throwing(({ a }) => a > 0.5) });
    const failed = tuning.settings.filter(({ status }) => status === 'failed');
    expect(failed).toEqual(tuning.settings.filter(({ a }) => Number(a) > 0.5));
    expect(failed[0].error).toContain('too far');
    expect(tuning.verdict.wins).toBe(10);
    expect(shown(tuning)).toMatch(/settings were dropped because a run failed, the default among them.*too far/);
  });

  test('end the tuning at once if all throw', async () => {
    let runs = 0;
    const algorithm = throwing(() => ++runs);
    await expect(tune({ ...PLAN, algorithm })).rejects.toThrow(/^every setting had a run that failed.*too far/);
    expect(runs).toBeLessThan(PLAN.budget / 2);
  });

  test('cost nothing when the algorithm refuses them', async () => {
    const plan = { problems: [KNOWN], budget: 30, testRuns: 1, populationSize: 10, iterations: 1 };
    const thresholds = [[0.9, 0.1], ...[0.1, 0.3].map((first) => [first, 0.9])];
    const { settings, counts, notes } = await tune({ ...plan, ranges: { thresholds } });
    expect(settings.map(({ thresholds }) => thresholds).sort()).toEqual(['[0.1,0.9]', '[0.2,0.8]', '[0.3,0.9]']);
    expect(counts.refused).toBe(1);
    expect(notes[0]).toMatch(/^The algorithm refused 1 setting, at no cost, such as .*0\.9.*thresholds/);
  });
});

test.each([
  [{ ranges: {} }, /ranges must name 1 to 50 options/],
  [{ ranges: { a: 0.5 } }, /^ranges\.a: the range must be \{ min, max \} or a list of choices/],
  [{ ranges: { a: { min: 0, max: 1, stepp: 1 } } }, /unknown field "stepp".*step/],
  [{ ranges: { a: { min: 1, max: 1 } } }, /min must be below max/],
  [{ ranges: { a: { min: 0, max: 1, scale: 'log' } } }, /needs a min above 0/],
  [{ ranges: { a: { min: 0, max: 1.5, type: 'integer' } } }, /needs whole numbers/],
  [{ ranges: { a: { min: 0, max: 1, step: 2 } } }, /step must be at most/],
  [{ ranges: { a: [1, 1] } }, /listed twice/],
  [{ ranges: { a: [1, () => 2] } }, /a choice must be/],
  [{ ranges: { from: ['x', 'y'] } }, /refuses every setting.*"from".*form/],
  [{ budget: 11 }, /budget counts runs, and must be at least 12 for 1 problem/],
  [{ runs: 5 }, /unknown field "runs"/],
  [{ iterations: 5 }, /iterations or evaluations, not both/],
  [{ problems: undefined }, /^problems must be a list/],
])('%j is refused', async (changes, message) => {
  await expect(tune({ ...PLAN, algorithm: archer(), ...changes } as never)).rejects.toThrow(message);
});

test('shards are refused', async () => {
  await expect(tune({ ...PLAN, algorithm: archer() }, { shard: '1/2' } as never)).rejects.toThrow(
    /^shard must be left/,
  );
});
