import fc from 'fast-check';
import { expect, test } from 'vitest';
import { duel, medianInterval } from '../../src';
import { agreementOf } from '../../src/statistics/equivalence';
import { expectClose, readReference } from '../reference';

const { duels, equivalence, medians } = readReference('sign-and-equivalence');
const split = (wins, losses, options?) =>
  duel([...Array(wins).fill(0), ...Array(losses).fill(2), 1], Array(wins + losses + 1).fill(1), options);

test.each(duels)('a duel of $wins to $losses agrees with SciPy', ({ wins, losses, alpha, p, interval, power }) => {
  const found = split(wins, losses, { alpha });
  expect(found).toMatchObject({ wins, losses, ties: 1 });
  expectClose([found.p, ...found.interval, found.power], [p, ...interval, power]);
});

test.each([
  [290, 210, 'ahead'],
  [210, 290, 'behind'],
  [261, 239, 'even'],
  [17, 13, 'undecided'],
  [0, 0, 'undecided'],
])('%i to %i is %s', (wins, losses, outcome) => expect(split(wins, losses).outcome).toBe(outcome));

test('runs that never arrive lose or tie, and the sides mirror each other', () => {
  expect(duel([1, Infinity, Infinity], [Infinity, 5, Infinity])).toMatchObject({ wins: 1, losses: 1, ties: 1 });
  const property = fc.property(fc.nat(300), fc.nat(300), (wins, losses) => {
    const [one, other] = [split(wins, losses), split(losses, wins)];
    expectClose([one.p, one.interval[0], one.power], [other.p, 1 - other.interval[1], other.power]);
    expect(one.p < 0.05).toBe(one.interval[0] > 0.5 || one.interval[1] < 0.5);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  [[1], [1, 2], 'must be pairs'],
  [[NaN], [1], 'x[0]'],
  [[], [], 'at least one'],
])('%j and %j are refused', (x, y, message) => {
  expect(() => duel(x, y)).toThrow(message);
});

test.each([...medians, { count: 3, ranks: [1, 3] }])(
  'the interval of a median of $count values',
  ({ count, ranks }) => {
    expect(medianInterval(Array.from({ length: count }, (_, i) => count - i))).toEqual(ranks);
  },
);

test("two one-sided tests agree with SciPy's Welch tests", () => {
  const found = equivalence.map((one) => agreementOf(one, { mean: 1, sd: one.otherSd, runs: 30 }, 0.05));
  expect(found).toEqual(equivalence.map(({ agreement }) => agreement));
  expect(new Set(found).size).toBe(3);
});

test('without scatter the means decide, and one run decides nothing', () => {
  const exact = (mean, sd = 0) => agreementOf({ mean, sd, runs: 30 }, { mean: 0, sd: 0, runs: 30 }, 0);
  expect([exact(0), exact(0.1), exact(0, null)]).toEqual(['equivalent', 'different', 'undecided']);
});
