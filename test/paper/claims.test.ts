import { describe, expect, test } from 'vitest';
import { comparePrinted, judgeFig5 } from '../../src';
import { claimOf } from '../../src/paper/claims';

const PAIRS = [
  [0.4, 0.6],
  [0.1, 0.9],
  [0.2, 0.8],
  [0.3, 0.7],
];

/** Each run falls on a straight line from IGD 11 to 1, which it reaches at `timeOf(λ₁, seed)`, or stays at 11. */
function studyOf(count, timeOf, pairs = PAIRS) {
  const algorithms = pairs.map((thresholds) => ({ label: String(thresholds), options: { thresholds } }));
  const runs = algorithms.flatMap(({ label, options }) =>
    Array.from({ length: count }, (_, seed) => {
      const time = timeOf(options.thresholds[0], seed);
      const curve =
        time < Infinity ? { iterations: [0, time, 99], igd: [11, 1, 1] } : { iterations: [0, 99], igd: [11, 11] };
      return { algorithm: label, seed, curve };
    }),
  );
  return { plan: { algorithms, problems: [{}] }, pairings: [], runs };
}
const verdicts = (study) => {
  const { steeper, settlesFirst } = judgeFig5(study);
  return [steeper.verdict, settlesFirst.verdict];
};

describe('Fig. 5', () => {
  test('the times are those of a hand-worked curve', () => {
    const { level, pairs, steeper, settlesFirst } = judgeFig5(
      studyOf(2, (elite) => (elite === 0.1 ? Infinity : 4 / elite)),
    );
    expect([level, pairs.map(({ label }) => label)]).toEqual([1, ['0.1,0.9', '0.2,0.8', '0.3,0.7', '0.4,0.6']]);
    expect(pairs[0].drops).toEqual([Infinity, Infinity]);
    expect(pairs[3].drops[0]).toBeCloseTo(9, 12);
    expect(pairs[3].arrivals[0]).toBeCloseTo(9.9, 12);
    expect([steeper.shownBy, settlesFirst.shownBy]).toEqual([[0, 1], []]);
  });

  test('each verdict can be reached', () => {
    expect(verdicts(studyOf(20, (elite) => 4 / elite))).toEqual(['holds', 'does not hold']);
    expect(verdicts(studyOf(20, (elite) => (elite === 0.2 ? 5 : 50 * elite + 1)))).toEqual(['does not hold', 'holds']);
    const coin = (elite, seed) => (seed % 2 ? 10 + elite : 10 - elite);
    expect(verdicts(studyOf(20, coin))).toEqual(['cannot be told', 'cannot be told']);
    expect(verdicts(studyOf(500, coin))).toEqual(['does not hold', 'does not hold']);
  });

  test("without the paper's pair its claim is not judged, and an unfit study is refused", () => {
    expect(judgeFig5(studyOf(20, (elite) => 4 / elite, PAIRS.slice(0, 2))).settlesFirst).toMatchObject({
      verdict: 'cannot be told',
      duels: [],
    });
    expect(() => judgeFig5(studyOf(2, () => 1, PAIRS.slice(0, 1)))).toThrow('at least two pairs');
    expect(() =>
      judgeFig5(
        studyOf(2, () => 1, [
          [0.2, 0.8],
          [0.2, 0.9],
        ]),
      ),
    ).toThrow('an elite of another size');
    expect(() => judgeFig5(Promise.resolve())).toThrow('awaited');
  });
});

test.each([
  ['found found lost', 'found found open', 'holds'],
  ['found lost lost', 'lost lost open', 'does not hold'],
  ['found lost lost', 'lost found lost', 'depends on the reading'],
  ['found found lost', 'found open lost', 'depends on the reading'],
  ['found lost lost', 'found open lost', 'cannot be told'],
])('two cases are needed of "%s" and "%s": it %s', (ours, printed, verdict) => {
  expect(claimOf({ needed: 2 }, ours.split(' '), printed.split(' ')).verdict).toBe(verdict);
});

test("MOPSO_RS-P stands beside MOPSO_RS's printed cell, and scatter leaves a cell undecided", () => {
  const rowsOf = (algorithm, igds) =>
    igds.map((igd, run) => ({ algorithm, problem: 'DTLZ1', objectives: 3, run, igd }));
  const { cells } = comparePrinted([
    ...rowsOf('MOPSO_RS-P', [0.0202, 0.0203, 0.0204]),
    ...rowsOf('MOPSO_RS', [0.02, 0.02, 0.2]),
  ]);
  expect(cells).toMatchObject([
    { algorithm: 'MOPSO_RS-P', agreement: 'equivalent', best: true, printed: { ...cells[1].printed, best: true } },
    { agreement: 'undecided', agrees: true, best: false },
  ]);
});
