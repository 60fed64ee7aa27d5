import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range, times } from '../../src/core/math';
import { Random } from '../../src/core/random';
import { standingsOf } from '../../src/tuning/elimination';
import { iterateRaces, leastBudget } from '../../src/tuning/iterate';
import { race } from '../../src/tuning/race';
import { dimensionsOf } from '../../src/tuning/ranges';
import { draw, UNFOCUSED } from '../../src/tuning/sampling';

describe('the test after each step', () => {
  const BLOCKS = '4321 4231 3114 3124 4213 2224 1324 2413 3123 4132 4231 3123'
    .split(' ')
    .map((row) => [...row].map(Number));

  test('has the margin of scikit-posthocs', () => {
    // posthoc_conover_friedman (0.19.0) gives p = 0.014895 for the first two columns: t = 2.569352 on 33 degrees.
    const [t, critical] = [2.569352045438064, 2.0345152974493383];
    const { meanRanks, margin } = standingsOf(BLOCKS);
    expect(meanRanks).toEqual([38 / 12, 23.5 / 12, 24.5 / 12, 34 / 12]);
    expect(margin).toBeCloseTo(((meanRanks[0] - meanRanks[1]) * critical) / t, 10);
  });

  test('drops nobody unless Friedman’s test is significant', () => {
    expect(standingsOf(BLOCKS.slice(0, 6)).margin).toBe(Infinity);
    expect(standingsOf(times(9, () => [Infinity, Infinity])).margin).toBe(Infinity);
  });
});

describe('drawing', () => {
  const drawn = (given, parents = [], focus = UNFOCUSED) => {
    const [dimensions, random] = [dimensionsOf({ x: given }), new Random(1)];
    return times(3000, () => draw(dimensions, parents, focus, random).x);
  };
  const share = (values, isIn) => values.filter(isIn).length / values.length;

  test.each([
    [{ min: -0.3, max: 0.35, step: 0.1 }, [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]],
    [{ min: 1, max: 4, type: 'integer' }, [1, 2, 3, 4]],
    [{ min: 2, max: 9, type: 'integer', step: 3 }, [2, 5, 8]],
    [
      [true, 'b', null],
      [true, 'b', null],
    ],
  ])('%j gives each of its values equally often', (given, values) => {
    const all = drawn(given);
    expect(new Set(all)).toEqual(new Set(values));
    for (const value of values) expect(share(all, (x) => x === value)).toBeCloseTo(1 / values.length, 1);
  });

  test('a log scale gives each factor of ten the same share, in four digits', () => {
    const all = drawn({ min: 1e-3, max: 1, scale: 'log' });
    expect(share(all, (x) => x < 0.01)).toBeCloseTo(1 / 3, 1);
    expect(all.filter((x) => x !== Number(x.toPrecision(4)))).toEqual([]);
  });

  test('stays in range, wherever the parent is', () => {
    const size = fc.double({ min: 1e-9, max: 1e9, noNaN: true });
    const property = fc.property(size, size, size, fc.boolean(), (min, width, x, isLog) => {
      const max = min * (1 + 1e-6) + width;
      const dimensions = dimensionsOf({ x: { min, max, scale: isLog ? 'log' : 'linear' } });
      const value = draw(dimensions, [{ x }], { spread: 0.01, loyalty: 0 }, new Random(x)).x as number;
      return value >= min && value <= max;
    });
    fc.assert(property, { seed: 1 });
  });

  test('follows the better of two elites twice as often', () => {
    const all = drawn({ min: 0, max: 1 }, [{ x: 0.2 }, { x: 0.8 }], { spread: 0.02, loyalty: 0 });
    expect(share(all, (x) => Math.abs(x - 0.2) < 0.1)).toBeCloseTo(2 / 3, 1);
    const choices = drawn(['a', 'b'], [{ x: 'b' }], { spread: 0, loyalty: 0.6 });
    expect(share(choices, (x) => x === 'b')).toBeCloseTo(0.8, 1);
  });
});

function trackOf(problems, cost) {
  const ran = new Map();
  const lacking = (setting, rounds) => rounds.filter((round) => !ran.get(setting)?.includes(round));
  return {
    ...{ ran, problems, spent: 0 },
    price: (settings, rounds) => problems * settings.flatMap((setting) => lacking(setting, rounds)).length,
    async run(settings, rounds) {
      this.spent += this.price(settings, rounds);
      for (const each of settings) ran.set(each, [...(ran.get(each) ?? []), ...lacking(each, rounds)]);
    },
    blocks(settings, rounds) {
      if (this.price(settings, rounds) > 0) throw new Error('a result was used that was never run');
      return rounds.flatMap((round) => range(problems).map((i) => settings.map((each) => cost(each, round, i))));
    },
  };
}

describe('racing', () => {
  test('an elite is not dropped on fewer rounds than it has run', async () => {
    // The newcomer wins the first six rounds of this race, and loses the other fifteen.
    const [elite, newcomer] = ['elite', 'newcomer'].map((label) => ({ label, values: {}, race: 1 }));
    const track = trackOf(1, (setting, round) => (setting === elite ? 0 : round >= 15 ? -1 : 1));
    await track.run([elite], range(20));
    const rules = { limit: 100, survivors: 1, patience: 2 };
    expect((await race(track, { settings: [elite], rounds: 20 }, [newcomer], rules)).settings).toEqual([elite]);
  });

  test('never passes the budget, and all elites have run the same rounds', async () => {
    const sizes = [fc.integer({ min: 1, max: 7 }), fc.nat(400), fc.constantFrom(0, 0.05, 5), fc.nat()] as const;
    const property = fc.asyncProperty(...sizes, async (problems, extra, noise, seed) => {
      const [budget, settings] = [leastBudget(problems) + extra, new Map()];
      const track = trackOf(problems, ({ values: { x } }, ...at) => x + noise * new Random(`${x} ${at}`).next());
      const settingFor = (values, race) =>
        settings.get(values.x) ?? settings.set(values.x, { label: '', values, race }).get(values.x);
      const dimensions = dimensionsOf({ x: { min: 0, max: 1, step: seed % 2 ? 0.25 : undefined } });
      const defaultSetting = settingFor({ x: 0.5 }, 1);
      const contest = { dimensions, budget, random: new Random(seed), defaultSetting, settingFor };
      const { elites } = await iterateRaces(track, contest);
      expect(track.spent).toBeLessThanOrEqual(budget);
      expect(track.ran.has(defaultSetting)).toBe(true);
      expect(elites.settings.length).toBeGreaterThan(0);
      expect(track.price(elites.settings, range(elites.rounds))).toBe(0);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
